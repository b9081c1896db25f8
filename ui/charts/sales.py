"""Past sales with the forecast, and the replay."""

from collections.abc import Sequence
from datetime import date
from math import isnan

import altair as alt
import numpy as np

from core import Demand
from core.basics import Flags, Floats, as_money
from core.forecast import COUNTED, Kinds, WeekKind
from core.ledger import Replayed
from core.report.sales import Period
from ui.charts.figure import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PALE_BLUE,
    PINK,
    RED,
    Figure,
    Row,
    colours,
    date_axis,
    marker,
    plot,
)
from ui.charts.periods import over_weeks

_SHARE = "Share of a report"
_LINES = {
    "Sold": BLUE,
    _SHARE: PALE_BLUE,
    "Forecast": ORANGE,
    "Set aside": PINK,
    "Feast": GREEN,
    "Your event": GREY,
}
_RINGS = {WeekKind.FEAST: "Feast", WeekKind.EVENT: "Your event"}
_SHAPES = {"Set aside": "circle", "Feast": "diamond", "Your event": "square"}
_HEIGHT = 390
_SHOWN_WEEKS = 104
_FEW_UNITS = 10
"""A smaller forecast is shown with a decimal."""


def history_and_forecast(
    days: Sequence[date],
    sales: Floats,
    kinds: Kinds,
    ahead_days: Sequence[date],
    ahead: Sequence[Demand],
    unit: str,
    periods: Sequence[Period] = (),
    is_share: Flags | None = None,
) -> Figure:
    shares = [False] * len(days) if is_share is None else is_share.tolist()
    past: list[Row] = [
        {"week": str(day), "line": _SHARE if share else "Sold", "units": None if isnan(units) else units}
        for day, units, share in zip(days, sales.tolist(), shares, strict=True)
    ][-_SHOWN_WEEKS:]
    kinds = kinds[-_SHOWN_WEEKS:]
    aside = [
        {**week, "line": _RINGS.get(kind, "Set aside")}
        for week, kind in zip(past, kinds.tolist(), strict=True)
        if kind not in COUNTED and week["units"] is not None
    ]
    future = [
        {
            "week": str(day),
            "line": "Forecast",
            "units": week.mean,
            "low": week.quantile(0.05),
            "high": week.quantile(0.95),
        }
        for day, week in zip(ahead_days, ahead, strict=True)
    ]
    x, title = date_axis(), f"Sales a week ({unit})"
    shown = {week["line"] for week in past + future + aside if week["units"] is not None}
    names = [name for name in _LINES if name in shown]
    look = (x, alt.Y("units:Q", title=title), colours("line", names, [_LINES[name] for name in names], 3))
    band = (
        plot(future).mark_area(color=ORANGE, opacity=0.25).encode(x, alt.Y("low:Q", title=title), y2="high:Q")
    )
    tips = ["week:N", "line:N", alt.Tooltip("units:Q", format=",.1f")]
    lines = (
        plot(_with_breaks(past) + future)
        .mark_line(point=alt.OverlayMarkDef(size=18))
        .encode(*look, tooltip=tips)
    )
    shown_days = [*days[-_SHOWN_WEEKS:], *ahead_days]
    layers = [*over_weeks(periods, x, shown_days[0], shown_days[-1]), band, lines]
    for name, shape in _SHAPES.items():
        if name in shown:
            rings = plot([week for week in aside if week["line"] == name])
            rings = rings.mark_point(shape=shape, size=110, strokeWidth=2, opacity=1)
            layers.append(rings.encode(*look, tooltip=tips))
    first = future[0]
    mean = f"{ahead[0].mean:,.1f}" if ahead[0].mean < _FEW_UNITS else f"{ahead[0].mean:,.0f}"
    caption = "Nine weeks in ten should fall inside the band. It widens because trade drifts."
    if any(week["units"] is None for week in past):
        caption += " Gaps are weeks with no figure."
    return Figure(
        f"Expect about {mean} in the first week, and most likely {first['low']:,} to {first['high']:,}",
        alt.layer(*layers).properties(height=_HEIGHT),
        past + future,
        caption,
        "A line of the units sold in each past week, then the forecast with its range.",
    )


def _with_breaks(past: list[Row]) -> list[Row]:
    """Each of the two lines is empty in the other's weeks, or it would be drawn straight across them."""
    if all(week["line"] != _SHARE for week in past):
        return past
    return [
        week if week["line"] == line else {**week, "line": line, "units": None}
        for line in ("Sold", _SHARE)
        for week in past
    ]


def forecast_alone(
    days: Sequence[date], ahead: Sequence[Demand], unit: str, periods: Sequence[Period]
) -> Figure:
    return history_and_forecast([], np.empty(0), np.empty(0, dtype=np.int8), days, ahead, unit, periods)


def replay(runs: Sequence[Replayed], floor: float, currency: str) -> Figure:
    rows = [
        {"week": str(day), "way": run.way, "cash": cash}
        for run in runs
        for day, cash in zip(run.days, run.cash, strict=True)
    ]
    y = alt.Y("cash:Q", title=f"Cash at the week's end ({currency})")
    lines = (
        plot(rows)
        .mark_line(point=True)
        .encode(
            date_axis(),
            y,
            colours("way", [run.way for run in runs], [BLUE, PINK, GREEN], 1),
            tooltip=["week:N", "way:N", alt.Tooltip("cash:Q", format=",.2f")],
        )
    )
    most = as_money(max(run.cash[-1] for run in runs), currency)
    richest = [run.way for run in runs if as_money(run.cash[-1], currency) == most]
    title = f"{richest[0]} ends with the most cash, {most}"
    if len(richest) > 1:
        title = f"{len(richest)} ways end level, with {most}: {'; '.join(richest)}"
    chart = lines + marker(y, floor, "Out of cash", RED)
    shows = "A line of the cash at each week's end, for each way of ordering."
    return Figure(title, chart, rows, "One run of weeks is partly luck.", shows)
