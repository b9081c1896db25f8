"""The owner's two charts: survival and profit, against either measure of service."""

from collections.abc import Sequence

import altair as alt

from core import Frontier, Outcome, report
from core.model import percent, roughly
from core.report import NEVER_OUT, ServiceMeasure, TradeOff
from ui.charts import curves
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

_LEAST_PROFIT_SPAN = 0.2
"""The axis covers at least this share of the profit, so that noise does not look like a slope."""
_FAINT = 0.45
_LEGEND_HEIGHT = 90
_CLEARLY_HIGHER = 0.06
"""Of the axis: about the height of a name."""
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
    ends = [end for point in everything for end in point.survival_interval or (point.survival,)]
    guard = trade_off.guard
    x = curves.service_axis(everything, measure)
    y = curves.survival_axis([*ends, guard or ends[0]])
    bars = curves.intervals(_rows(trade_off, trade_off.points, OWN), x, y).encode(color=alt.value(BLUE))
    chart = bars + _marks(trade_off, measure, x, y)
    if guard:
        chart = marker(y, guard, "Your safety limit", RED) + chart
    chart = chart.properties(height=_height(trade_off))
    return Figure(trade_off.survival_title(measure), chart, _download(trade_off), trade_off.caption)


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
    chart = _marks(trade_off, measure, x, y).properties(height=_height(trade_off))
    return Figure(trade_off.profit_title(measure), chart, _download(trade_off))


def _height(trade_off: TradeOff) -> int:
    return curves.CURVE_HEIGHT + (_LEGEND_HEIGHT if trade_off.family else 0)


def _marks(trade_off: TradeOff, measure: ServiceMeasure, x: alt.X, y: alt.Y) -> alt.LayerChart:
    """The shop's own dots come last, so that nothing covers them from a click."""
    others = _others(trade_off)
    colour = colours("curve", [OWN, *others], [BLUE, PINK, GREEN]) if others else alt.ColorValue(BLUE)
    own = [row | {"place": place} for place, row in enumerate(_rows(trade_off, trade_off.points, OWN))]
    pick = alt.selection_point(name="pick", fields=["place"], toggle=False)
    dots = plot(own).mark_circle(size=110, opacity=1, cursor="pointer").encode(x, y, colour, tooltip=_TIPS)
    layers = [
        *(
            mark.encode(x, y, colour)
            for name in others
            for mark in _other_cash(trade_off, name, others[name])
        ),
        *(mark.encode(x, y, alt.ColorValue(GREY)) for mark in _beaten(trade_off, trade_off.curve, BEATEN)),
        plot(own).mark_line().encode(x, y, colour),
        *(mark.encode(x, y) for mark in _landmarks(trade_off, measure, x, y)),
        dots.add_params(pick),
    ]
    return alt.LayerChart(layer=layers)


def _beaten(trade_off: TradeOff, curve: Frontier, name: str, opacity: float = 1) -> list[alt.Chart]:
    """A dotted line leads from the leaner of them up to the curve."""
    if not curve.beaten:
        return []
    leanest = trade_off.points[0] if curve is trade_off.curve else curve.points[0]
    leading_up = [*(point for point in curve.beaten if point.service < leanest.service), leanest]
    line = plot(_rows(trade_off, leading_up, name)).mark_line(strokeDash=[2, 3], opacity=opacity)
    dots = plot(_rows(trade_off, curve.beaten, name)).mark_circle(size=60 * opacity, opacity=opacity)
    return [line, dots.encode(tooltip=_TIPS)]


def _other_cash(trade_off: TradeOff, name: str, curve: Frontier) -> list[alt.Chart]:
    points = plot(_rows(trade_off, curve.points, name))
    baseline = curves.diamonds(_rows(trade_off, [curve.baseline], name))
    return [
        *_beaten(trade_off, curve, name, _FAINT),
        points.mark_line(),
        points.mark_circle(size=45, opacity=1).encode(tooltip=_TIPS),
        baseline.encode(size=alt.value(130), tooltip=_TIPS),
    ]


def _landmarks(trade_off: TradeOff, measure: ServiceMeasure, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    """One name goes above and one below, so that they cannot collide. The baseline's is longer, and has room above."""
    baseline = _rows(trade_off, [trade_off.curve.baseline], BASELINE)
    advised = _rows(trade_off, [trade_off.advised], ADVISED)
    heights = numbers([*baseline, *advised], y.shorthand.split(":")[0])
    bottom, top = y["scale"]["domain"]
    advice_is_higher = heights[-1] - heights[0] > _CLEARLY_HIGHER * (top - bottom)
    rise = -curves.LABEL_RISE if advice_is_higher else curves.LABEL_RISE
    marks = [
        curves.diamonds(baseline).encode(color=alt.value(ORANGE), tooltip=_TIPS),
        curves.named(trade_off.curve.baseline, BASELINE, ORANGE, rise, x),
    ]
    if _has(trade_off.advised, measure):
        marks += [
            plot(advised).mark_point(size=480, strokeWidth=3, color=BLUE, opacity=1),
            curves.named(trade_off.advised, ADVISED, BLUE, -rise, x),
        ]
    return marks


def _has(point: Outcome, measure: ServiceMeasure) -> bool:
    """A sampled model alone gives no share served."""
    return measure == NEVER_OUT or point.share_served is not None


def _others(trade_off: TradeOff) -> dict[str, Frontier]:
    return {report.cash_name(each, trade_off.answer.asked.currency): each.curve for each in trade_off.family}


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
            "lasts": report.odds(point.survival, trade),
            "never_out": report.odds(point.service, trade),
            "earns": "" if point.profit is None else roughly(point.profit, currency),
            "served": "" if point.share_served is None else percent(point.share_served, 0),
        }
        for point in points
    ]
