"""The whole shop's takings, past and ahead."""

from collections.abc import Sequence
from datetime import date

import altair as alt

from core.basics import WEEK
from core.report.sales import Period, SalesOutlook
from ui.charts.figure import BLUE, GREY, ORANGE, Figure, Row, colours, date_axis, plot
from ui.charts.periods import over_weeks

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


def past_and_ahead(outlook: SalesOutlook, periods: Sequence[Period] = ()) -> Figure:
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
    first, last = shop.start - len(past) * WEEK, shop.dates[-1]
    shading = [*_weeks_ahead(shop.start, last, x), *over_weeks(periods, x, first, last)]
    chart = alt.layer(*shading, band, lines, _tips(past, x), _tips(ahead, x)).properties(height=_HEIGHT)
    shows = "A line of the whole shop's takings in each past week, then the forecast with its range."
    return Figure(outlook.finding, chart, rows, outlook.caption, shows)


def _weeks_ahead(first: date, last: date, x: alt.X) -> list[alt.Chart]:
    """Named at the foot, since events and feasts are named above."""
    base = plot([{"week": str(first), "last": str(last)}])
    name = base.mark_text(text="Ahead", align="left", baseline="bottom", dx=3, dy=-3, color=GREY)
    return [
        base.mark_rect(color=GREY, opacity=0.1).encode(x, x2="last:T"),
        name.encode(x, y=alt.value("height")),
    ]


def _tips(weeks: list[Row], x: alt.X) -> alt.Chart:
    """An unseen strip for each week, which is easier to point at than a line."""
    tips = [alt.Tooltip("week:T", title="Week starting", format="%-d %b %Y", formatType="utc")]
    for column, title in _TIPS.items():
        if any(week[column] is not None for week in weeks):
            tips.append(alt.Tooltip(f"{column}:Q", title=title, format=",.0f"))
    strips: alt.Chart = plot(weeks).mark_rule(strokeWidth=8, opacity=0).encode(x, tooltip=tips)
    return strips
