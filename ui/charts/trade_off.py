"""The owner's two charts: survival and profit, against either measure of service."""

from collections.abc import Sequence

import altair as alt

from core import Frontier, Outcome
from core.basics import percent, roughly
from core.report.analysis import NEVER_OUT, ServiceMeasure, TradeOff, cash_name
from core.report.wording import odds
from ui.charts import curves, naming
from ui.charts.figure import (
    BASELINE,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    RED,
    Figure,
    Row,
    colours,
    marker,
    numbers,
    plot,
)

OWN = "Your shop"
BEATEN = "Beaten"
ADVISED = "Advised"

_INKS = {ADVISED: BLUE, BASELINE: "#C98300"}
"""The orange is darkened, so that words in it can be read on a white page."""
_LEAST_PROFIT_SPAN = 0.2
"""The axis covers at least this share of the profit, so that noise does not look like a slope."""
_FAINT, _THIN = 0.45, 0.6
_LEGEND_HEIGHT = 90
_BASELINE_SIZE = 560
"""Large enough to show behind the dots that crowd round it."""
_ROOM_FOR_THE_BEATEN = 0.25
"""How far the axis of survival goes under the lowest choice."""
_WORTH_CUTTING = 0.15
"""An axis is cut short only to save this much."""
_ROOM_FOR_WORDS = 0.3
"""Of an axis."""
_TIPS = [
    alt.Tooltip("curve:N", title="Ordering"),
    alt.Tooltip("order:Q", title="Order (units)"),
    alt.Tooltip("lasts:N", title="Cash lasts"),
    alt.Tooltip("earns:N", title="Profit"),
    alt.Tooltip("served:N", title="Demand served"),
    alt.Tooltip("never_out:N", title="Never sold out"),
]


def survival(trade_off: TradeOff, measure: ServiceMeasure) -> Figure:
    everything = _everything(trade_off, measure)
    guard, bottom = trade_off.guard, _lowest_shown(trade_off, everything)
    ends = [end for point in everything for end in point.survival_interval or (point.survival,)]
    x = curves.service_axis(everything, measure)
    y = curves.survival_axis([max(end, bottom) for end in (*ends, guard or ends[0])])
    bars = curves.intervals(_rows(trade_off, trade_off.points, OWN), x, y).encode(color=alt.ColorValue(BLUE))
    layers: list[alt.Chart | alt.LayerChart] = [bars]
    if guard:
        layers.insert(0, marker(y, guard, "Your safety limit", RED, below=True))
    under = [point for point in trade_off.curve.beaten if point.survival < y["scale"]["domain"][0]]
    if under:
        layers += _off_the_axis(trade_off, under, x)
    chart = _layered(trade_off, [*layers, *_marks(trade_off, measure, x, y)])
    shows = f"The chance that the cash lasts against the {measure.name}, with a dot for each way of ordering."
    return Figure(trade_off.survival_title(measure), chart, _download(trade_off), trade_off.caption, shows)


def _lowest_shown(trade_off: TradeOff, everything: Sequence[Outcome]) -> float:
    """Beaten settings may fall to nothing, and must not squeeze the choices into the top of the chart."""
    beaten = [*trade_off.curve.beaten, *(point for each in trade_off.family for point in each.curve.beaten)]
    choices = [point.survival for point in everything if point not in beaten]
    usual = min(*choices, trade_off.guard) - _ROOM_FOR_THE_BEATEN
    lowest = min(point.survival for point in everything)
    return usual if lowest < usual - _WORTH_CUTTING else 0


def _off_the_axis(trade_off: TradeOff, under: Sequence[Outcome], x: alt.X) -> list[alt.Chart]:
    """An arrow at the foot of the chart for each, and how far down they go."""
    lowest = min(under, key=lambda point: point.survival)
    words = f"down to {odds(lowest.survival, trade_off.answer.advice.trade)}"
    arrows = plot(_rows(trade_off, under, BEATEN)).mark_point(
        shape="triangle-down", filled=True, color=GREY, size=90, opacity=1, yOffset=-6
    )
    leftmost = min(_rows(trade_off, under, BEATEN), key=lambda row: _share_of(x, row))
    is_on_left = _share_of(x, leftmost) < _ROOM_FOR_WORDS
    name = plot([leftmost]).mark_text(
        text=words, align="left" if is_on_left else "right", dx=0 if is_on_left else -10, dy=-20, color=GREY
    )
    foot = alt.value("height")
    return [arrows.encode(x, y=foot, tooltip=_TIPS), name.encode(x, y=foot)]


def profit(trade_off: TradeOff, measure: ServiceMeasure) -> Figure:
    answer = trade_off.answer
    everything = _everything(trade_off, measure)
    profits = [point.profit for point in everything if point.profit is not None]
    least_span = max(_LEAST_PROFIT_SPAN * max(map(abs, profits)), 1)
    x = curves.service_axis(everything, measure)
    y = alt.Y(
        "profit:Q",
        title=f"Profit by week {answer.problem.weeks}, after bills ({answer.asked.currency})",
        scale=alt.Scale(domain=curves.around(profits, least_span), nice=False),
        axis=alt.Axis(tickCount=6),
    )
    chart = _layered(trade_off, _marks(trade_off, measure, x, y))
    shows = f"Profit against the {measure.name}, with a dot for each way of ordering."
    return Figure(trade_off.profit_title(measure), chart, _download(trade_off), shows=shows)


def _layered(trade_off: TradeOff, layers: Sequence[alt.Chart | alt.LayerChart]) -> alt.LayerChart:
    """In one step, since Altair copies every layer again for each layer that is added."""
    height = curves.CURVE_HEIGHT + (_LEGEND_HEIGHT if trade_off.family else 0)
    chart: alt.LayerChart = alt.LayerChart(layer=list(layers)).properties(height=height)
    return chart


def _marks(trade_off: TradeOff, measure: ServiceMeasure, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """The shop's own dots come last, so that nothing covers them from a click."""
    others = _others(trade_off)
    colour = colours("curve", [OWN, *others], [BLUE, PINK, GREEN]) if others else alt.ColorValue(BLUE)
    own = [row | {"place": place} for place, row in enumerate(_rows(trade_off, trade_off.points, OWN))]
    pick = alt.selection_point(name="pick", fields=["place"], toggle=False)
    dots = plot(own).mark_circle(size=110, opacity=1, cursor="pointer").encode(x, y, colour, tooltip=_TIPS)
    return [
        *(
            mark.encode(x, y, colour)
            for name in others
            for mark in _other_cash(trade_off, name, others[name])
        ),
        *(mark.encode(x, y, alt.ColorValue(GREY)) for mark in _beaten(trade_off, trade_off.curve, BEATEN)),
        plot(own).mark_line(strokeWidth=3).encode(x, y, colour),
        *(mark.encode(x, y) for mark in _landmarks(trade_off, measure, x, y)),
        dots.add_params(pick),
    ]


def _beaten(trade_off: TradeOff, curve: Frontier, name: str, opacity: float = 1) -> list[alt.Chart]:
    """A thin line runs through every setting, from the barest shelves to the fullest."""
    if not curve.beaten:
        return []
    line = plot(_rows(trade_off, _by_fullness(trade_off, curve), name))
    line = line.mark_line(strokeWidth=1.5, opacity=opacity * _THIN, clip=True).encode(
        order=alt.Order("share_served:Q")
    )
    dots = plot(_rows(trade_off, curve.beaten, name)).mark_circle(
        size=60 * opacity, opacity=opacity, clip=True
    )
    return [line, dots.encode(tooltip=_TIPS)]


def _by_fullness(trade_off: TradeOff, curve: Frontier) -> list[Outcome]:
    points = trade_off.points if curve is trade_off.curve else curve.points
    return sorted([*curve.beaten, *points], key=lambda point: point.share_served or 0)


def _other_cash(trade_off: TradeOff, name: str, curve: Frontier) -> list[alt.Chart]:
    points = plot(_rows(trade_off, curve.points, name))
    baseline = curves.diamonds(_rows(trade_off, [curve.baseline], name))
    return [
        *_beaten(trade_off, curve, name, _FAINT),
        points.mark_line(),
        points.mark_circle(size=45, opacity=1).encode(tooltip=_TIPS),
        baseline.encode(size=alt.SizeValue(130), tooltip=_TIPS),
    ]


def _landmarks(trade_off: TradeOff, measure: ServiceMeasure, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    baseline = _rows(trade_off, [trade_off.curve.baseline], BASELINE)
    marks = [
        curves.diamonds(baseline).encode(
            color=alt.ColorValue(ORANGE), size=alt.SizeValue(_BASELINE_SIZE), tooltip=_TIPS
        )
    ]
    named = {BASELINE: baseline[0]}
    if _has(trade_off.advised, measure):
        advised = _rows(trade_off, [trade_off.advised], ADVISED)
        marks.append(plot(advised).mark_point(size=480, strokeWidth=3, color=BLUE, opacity=1))
        named = {ADVISED: advised[0]} | named

    def spot(row: Row) -> naming.Spot:
        return _share_of(x, row), _share_of(y, row)

    every_curve = [trade_off.curve, *(each.curve for each in trade_off.family)]
    lines = [list(map(spot, _rows(trade_off, _by_fullness(trade_off, curve), ""))) for curve in every_curve]
    sides = naming.sides_for({name: spot(row) for name, row in named.items()}, lines)
    for name, row in named.items():
        align, dx, dy = sides[name]
        words = plot([row]).mark_text(
            text=name, align=align, dx=dx, dy=dy, color=_INKS[name], fontSize=13, fontWeight="bold"
        )
        marks.append(words)
    return marks


def _share_of(axis: alt.X | alt.Y, row: Row) -> float:
    """How far along `axis` the row lies."""
    start, end = axis["scale"]["domain"]
    figures = numbers([row], axis.shorthand.split(":")[0]) or [start]
    return float((figures[0] - start) / (end - start))


def _has(point: Outcome, measure: ServiceMeasure) -> bool:
    """A sampled model alone gives no share served."""
    return measure == NEVER_OUT or point.share_served is not None


def _others(trade_off: TradeOff) -> dict[str, Frontier]:
    return {cash_name(each, trade_off.answer.asked.currency): each.curve for each in trade_off.family}


def _everything(trade_off: TradeOff, measure: ServiceMeasure) -> list[Outcome]:
    points = [*trade_off.dots, trade_off.curve.baseline, trade_off.advised]
    for each in trade_off.family:
        points += [*each.curve.points, *each.curve.beaten, each.curve.baseline]
    return [point for point in points if _has(point, measure)]


def _download(trade_off: TradeOff) -> list[Row]:
    lines: dict[str, Sequence[Outcome]] = {
        OWN: trade_off.points,
        BEATEN: trade_off.curve.beaten,
        BASELINE: [trade_off.curve.baseline],
        ADVISED: [trade_off.advised],
    }
    own = [curves.point_row(point, name) for name, points in lines.items() for point in points]
    return own + curves.curve_rows(_others(trade_off))


def _rows(trade_off: TradeOff, points: Sequence[Outcome], name: str) -> list[Row]:
    """With the words for a tooltip."""
    trade, currency = trade_off.answer.advice.trade, trade_off.answer.asked.currency
    return [
        curves.point_row(point, name)
        | {
            "lasts": odds(point.survival, trade),
            "never_out": odds(point.service, trade),
            "earns": "" if point.profit is None else roughly(point.profit, currency),
            "served": "" if point.share_served is None else percent(point.share_served, 0),
        }
        for point in points
    ]
