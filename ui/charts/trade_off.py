"""The owner's chart: what fuller shelves cost in safety or, where they cost none, in profit."""

from collections.abc import Sequence

import altair as alt

from core import Frontier, Outcome
from core.basics import percent, roughly
from core.report.analysis import ADVISED, AS_USUAL, TradeOff, cash_name
from core.report.wording import odds
from ui.charts import curves, naming
from ui.charts.figure import (
    BASELINE,
    BLUE,
    GREEN,
    INK,
    ORANGE,
    PINK,
    RED,
    Figure,
    Row,
    colours,
    numbers,
    on_axis,
    plot,
)

OWN = "Your shop"

_LIMIT = "Your safety limit"
_HEIGHT, _LEGEND_HEIGHT = 430, 70
_INKS = {ADVISED: BLUE, BASELINE: "#C98300", AS_USUAL: INK}
"""The orange is darkened, so that words in it can be read on a white page."""
_LEAST_PROFIT_SPAN = 0.2
"""The axis covers at least this share of the profit, so that noise does not look like a slope."""
_DOT, _FOR_A_THUMB = {"area": 100, "ink": 1}, {"area": 1600, "ink": 0}
_TIPS = [
    alt.Tooltip("curve:N", title="Ordering"),
    alt.Tooltip("served:N", title="Demand served"),
    alt.Tooltip("lasts:N", title="Cash lasts"),
    alt.Tooltip("earns:N", title="Profit"),
    alt.Tooltip("never_out:N", title="Never sold out"),
    alt.Tooltip("order:Q", title="Order (units)"),
]


def curve(trade_off: TradeOff) -> Figure:
    measure, others = trade_off.measure, _others(trade_off)
    lines = {OWN: trade_off.line} | {name: measure.line(other) for name, other in others.items()}
    everything = [*trade_off.landmarks.values(), *(point for line in lines.values() for point in line)]
    everything += [other.baseline for other in others.values()]
    x = curves.service_axis(everything, measure)
    y = _profit_axis(trade_off, everything) if trade_off.is_about_profit else _survival_axis(everything)
    colour = colours("curve", list(lines), [BLUE, PINK, GREEN]) if others else alt.ColorValue(BLUE)

    drawn = {name: _rows(trade_off, line, name) for name, line in lines.items()}
    layers = [plot(rows).mark_line(strokeWidth=3).encode(x, y, colour) for rows in drawn.values()]
    for name, other in others.items():
        diamond = curves.diamonds(_rows(trade_off, [other.baseline], name))
        layers.append(diamond.encode(x, y, colour, size=alt.SizeValue(130), tooltip=_TIPS))
    if not trade_off.is_about_profit and trade_off.curve.baseline.survival_interval:
        band = plot(drawn[OWN]).mark_area(color=BLUE, opacity=0.15)
        layers.insert(0, band.encode(x, on_axis(y, "survival_low"), y2="survival_high:Q"))
    layers += _landmarks(trade_off, list(drawn.values()), x, y)

    # The choices come last, so that nothing covers them from a click.
    choices = [row | {"place": place} for place, row in enumerate(_rows(trade_off, trade_off.choices, OWN))]
    pick = alt.selection_point(name="pick", fields=["place"], toggle=False, clear=False)
    # Each has an unseen ring for a thumb, under all the dots, so that no ring takes a click on another's dot.
    rows = [row | look for look in (_FOR_A_THUMB, _DOT) for row in choices]
    dots = plot(rows).mark_circle(color=BLUE, cursor="pointer").encode(x, y, tooltip=_TIPS)
    sized = dots.encode(alt.Size("area:Q", scale=None), alt.Opacity("ink:Q", scale=None))
    layers.append(sized.add_params(pick))

    # In one step, since Altair copies every layer again for each layer that is added.
    chart = alt.LayerChart(layer=layers).properties(height=_HEIGHT + _LEGEND_HEIGHT * bool(others))
    upright = "Profit" if trade_off.is_about_profit else "The chance that the cash lasts"
    shows = f"{upright} against the {measure.name}, with a dot for each way of ordering."
    return Figure(trade_off.title, chart, download_rows(trade_off), trade_off.caption, shows)


def _survival_axis(points: Sequence[Outcome]) -> alt.Y:
    return curves.survival_axis(
        [end for point in points for end in point.survival_interval or (point.survival,)]
    )


def _profit_axis(trade_off: TradeOff, points: Sequence[Outcome]) -> alt.Y:
    answer, profits = trade_off.answer, [point.profit or 0 for point in points]
    least_span = max(_LEAST_PROFIT_SPAN * max(map(abs, profits)), 1)
    return alt.Y(
        "profit:Q",
        title=f"Profit by week {answer.problem.weeks}, after bills ({answer.asked.currency})",
        scale=alt.Scale(domain=curves.around(profits, least_span), nice=False),
        axis=alt.Axis(tickCount=6),
    )


def _landmarks(trade_off: TradeOff, lines: Sequence[Sequence[Row]], x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """The safety limit, and the three named points, each name where it covers least."""

    def spot(row: Row) -> naming.Spot:
        return _share_of(x, row), _share_of(y, row)

    rows = {name: _rows(trade_off, [point], name)[0] for name, point in trade_off.landmarks.items()}
    obstacles = [list(map(spot, line)) for line in lines]
    marks = []
    if not trade_off.is_about_profit and trade_off.guard > y["scale"]["domain"][0]:
        limit: Row = {"survival": trade_off.guard}
        up = _share_of(y, limit)
        side, covered = naming.along_a_rule(_LIMIT, up, obstacles)
        obstacles += [[(0, up), (1, up)], covered]
        rule = plot([limit]).encode(y)
        words = rule.mark_text(text=_LIMIT, align=side.align, dx=side.dx, dy=side.dy, color=RED, fontSize=12)
        end = alt.value(0 if side.align == "left" else "width")
        marks += [rule.mark_rule(strokeDash=[5, 4], color=RED), words.encode(x=end)]

    sides = naming.sides_for({name: spot(row) for name, row in rows.items()}, obstacles)
    for name, row in reversed(rows.items()):
        align, dx, dy = sides[name]
        at = plot([row]).encode(x, y)
        marks.append(_symbol(name, at).encode(tooltip=_TIPS))
        marks.append(
            at.mark_text(
                text=name, align=align, dx=dx, dy=dy, color=_INKS[name], fontSize=13, fontWeight="bold"
            )
        )
    return marks


def _symbol(name: str, at: alt.Chart) -> alt.Chart:
    """Each shows round a dot, and round the others where they fall together."""
    symbols: dict[str, alt.Chart] = {
        ADVISED: at.mark_point(size=620, strokeWidth=3, color=BLUE, opacity=1),
        BASELINE: at.mark_point(shape="diamond", size=420, filled=True, color=ORANGE, opacity=1),
        AS_USUAL: at.mark_point(shape="square", size=300, strokeWidth=2, color=INK, opacity=1),
    }
    return symbols[name]


def _share_of(axis: alt.X | alt.Y, row: Row) -> float:
    """How far along `axis` the row lies."""
    start, end = axis["scale"]["domain"]
    figures = numbers([row], axis.shorthand.split(":")[0]) or [start]
    return float((figures[0] - start) / (end - start))


def _others(trade_off: TradeOff) -> dict[str, Frontier]:
    return {cash_name(each, trade_off.answer.asked.currency): each.curve for each in trade_off.family}


def download_rows(trade_off: TradeOff) -> list[Row]:
    own = [curves.point_row(point, OWN) for point in trade_off.line]
    named = [curves.point_row(point, name) for name, point in trade_off.landmarks.items()]
    return own + named + curves.curve_rows(_others(trade_off), trade_off.measure)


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
