"""Survival against service, for each of the paper's methods."""

import altair as alt

from core.paper import BASELINE, Picture
from core.report.analysis import EXACT, LOWER, SAA, UPPER, picture_caption, picture_finding, picture_numbers
from ui.charts.figure import (
    BLUE,
    DASH_SHAPE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    Figure,
    Row,
    chance_x,
    chance_y,
    colours,
    numbers,
    on_axis,
    plot,
)

_LOOKS = {
    SAA: (BLUE, "circle"),
    BASELINE: (ORANGE, "diamond"),
    EXACT: (GREY, DASH_SHAPE),
    UPPER: (GREEN, "triangle-down"),
    LOWER: (PINK, "triangle-up"),
}
_HEIGHT = 440
_TIPS = [
    alt.Tooltip("method:N", title="Method"),
    alt.Tooltip("survival:Q", title="Survival", format=".2%"),
    alt.Tooltip("service:Q", title="Service", format=".1%"),
    alt.Tooltip("basis:N", title="Basis"),
]


def survival_against_service(picture: Picture) -> Figure:
    rows: list[Row] = picture_numbers(picture)

    def of(*methods: str) -> alt.Chart:
        return plot([row for row in rows if row["method"] in methods])

    x = chance_x("service", "Service: the chance of never running out of stock")
    y = chance_y(
        "survival", "Survival (axis zoomed)", numbers(rows, "survival", "survival_low", "survival_high")
    )
    palette, shapes = zip(*_LOOKS.values(), strict=True)
    colour = colours("method", list(_LOOKS), palette)
    shape = alt.Shape("method:N", scale=alt.Scale(domain=list(_LOOKS), range=list(shapes)), title=None)
    marked = of(*(method for method in _LOOKS if method != EXACT))
    chart = alt.layer(
        of(BASELINE).mark_rule(strokeDash=[5, 4], color=ORANGE).encode(y),
        of(EXACT).mark_line(strokeWidth=3, color=GREY).encode(x, y, tooltip=_TIPS),
        of(SAA).mark_rule(color=BLUE).encode(x, on_axis(y, "survival_low"), y2="survival_high:Q"),
        of(SAA).mark_rule(color=BLUE).encode(on_axis(x, "service_low"), y, x2="service_high:Q"),
        marked.mark_point(size=170, filled=True, opacity=1).encode(x, y, colour, shape, tooltip=_TIPS),
    )
    return Figure(
        picture_finding(picture),
        chart.properties(height=_HEIGHT),
        rows,
        picture_caption(picture),
        "Survival against service for the SAA, Archibald's baseline, the exact rule and two bounds.",
    )
