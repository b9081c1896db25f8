"""The reasons behind the order: the lower half of This week. Only the open tab is worked out."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core import Advice, Problem, report, what_would_it_take
from core.advice import Settings, advise, next_week, other_orders, outlook
from core.model import Question, as_money
from core.report import Answer
from core.shop import Shop, before_bills, schedule, with_largest_postponed
from ui.charts import ahead, figure
from ui.owner import order_list
from ui.widgets import fields, text
from ui.widgets.work import working


def show(shop: Shop, answer: Answer) -> None:
    problem, settings, advice = answer.problem, answer.settings, answer.advice
    views: dict[str, Callable[[Shop, Any, Settings, Advice], None]] = {
        "Cash ahead": _cash,
        "What would it take?": _what_if,
        "Other orders": _other_orders,
        "Next week": _next_week,
    }
    if len(shop.products) > 1:
        views = {"The order": lambda shop, problem, settings, advice: order_list.show(shop, advice), **views}
    if advice.planned:
        del views["Next week"]
    for tab, view in zip(
        st.tabs(list(views), key=f"details/{list(views)}", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab, st.spinner("Working it out"):
                view(shop, problem, settings, advice)
    with st.expander("How this was worked out"):
        text.bullets([answer.assumed, *answer.workings])


def _cash(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    weeks = outlook(problem, settings)
    figure.show(ahead.cash_fan(weeks, shop.cash, problem.floor, shop.currency), "cash-ahead")
    dues = schedule(shop.bills, shop.start, shop.weeks)
    exact = advice.basis == "exact"
    figure.show(ahead.failure(weeks, dues, exact, shop.currency), "chance-of-failing")


def _what_if(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    with st.container(width=260):
        fields.share("goal")
    with working("Solving again for each change") as progress:
        remedies = what_would_it_take(problem, shop.goal, max_sacrifice=shop.max_sacrifice, progress=progress)
    goals = report.goals(shop.goal, shop.service)
    if remedies[0].amount == 0:
        text.say(f"You already reach {goals}.")
    else:
        text.say(f"To reach {goals}, each of these on its own:")
        text.bullets(report.remedy(found, advice.trade, shop.currency) for found in remedies)
    if moved := with_largest_postponed(before_bills(shop), shop.bills, shop.start):
        later = advise(moved[1], Settings(max_sacrifice=shop.max_sacrifice))
        text.say(report.postponed(moved[0].name, later, advice.trade))


def _next_week(shop: Shop, problem: Problem, settings: Settings, advice: Advice) -> None:
    rows = [
        {
            "If you sell": f"{step.sold:,}",
            "Cash": as_money(step.cash, shop.currency),
            "Stock": f"{step.stock:,}",
            "Stock up to": "out of cash" if step.order is None else f"{step.level:,}",
            "Order": f"{step.order or 0:,}",
        }
        for step in next_week(problem, settings)
    ]
    if not rows:
        st.markdown("The plan ends with this week.")
        return
    st.dataframe(rows, hide_index=True)
    st.caption(
        "What the advice would be next week. Cash is after any bills due in next week's first three days."
    )


def _other_orders(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    outcomes = other_orders(problem, settings)
    figure.show(
        ahead.other_orders(
            outcomes, advice.order, shop.products[0].unit if len(shop.products) == 1 else "units in all"
        ),
        "other-orders",
    )
