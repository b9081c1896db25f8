"""The buying plan: a bar for each week, in a colour for each supplier."""

import altair as alt

from core.report.week import BuyingPlan
from ui.charts.figure import Figure, Row, colours, plot

_HEIGHT = 420
"""The legend's rows come out of it."""


def orders_ahead(plan: BuyingPlan) -> Figure:
    drawn, currency = plan.drawn, plan.shop.currency
    suppliers = list(dict.fromkeys(each.supplier for each in drawn))
    rows: list[Row] = [
        each._asdict() | {"week": each.week.isoformat(), "place": suppliers.index(each.supplier)}
        for each in drawn
    ]
    weeks = alt.Axis(
        labelExpr="utcFormat(toDate(datum.value), '%-d %b')",
        labelAngle=0,
        labelOverlap=True,
        labelSeparation=8,
    )
    chart = (
        plot(rows)
        .mark_bar()
        .encode(
            alt.X("week:O", title="Ordered in the week starting", axis=weeks),
            alt.Y("cost:Q", title=f"Cost of the goods ({currency})" if currency else "Cost of the goods"),
            colours("supplier", suppliers),
            alt.Order("place:Q"),
            tooltip=[
                alt.Tooltip("week:O", title="Week starting"),
                alt.Tooltip("supplier:N", title="Supplier"),
                alt.Tooltip("cost:Q", title="Cost", format=",.0f"),
            ],
        )
    )
    note = "An average of many trial runs of the weeks ahead. Each week's real order will follow your sales."
    return Figure(
        plan.title,
        chart.properties(height=_HEIGHT),
        rows,
        note,
        shows="A bar for each week's orders, divided by supplier.",
    )
