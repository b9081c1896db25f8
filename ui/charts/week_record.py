"""The Week log's charts: what happened, against what was expected."""

from collections.abc import Mapping
from datetime import date

import altair as alt

from core.basics import WEEK, as_day, as_money, counted
from core.ledger import RANGE_CHANCE, Judged
from core.model import Trade
from core.report.week import ClosedWeek, track_record
from core.report.wording import odds
from ui.charts.figure import (
    BLUE,
    DASH_SHAPE,
    GREY,
    ORANGE,
    Figure,
    Row,
    chance_y,
    colours,
    numbers,
    on_axis,
    plot,
)

Rows = list[Row]

_INSIDE, _OUTSIDE, _NO_RANGE, _FORECAST = "In the range", "Outside it", "No range given", "Forecast"
_LOOKS = {
    _INSIDE: (BLUE, "circle"),
    _OUTSIDE: (ORANGE, "diamond"),
    _NO_RANGE: (BLUE, "square"),
    _FORECAST: (GREY, DASH_SHAPE),
}
_X = alt.X(
    "week:O",
    title="Week starting",
    axis=alt.Axis(labelAngle=0, labelOverlap=True, labelExpr="utcFormat(toDate(datum.value), '%-d %b')"),
)


def takings(closed: list[ClosedWeek], record: list[Judged], currency: str) -> Figure:
    actual = {week.week: week.takings for week in closed}
    rows = _rows(actual, record)
    for row, week in zip(rows, closed, strict=True):
        row |= {"forecast": week.forecast, "days": week.days}
    axis = f"Takings ({currency})"
    forecasts = plot([row | {"result": _FORECAST} for row in rows if row["forecast"] is not None])
    dashes = forecasts.mark_point(size=380, filled=True, opacity=1)
    note = f"Each bar is the range given beforehand: {RANGE_CHANCE * 10:.0f} weeks in 10 should land on it."
    for week in closed:
        if week.days < WEEK.days:
            note += (
                f" The week of {as_day(week.week)} counts {counted(week.days, 'days')}, from your balance on."
            )
    chart = _on_ranges(rows, axis, dashes.encode(_X, alt.Y("forecast:Q", title=axis)))
    shows = "Each closed week's takings, against their forecast and its range."
    return Figure(track_record(record, "sales"), chart, rows, note, shows)


def balances(record: list[Judged], currency: str) -> Figure:
    rows = _rows({week.week: week.actual for week in record}, record)
    note = "The balance that you gave at each week's end, on the range given beforehand."
    return Figure(track_record(record, "cash"), _on_ranges(rows, f"Bank balance ({currency})"), rows, note)


def _rows(actual: Mapping[date, float], record: list[Judged]) -> Rows:
    judged = {week.week: week for week in record}
    rows: Rows = []
    for day, amount in actual.items():
        row: Row = {"week": str(day), "low": None, "high": None, "actual": amount, "result": _NO_RANGE}
        if day in judged:
            result = _INSIDE if judged[day].verdict == "inside" else _OUTSIDE
            row |= {"low": judged[day].low, "high": judged[day].high, "result": result}
        rows.append(row)
    return rows


def _on_ranges(rows: Rows, axis: str, forecasts: alt.Chart | None = None) -> alt.LayerChart:
    """Each week's range as a bar, and what happened as a mark on it."""
    kinds = [kind for kind in _LOOKS if any(row["result"] == kind for row in rows)]
    if forecasts:
        kinds.append(_FORECAST)
    palette, shapes = zip(*(_LOOKS[kind] for kind in kinds), strict=True)
    colour = colours("result", kinds, palette, columns=3)
    shape = alt.Shape("result:N", scale=alt.Scale(domain=kinds, range=list(shapes)), title=None)
    figures = [column for column in ("actual", "forecast", "low", "high") if column in rows[0]]
    tips = [alt.Tooltip(f"{column}:Q", title=column.capitalize(), format=",.0f") for column in figures]
    base = plot(rows).encode(_X, tooltip=[alt.Tooltip("week:N", title="Week starting"), *tips])
    y = alt.Y("actual:Q", title=axis, scale=alt.Scale(zero=False, padding=14), axis=alt.Axis(tickCount=5))
    bars = base.mark_bar(color=BLUE, opacity=0.2, width=alt.RelativeBandSize(0.5), cornerRadius=4)
    layers = [
        bars.encode(on_axis(y, "low"), y2="high:Q"),
        *([forecasts.encode(colour, shape)] if forecasts else []),
        base.mark_line(color=BLUE, strokeWidth=1.5, opacity=0.6).encode(y),
        base.mark_point(filled=True, size=120, opacity=1).encode(y, colour, shape),
    ]
    return alt.LayerChart(layer=layers)


def against(rows: Rows, actual: tuple[str, str], expected: tuple[str, str], axis: str, title: str) -> Figure:
    """`actual` and `expected` are each a column and its name in the legend."""
    values = [
        {"week": row["week"], "line": name, "value": row[column]}
        for column, name in (actual, expected)
        for row in rows
    ]
    chart = (
        plot(values)
        .mark_line(point=True)
        .encode(
            _X,
            alt.Y("value:Q", title=axis),
            colours("line", [actual[1], expected[1]], [BLUE, ORANGE]),
            tooltip=["week:N", "line:N", alt.Tooltip("value:Q", format=",.2~f")],
        )
    )
    return Figure(title, chart, values, shows=f"Two lines by week: {actual[1]}, and {expected[1]}.")


def all_charts(rows: Rows, unit: str, currency: str, trade: Trade) -> dict[str, Figure]:
    """`rows` are one product's."""
    last = rows[-1]

    def summed(column: str) -> str:
        return f"{sum(numbers(rows, column)):,.0f}"

    counted, hoped = (as_money(amount, currency) for amount in numbers([last], "cash", "forecast_cash"))
    cash = f"Cash ended at {counted}, against {hoped} expected"
    stated = [row for row in rows if row["survival"] is not None]
    chances = numbers(stated, "survival")
    known = [row | {"shown": odds(chance, trade)} for row, chance in zip(stated, chances, strict=True)]
    y = chance_y("survival", "Survival", chances or (0, 1))
    line = plot(known).mark_line(point=alt.OverlayMarkDef(color=BLUE), color=BLUE)
    return {
        "Cash": against(rows, ("cash", "Counted"), ("forecast_cash", "Expected"), f"Cash ({currency})", cash),
        "Sales": against(
            rows,
            ("sold", "Sold"),
            ("forecast_sales", "Forecast"),
            f"Sales ({unit})",
            f"You sold {summed('sold')}, against {summed('forecast_sales')} forecast",
        ),
        "Stock": against(
            rows,
            ("stock", "Counted"),
            ("forecast_stock", "Expected"),
            f"Stock ({unit})",
            f"Stock ended at {last['stock']:,}, against {last['forecast_stock']:,} expected",
        ),
        "Orders": against(
            rows,
            ("ordered", "Ordered"),
            ("advised", "Advised"),
            f"Order ({unit})",
            f"You ordered {summed('ordered')}, against {summed('advised')} advised",
        ),
        "Survival": Figure(
            f"Survival was last put at {known[-1]['shown']}" if known else "No survival was recorded",
            line.encode(_X, y, tooltip=["week:N", "shown:N"]),
            known,
            "As it was stated at the start of each week. The axis is zoomed.",
        ),
    }
