"""Survival and profit against service."""

from collections.abc import Mapping, Sequence

import altair as alt

from core import Frontier, Outcome, report
from core.model import Trade, percent, roughly
from core.report import TradeOff
from ui.charts.figure import (
    BASELINE,
    BLUE,
    GREY,
    ORANGE,
    RED,
    Figure,
    Row,
    colours,
    marker,
    numbers,
    on_axis,
    outcome_row,
    outcome_tips,
    plot,
)

OWN = "Your shop"

_HEIGHT = 380
_LEAST_SPAN = 0.1
"""A chance's axis covers at least this much, so that noise does not look like a slope."""
_LEAST_PROFIT_SPAN = 0.2
"""The same for profit, as a share of it."""
_MARGIN = 0.1
_LABEL_RISE = 22
_SERVICE = "Service: chance of never selling out"
_SURVIVAL = "Chance that the cash lasts"
_OWNERS_TIPS = [
    alt.Tooltip("curve:N", title="Ordering"),
    alt.Tooltip("order:Q", title="Order (units)"),
    alt.Tooltip("lasts:N", title="Cash lasts"),
    alt.Tooltip("earns:N", title="Profit"),
    alt.Tooltip("never_out:N", title="Never sold out"),
    alt.Tooltip("served:N", title="Served"),
]


def survival(trade_off: TradeOff, others: Mapping[str, Frontier]) -> Figure:
    """`others` are drawn beside the shop's own curve, whose points can be picked."""
    everything = _all_points(trade_off, others)
    ends = [end for point in everything for end in point.survival_interval or (point.survival,)]
    guard = trade_off.guard
    y = alt.Y("survival:Q", title=_SURVIVAL, scale=_chance_scale([*ends, guard or ends[0]]), axis=_axis())
    x = _service_axis(everything)
    own = [_numbers(point, OWN) for point in trade_off.points]
    chart = _intervals(own, x, y).encode(color=alt.value(BLUE)) + _dots(trade_off, others, x, y)
    note = report.BASELINE_MEANS
    if guard:
        chart = marker(y, guard, "Your safety limit", RED) + chart
        note += " The advice stays above your safety limit, unless you click a dot under it."
    if trade_off.advised.survival_interval:
        note += " Bars show how far a dot may be out."
    if others:
        note += " Each amount of cash has its own diamond."
    if trade_off.off_the_curve:
        note += f" {trade_off.off_the_curve}"
    title = report.survival_finding(trade_off.points, trade_off.answer.advice.trade)
    return Figure(title, chart.properties(height=_HEIGHT), _download(trade_off, others), note)


def profit(trade_off: TradeOff, others: Mapping[str, Frontier]) -> Figure:
    answer = trade_off.answer
    everything = _all_points(trade_off, others)
    profits = [point.profit for point in everything if point.profit is not None]
    least_span = max(_LEAST_PROFIT_SPAN * max(map(abs, profits)), 1)
    y = alt.Y(
        "profit:Q",
        title=f"Profit by week {answer.problem.weeks} ({answer.asked.currency})",
        scale=alt.Scale(domain=_around(profits, least_span), nice=False),
        axis=alt.Axis(tickCount=6),
    )
    chart = _dots(trade_off, others, _service_axis(everything), y).properties(height=_HEIGHT)
    title = report.profit_finding(trade_off.points, answer.asked.currency)
    return Figure(
        title, chart, _download(trade_off, others), f"After costs and bills. {trade_off.why_not_fuller}"
    )


def against_sample(curve: Frontier, sampled: Sequence[Outcome]) -> Figure:
    lines = {"Rules that can be followed": curve.points, "In-sample estimate": sampled}
    rows = [outcome_row(point, curve=name) for name, points in lines.items() for point in points]
    everything = [*curve.points, *sampled]
    y = alt.Y(
        "survival:Q", title=_SURVIVAL, scale=_chance_scale([p.survival for p in everything]), axis=_axis()
    )
    x = _service_axis(everything)
    colour = colours("curve", list(lines), [BLUE, GREY], columns=1)
    chart = plot(rows).mark_line().encode(x, y, colour, tooltip=outcome_tips("curve:N"))
    return Figure(
        f"On its own sample the paper's model reaches a service of {percent(sampled[-1].service)}, "
        f"against {percent(curve.points[-1].service)} for a rule that can be followed",
        chart + marker(y, curve.baseline.survival, BASELINE, ORANGE),
        [
            _numbers(point, name)
            for name, points in (lines | {BASELINE: [curve.baseline]}).items()
            for point in points
        ],
        f"In the sample, later orders see the future. {report.BASELINE_MEANS}",
    )


def overlaid(curves: Mapping[str, Frontier]) -> Figure:
    rows = [outcome_row(point, curve=name) for name, curve in curves.items() for point in curve.points]
    baselines = [outcome_row(curve.baseline, curve=name) for name, curve in curves.items()]
    everything = [point for curve in curves.values() for point in (*curve.points, curve.baseline)]
    ends = [end for point in everything for end in point.survival_interval or (point.survival,)]
    x = _service_axis(everything)
    y = alt.Y("survival:Q", title=_SURVIVAL, scale=_chance_scale(ends), axis=_axis())
    highest = max((curve.baseline for curve in curves.values()), key=lambda point: point.survival)
    colour, tips = colours("curve", list(curves)), outcome_tips("curve:N")
    chart = alt.layer(
        _intervals(rows, x, y).encode(colour),
        plot(rows).mark_line(point=True).encode(x, y, colour, tooltip=tips),
        _diamonds(baselines).encode(x, y, colour, tooltip=tips),
        _name(highest, BASELINE, ORANGE, _LABEL_RISE, everything).encode(x, y),
    )
    how = " ".join(dict.fromkeys(how_obtained(curve) for curve in curves.values()))
    note = f"{how} Each curve's diamond is its baseline. {report.BASELINE_MEANS}"
    return Figure(
        report.safest_finding(curves), chart.properties(height=_HEIGHT), _with_baselines(curves), note
    )


def how_obtained(curve: Frontier) -> str:
    point = curve.points[0]
    if point.basis == "exact":
        return "The chances at each point are exact."
    return f"Each point is simulated on {point.paths:,} paths, and its bar is a 95% interval."


def _dots(trade_off: TradeOff, others: Mapping[str, Frontier], x: alt.X, y: alt.Y) -> alt.LayerChart:
    """What both charts show. The dots come last, so that nothing covers them from a click."""
    trade, currency = trade_off.answer.advice.trade, trade_off.answer.asked.currency

    def row(point: Outcome, name: str) -> Row:
        return _numbers(point, name) | _words(point, trade, currency)

    own = [row(point, OWN) | {"place": place} for place, point in enumerate(trade_off.points)]
    beside = [row(point, name) for name, curve in others.items() for point in curve.points]
    baseline = [row(trade_off.curve.baseline, BASELINE)]
    advised = [row(trade_off.advised, "Advised")]
    colour = colours("curve", [OWN, *others]) if others else alt.ColorValue(BLUE)
    other_baselines = [row(curve.baseline, name) for name, curve in others.items()]
    everything = _all_points(trade_off, others)

    # The higher of the two is named above and the lower below, so that the names cannot collide.
    heights = numbers([*baseline, *advised], y.shorthand.split(":")[0])
    rise = _LABEL_RISE if heights[0] == max(heights) else -_LABEL_RISE
    pick = alt.selection_point(name="pick", fields=["place"], toggle=False)
    marks = (
        plot([*own, *beside]).mark_line().encode(x, y, colour),
        plot(beside).mark_circle(size=45, opacity=1).encode(x, y, colour, tooltip=_OWNERS_TIPS),
        _diamonds(other_baselines).encode(x, y, colour, tooltip=_OWNERS_TIPS),
        _diamonds(baseline).encode(x, y, alt.ColorValue(ORANGE), tooltip=_OWNERS_TIPS),
        _name(trade_off.curve.baseline, BASELINE, ORANGE, rise, everything).encode(x, y),
        plot(advised).mark_point(size=480, strokeWidth=3, color=BLUE, opacity=1).encode(x, y),
        _name(trade_off.advised, "Advised", BLUE, -rise, everything).encode(x, y),
        plot(own)
        .mark_circle(size=110, opacity=1, cursor="pointer")
        .encode(x, y, colour, tooltip=_OWNERS_TIPS)
        .add_params(pick),
    )
    return alt.LayerChart(layer=marks)


def _name(point: Outcome, name: str, ink: str, rise: int, everything: Sequence[Outcome]) -> alt.Chart:
    services = [each.service for each in everything]
    on_left = point.service < (min(services) + max(services)) / 2
    words: alt.Chart = plot([_numbers(point, name)]).mark_text(
        text=name, align="left" if on_left else "right", dy=-rise, color=ink, fontSize=13, fontWeight="bold"
    )
    return words


def _diamonds(rows: list[Row]) -> alt.Chart:
    chart: alt.Chart = plot(rows).mark_point(shape="diamond", size=340, filled=True, opacity=1)
    return chart


def _intervals(rows: list[Row], x: alt.X, y: alt.Y) -> alt.Chart:
    bars = plot([row for row in rows if row["survival_low"] is not None]).mark_rule(opacity=0.6)
    chart: alt.Chart = bars.encode(x, on_axis(y, "survival_low"), y2="survival_high:Q")
    return chart


def _all_points(trade_off: TradeOff, others: Mapping[str, Frontier]) -> list[Outcome]:
    beside = [point for curve in others.values() for point in (*curve.points, curve.baseline)]
    return [*trade_off.points, trade_off.curve.baseline, trade_off.advised, *beside]


def _download(trade_off: TradeOff, others: Mapping[str, Frontier]) -> list[Row]:
    lines = {OWN: trade_off.points, BASELINE: [trade_off.curve.baseline], "Advised": [trade_off.advised]}
    own = [_numbers(point, name) for name, points in lines.items() for point in points]
    return own + _with_baselines(others)


def _with_baselines(curves: Mapping[str, Frontier]) -> list[Row]:
    rows = []
    for name, curve in curves.items():
        rows += [_numbers(point, name) for point in curve.points]
        rows.append(_numbers(curve.baseline, f"{name}: {BASELINE}"))
    return rows


def _numbers(point: Outcome, curve: str) -> Row:
    return {"curve": curve, **report.outcome_numbers(point)}


def _words(point: Outcome, trade: Trade, currency: str) -> Row:
    return {
        "lasts": report.odds(point.survival, trade),
        "never_out": report.odds(point.service, trade),
        "earns": "" if point.profit is None else roughly(point.profit, currency),
        "served": "" if point.share_served is None else percent(point.share_served, 0),
    }


def _service_axis(points: Sequence[Outcome]) -> alt.X:
    scale = _chance_scale([point.service for point in points])
    return alt.X("service:Q", title=_SERVICE, scale=scale, axis=_axis())


def _axis() -> alt.Axis:
    return alt.Axis(format=".0%", tickCount=6, tickMinStep=0.01)


def _chance_scale(chances: Sequence[float]) -> alt.Scale:
    low, high = _around(chances, _LEAST_SPAN)
    return alt.Scale(domain=[max(0, low), min(1, high)], nice=False, padding=14)


def _around(values: Sequence[float], least_span: float) -> tuple[float, float]:
    middle = (min(values) + max(values)) / 2
    span = max(max(values) - min(values), least_span) * (1 + 2 * _MARGIN)
    return middle - span / 2, middle + span / 2
