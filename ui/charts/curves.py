"""Survival against service for analysts, and the axes and marks that every such chart has."""

from collections.abc import Mapping, Sequence

import altair as alt

from core import Frontier, Outcome
from core.basics import percent
from core.report.analysis import NEVER_OUT, SERVED, ServiceMeasure, safest_finding
from core.report.answer import BASELINE_MEANS
from core.report.wording import outcome_numbers
from ui.charts.figure import (
    BASELINE,
    BLUE,
    GREY,
    ORANGE,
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

CURVE_HEIGHT = 380
_LEAST_SPAN = 0.1
"""A chance's axis covers at least this much, so that noise does not look like a slope."""
_LEAST_SERVICE_SPAN = 0.025
"""Less, since the share served by all sensible orderings may lie within a few per cent."""
_MARGIN = 0.1
LABEL_RISE = 22


def against_sample(curve: Frontier, sampled: Sequence[Outcome]) -> Figure:
    lines = {"Rules that can be followed": curve.points, "In-sample estimate": sampled}
    rows = [outcome_row(point, curve=name) for name, points in lines.items() for point in points]
    everything = [*curve.points, *sampled]
    y = survival_axis([point.survival for point in everything])
    x = service_axis(everything)
    colour = colours("curve", list(lines), [BLUE, GREY], columns=1)
    chart = plot(rows).mark_line().encode(x, y, colour, tooltip=outcome_tips("curve:N"))
    return Figure(
        f"On its own sample the paper's model reaches a service of {percent(sampled[-1].service)}, "
        f"against {percent(curve.points[-1].service)} for a rule that can be followed",
        chart + marker(y, curve.baseline.survival, BASELINE, ORANGE),
        [
            point_row(point, name)
            for name, points in (lines | {BASELINE: [curve.baseline]}).items()
            for point in points
        ],
        f"In the sample, later orders see the future. {BASELINE_MEANS}",
    )


def overlaid(curves: Mapping[str, Frontier]) -> Figure:
    rows = [outcome_row(point, curve=name) for name, curve in curves.items() for point in curve.curve]
    baselines = [outcome_row(curve.baseline, curve=name) for name, curve in curves.items()]
    everything = [point for curve in curves.values() for point in curve.curve]
    ends = [end for point in everything for end in point.survival_interval or (point.survival,)]
    x = service_axis(everything, SERVED)
    y = survival_axis(ends)
    highest = max((curve.baseline for curve in curves.values()), key=lambda point: point.survival)
    colour, tips = colours("curve", list(curves)), outcome_tips("curve:N")
    tips.append(alt.Tooltip("share_served:Q", title=SERVED.label, format=".1%"))
    chart = alt.layer(
        intervals(rows, x, y).encode(colour),
        plot(rows).mark_line(point=True).encode(x, y, colour, tooltip=tips),
        diamonds(baselines).encode(x, y, colour, tooltip=tips),
        named(highest, BASELINE, ORANGE, LABEL_RISE, x).encode(x, y),
    )
    how = " ".join(dict.fromkeys(how_obtained(curve) for curve in curves.values()))
    note = f"{how} Each curve's diamond is its baseline. {BASELINE_MEANS}"
    return Figure(
        safest_finding(curves), chart.properties(height=CURVE_HEIGHT), curve_rows(curves, SERVED), note
    )


def how_obtained(curve: Frontier) -> str:
    point = curve.points[0]
    if point.basis == "exact":
        return "The chances at each point are exact."
    return f"Each point is simulated on {point.paths:,} paths, and is drawn with its 95% interval."


def named(point: Outcome, name: str, ink: str, rise: int, x: alt.X) -> alt.Chart:
    """A point's name, which runs towards the middle of the axis `x`."""
    row = point_row(point, name)
    (across,) = numbers([row], x.shorthand.split(":")[0])
    on_left = across < sum(x["scale"]["domain"]) / 2
    words: alt.Chart = plot([row]).mark_text(
        text=name, align="left" if on_left else "right", dy=-rise, color=ink, fontSize=13, fontWeight="bold"
    )
    return words


def diamonds(rows: list[Row]) -> alt.Chart:
    chart: alt.Chart = plot(rows).mark_point(shape="diamond", size=340, filled=True, opacity=1)
    return chart


def intervals(rows: list[Row], x: alt.X, y: alt.Y) -> alt.Chart:
    bars = plot([row for row in rows if row["survival_low"] is not None]).mark_rule(opacity=0.6)
    chart: alt.Chart = bars.encode(x, on_axis(y, "survival_low"), y2="survival_high:Q")
    return chart


def curve_rows(curves: Mapping[str, Frontier], measure: ServiceMeasure) -> list[Row]:
    rows = []
    for name, curve in curves.items():
        rows += [point_row(point, name) for point in measure.line(curve)]
        rows.append(point_row(curve.baseline, f"{name}: {BASELINE}"))
    return rows


def point_row(point: Outcome, curve: str) -> Row:
    return {"curve": curve, **outcome_numbers(point)}


def service_axis(points: Sequence[Outcome], measure: ServiceMeasure = NEVER_OUT) -> alt.X:
    scale = _chance_scale([measure.of(point) for point in points], _LEAST_SERVICE_SPAN)
    return alt.X(f"{measure.field}:Q", title=measure.name.capitalize(), scale=scale, axis=_axis())


def survival_axis(chances: Sequence[float]) -> alt.Y:
    return alt.Y("survival:Q", title="Chance that the cash lasts", scale=_chance_scale(chances), axis=_axis())


def _axis() -> alt.Axis:
    return alt.Axis(format=".0%", tickCount=6, tickMinStep=0.01)


def _chance_scale(chances: Sequence[float], least_span: float = _LEAST_SPAN) -> alt.Scale:
    low, high = around(chances, least_span)
    return alt.Scale(domain=[max(0, low), min(1, high)], nice=False, padding=14)


def around(values: Sequence[float], least_span: float) -> tuple[float, float]:
    middle = (min(values) + max(values)) / 2
    span = max(max(values) - min(values), least_span) * (1 + 2 * _MARGIN)
    return middle - span / 2, middle + span / 2
