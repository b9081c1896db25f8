"""Survival against service."""

from collections.abc import Mapping, Sequence

import altair as alt

from core import Frontier, Outcome
from core.model import as_percent, percent
from ui.charts.figure import (
    GREY,
    ONE_POINT,
    ORANGE,
    SERIES,
    Figure,
    Row,
    chance_x,
    chance_y,
    colours,
    marker,
    outcome_row,
    outcome_tips,
    plot,
)

BASELINE, SAMPLED = "Survival alone", "In-sample estimate"
CLOSE_UP = 0.05
_LABEL_ROOM = 0.3
"""A lower target has no room for its name on the left."""


def trade_off(
    curves: Mapping[str, Frontier], sampled: Sequence[Outcome], target: float, close_up: bool
) -> Figure:
    """The first curve is the shop's own, and its points can be picked."""
    name, own = next(iter(curves.items()))
    rows = _rows(curves)
    estimate = [outcome_row(point, curve=SAMPLED) for point in sampled]
    baseline = [outcome_row(own.baseline, curve=BASELINE)]
    lowest = min(curve.points[0].survival for curve in curves.values()) - CLOSE_UP if close_up else 0
    heights = [max(row["survival"], lowest) for row in [*rows, *baseline, *estimate[:1]]]
    x, y = _axes(heights)
    names = [*curves, BASELINE, *([SAMPLED] if sampled else [])]
    colour = colours("curve", names, [*SERIES[: len(curves)], ORANGE, GREY])
    look = (x, y, colour)
    tips = outcome_tips("curve:N")
    pick = alt.selection_point(name="pick", fields=["service"])
    chart = alt.layer(
        plot(estimate).mark_line(strokeDash=[2, 3], clip=True).encode(*look, tooltip=tips),
        marker(y, own.baseline.survival, "", ORANGE),
        marker(x, target, f"Target {as_percent(target)}", right=target < _LABEL_ROOM),
        plot(rows).mark_line(clip=True).encode(*look),
        plot([row for row in rows if row["curve"] != name])
        .mark_circle(size=45, clip=True)
        .encode(*look, tooltip=tips),
        plot(baseline)
        .mark_point(shape="diamond", size=340, filled=True, opacity=1)
        .encode(*look, tooltip=tips),
        plot([row for row in rows if row["curve"] == name])
        .mark_circle(size=110, opacity=1, cursor="pointer", clip=True)
        .encode(*look, tooltip=tips)
        .add_params(pick),
    ).properties(height=420)
    note = (
        f"{_how(own)} The survival axis is zoomed. The diamond and its line are ordering for survival alone."
    )
    if sampled:
        note += " The dotted line is the paper's model on its own sample, where later orders see the future."
    return Figure(_finding(own), chart, [*rows, *baseline, *estimate], note)


def overlaid(curves: Mapping[str, Frontier]) -> Figure:
    rows = _rows(curves)
    x, y = _axes([row["survival"] for row in rows])
    base = plot(rows).encode(x, y, colours("curve", list(curves)), tooltip=outcome_tips("curve:N"))
    safest = max(curves, key=lambda name: curves[name].points[0].survival)
    how = " ".join(dict.fromkeys(_how(curve) for curve in curves.values()))
    title = f"The highest survival is with {safest}"
    return Figure(
        title, base.mark_line(point=True).properties(height=400), rows, f"{how} The survival axis is zoomed."
    )


def _rows(curves: Mapping[str, Frontier]) -> list[Row]:
    return [outcome_row(point, curve=name) for name, curve in curves.items() for point in curve.points]


def _axes(heights: Sequence[float]) -> tuple[alt.X, alt.Y]:
    return (
        chance_x("service", "Service: chance of no stock-out"),
        chance_y("survival", "Survival: chance that cash lasts", heights),
    )


def _how(curve: Frontier) -> str:
    point = curve.points[0]
    return (
        "Each point is exact."
        if point.basis == "exact"
        else f"Each point is simulated on {point.paths:,} paths."
    )


def _finding(curve: Frontier) -> str:
    cheap = [point for point in curve.points if curve.baseline.survival - point.survival <= ONE_POINT]
    if not cheap:
        return "Any useful service costs this shop more than a point of survival"
    return f"A service of {percent(cheap[-1].service)} costs at most a point of survival"
