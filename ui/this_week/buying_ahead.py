"""The buying plan. It takes another run of the weeks ahead, so it waits to be asked for."""

import streamlit as st

from core.report.week import BuyingPlan, ThisWeek, buying_plan_of
from ui.charts import buying, figure
from ui.widgets import text
from ui.widgets.work import working


def show(week: ThisWeek) -> None:
    if not week.answer.advice.planned:
        return
    if not st.toggle("Show the buying plan for the weeks ahead", key="buying plan", persist_state="session"):
        return
    with working("Looking at the orders ahead"):
        plan = buying_plan_of(week)
    if plan is None:
        text.say("There is no buying plan until this week's order can be paid for.")
        return
    with st.container(border=True):
        _draw(plan)


def _draw(plan: BuyingPlan) -> None:
    if plan.costs:
        figure.draw(buying.orders_ahead(plan))
        rows = [{name: text.literal(cell) for name, cell in row.items()} for row in plan.table]
        st.table(rows, border="horizontal", hide_index=True)
    else:
        text.say(f"{plan.title}.")
    text.bullets([*plan.deadlines, plan.stock])
    with st.container(horizontal=True):
        figure.download("Download it by supplier", plan.by_supplier(), "buying-plan")
        figure.download("Download it by product", plan.by_product(), "buying-plan-products")
    with st.expander("How this was worked out"):
        text.say(plan.workings)
