"""The whole shop's takings, past and ahead."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import altair as alt

from core.report import SalesOutlook
from ui.charts.figure import BLUE, GREY, ORANGE, Figure, Row, colours, date_axis, plot

_LINES = {
    "takings": ("Taken", BLUE),
    "forecast": ("Forecast", ORANGE),
    "year_before": ("A year before", GREY),
}
_HEIGHT = 390
_TIPS = {
    "takings": "Taken",
    "forecast": "Forecast",
    "low": "From",
    "high": "To",
    "year_before": "A year before",
}


class Span(NamedTuple):
    """Days to shade, and their name."""

    name: str
    first: date
    last: date


def past_and_ahead(outlook: SalesOutlook, spans: Sequence[Span] = ()) -> Figure:
    shop = outlook.shop
    rows: list[Row] = [week._asdict() | {"week": str(week.week)} for week in outlook.weeks()]
    past, ahead = rows[: -shop.weeks], rows[-shop.weeks :]
    parts = {"takings": past, "year_before": ahead, "forecast": ahead}
    drawn = [column for column in _LINES if any(row[column] is not None for row in parts[column])]
    points = [
        {"week": row["week"], "line": _LINES[column][0], "amount": row[column]}
        for column in drawn
        for row in parts[column]
    ]
    names, palette = zip(*(_LINES[column] for column in drawn), strict=True)
    x, title = date_axis(), f"Takings a week ({shop.currency})"
    band = (
        plot(ahead).mark_area(color=ORANGE, opacity=0.22).encode(x, alt.Y("low:Q", title=title), y2="high:Q")
    )
    lines = plot(points).mark_line(strokeWidth=2, point=alt.OverlayMarkDef(size=10))
    lines = lines.encode(x, alt.Y("amount:Q", title=title), colours("line", names, palette, columns=3))
    shading = _shaded([*spans, Span("Ahead", shop.dates[0], shop.dates[-1])], x)
    chart = alt.layer(*shading, band, lines, _tips(past, x), _tips(ahead, x)).properties(height=_HEIGHT)
    shows = "A line of the whole shop's takings in each past week, then the forecast with its range."
    return Figure(outlook.finding, chart, rows, outlook.caption, shows)


def _shaded(spans: Sequence[Span], x: alt.X) -> list[alt.Chart]:
    base = plot([{"name": name, "week": str(first), "last": str(last)} for name, first, last in spans])
    names = base.mark_text(align="left", baseline="bottom", dy=-3, color=GREY)
    return [
        base.mark_rect(color=GREY, opacity=0.1).encode(x, x2="last:T"),
        names.encode(x, y=alt.value(0), text="name:N"),
    ]


def _tips(weeks: list[Row], x: alt.X) -> alt.Chart:
    """An unseen strip for each week, which is easier to point at than a line."""
    tips = [alt.Tooltip("week:T", title="Week starting", format="%-d %b %Y", formatType="utc")]
    for column, title in _TIPS.items():
        if any(week[column] is not None for week in weeks):
            tips.append(alt.Tooltip(f"{column}:Q", title=title, format=",.0f"))
    strips: alt.Chart = plot(weeks).mark_rule(strokeWidth=8, opacity=0).encode(x, tooltip=tips)
    return strips
