"""What happened, against what was expected."""

import altair as alt

from core.model import Trade, as_money
from core.report import odds, track_record
from core.shop import RANGE_CHANCE, Judged, Measure
from ui.charts.figure import BLUE, GREY, ORANGE, Figure, Row, chance_y, colours, numbers, plot

Rows = list[Row]

_INSIDE, _OUTSIDE = "In the range", "Outside it"
_RANGES_HEIGHT = 260
_X = alt.X(
    "week:O",
    title="Week starting",
    axis=alt.Axis(labelAngle=0, labelOverlap=True, labelExpr="utcFormat(toDate(datum.value), '%-d %b')"),
)


def ranges(weeks: list[Judged], measure: Measure, axis: str) -> Figure:
    """Each week's range as a bar, and what happened as a mark on it."""
    rows: Rows = [
        {
            "week": str(week.week),
            "low": week.low,
            "high": week.high,
            "actual": week.actual,
            "result": _INSIDE if week.verdict == "inside" else _OUTSIDE,
        }
        for week in weeks
    ]
    tips = [alt.Tooltip(f"{column}:Q", format=",.2f") for column in ("low", "high", "actual")]
    base = plot(rows).encode(_X, tooltip=["week:N", *tips]).properties(height=_RANGES_HEIGHT)
    bars = base.mark_rule(color=GREY, opacity=0.45, strokeWidth=10, strokeCap="round").encode(
        alt.Y("low:Q", title=axis, scale=alt.Scale(zero=False, padding=12)), alt.Y2("high:Q")
    )
    marks = base.mark_point(filled=True, size=110, opacity=1).encode(
        alt.Y("actual:Q", title=axis),
        colours("result", [_INSIDE, _OUTSIDE], [BLUE, ORANGE]),
    )
    note = f"Each grey bar is a range from that week's forecast. {RANGE_CHANCE * 10:.0f} weeks in 10 should land on it."
    return Figure(track_record(weeks, measure), bars + marks, rows, note)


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
    return Figure(title, chart, values)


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
