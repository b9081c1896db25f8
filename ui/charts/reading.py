"""The weeks of a file of sales, as they were read."""

import altair as alt

from core.report.sales import WeeksRead
from ui.charts.figure import BLUE, GREY, PALE_BLUE, Figure, Row, colours, plot

_COVERS = {"Whole week": BLUE, "Share of a report": PALE_BLUE, "Part of a week": GREY}
_HEIGHT, _LEGEND_HEIGHT = 150, 70
_LABEL_GAP = 16
_LEAST_BARS = 8
"""Fewer are no wider than so many would be, or one would fill the page."""


def weeks(read: WeeksRead) -> Figure:
    measure = "takings" if read.is_money else "units"
    rows: list[Row] = [{"week": week.name, measure: week.amount, "cover": week.cover} for week in read.weeks]
    covers = [cover for cover in _COVERS if any(week.cover == cover for week in read.weeks)]
    axis = alt.Axis(
        labelAngle=0, labelOverlap="greedy", labelSeparation=_LABEL_GAP, labelFlush=False, labelBound=True
    )
    colour = colours("cover", covers, [_COVERS[cover] for cover in covers])
    is_plain = covers in ([], ["Whole week"])
    bars = (
        plot(rows)
        .mark_bar(width=alt.RelativeBandSize(min(len(rows) / _LEAST_BARS, 1)))
        .encode(
            alt.X("week:O", title=None, sort=None, axis=axis),
            alt.Y(f"{measure}:Q", title=measure.capitalize(), axis=alt.Axis(tickCount=3)),
            alt.ColorValue(BLUE) if is_plain else colour,
            tooltip=["week:N", alt.Tooltip(f"{measure}:Q", format=",.2~f"), "cover:N"],
        )
        .properties(height=_HEIGHT if is_plain else _HEIGHT + _LEGEND_HEIGHT)
    )
    return Figure(read.finding, bars, rows, read.caption, f"A bar of the {measure} in each week of the file.")
