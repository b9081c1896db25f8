"""Events and feasts as named shades on a date axis."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

import altair as alt

from core.basics import WEEK, as_day
from core.report.sales import Period
from ui.charts.figure import GREEN, GREY, INK, Row, plot

_LETTERS_ACROSS = 46
"""How many fit across the chart on a phone. Names that clear each other there do so on any screen."""
_LONGEST_NAME = 20
_MOST_LANES, _LANE_HEIGHT = 3, 14
_HALF_A_WEEK = timedelta(days=3)


class _Shade(NamedTuple):
    period: Period
    start: date
    end: date


def over_days(periods: Sequence[Period], x: alt.X, first: date, last: date) -> list[alt.Chart]:
    """Names stand inside the plot, which leaves the room above it to the bills."""
    shades = [_Shade(each, each.first, each.last + date.resolution) for each in periods]
    return _layers(shades, x, first, last + date.resolution, GREY, _LANE_HEIGHT)


def over_weeks(periods: Sequence[Period], x: alt.X, first: date, last: date) -> list[alt.Chart]:
    """A week is drawn at its first day, so a shade is centred on the weeks that it touches."""

    def week_of(day: date) -> date:
        return first + (day - first) // WEEK * WEEK

    shades = [
        _Shade(each, week_of(each.first) - _HALF_A_WEEK, week_of(each.last) + _HALF_A_WEEK)
        for each in periods
    ]
    return _layers(shades, x, first, last, GREEN, -_LANE_HEIGHT)


def _layers(
    shades: Sequence[_Shade], x: alt.X, first: date, end: date, colour: str, lane_step: int
) -> list[alt.Chart]:
    shown = [
        _Shade(each.period, max(each.start, first), min(each.end, end))
        for each in shades
        if each.start < end and each.end > first
    ]
    if not shown or first == end:
        return []
    field = x.shorthand.split(":")[0]
    rows: list[Row] = [
        {
            field: str(start),
            "until": str(until),
            "What": period.name,
            "When": f"{as_day(period.first)} to {as_day(period.last)}",
        }
        for period, start, until in shown
    ]
    areas = plot(rows).mark_rect(color=colour, opacity=0.18)
    names = plot(_names(shown, field, first, end, lane_step)).mark_text(
        align=alt.ExprRef("datum.side"), color=INK
    )
    return [
        areas.encode(x, x2="until:T", tooltip=["What:N", "When:N"]),
        names.encode(x, alt.Y("down:Q", scale=None, axis=None), text="name:N"),
    ]


def _names(shades: Sequence[_Shade], field: str, first: date, end: date, lane_step: int) -> list[Row]:
    """The latest choose their lanes first. One that finds no room still has its name in a tooltip."""
    lanes: list[list[tuple[float, float]]] = [[] for _ in range(_MOST_LANES)]
    rows: list[Row] = []
    for period, start, until in sorted(shades, key=lambda shade: shade.start, reverse=True):
        name = period.name
        if len(name) > _LONGEST_NAME:
            name = f"{name[: _LONGEST_NAME - 1].rstrip()}…"
        side, day = "left", start
        left = _LETTERS_ACROSS * ((start - first) / (end - first))
        if left + len(name) > _LETTERS_ACROSS:
            side, day = "right", until
            left = _LETTERS_ACROSS * ((until - first) / (end - first)) - len(name)
        right = left + len(name) + 1
        for number, lane in enumerate(lanes):
            if not any(left < its_right and its_left < right for its_left, its_right in lane):
                lane.append((left, right))
                rows.append({field: str(day), "name": name, "side": side, "down": (number + 0.6) * lane_step})
                break
    return rows
