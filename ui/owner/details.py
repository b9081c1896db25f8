"""The reasons behind the order: the folded half of This week. Only an open fold is worked out."""

from collections.abc import Callable

import streamlit as st

from core import Problem, report, what_would_it_take
from core.advice import advise, next_week, other_orders, outlook
from core.model import as_money
from core.report import Answer
from core.shop import Shop, before_bills, bills_ahead, schedule, with_largest_postponed
from ui.charts import ahead, figure
from ui.owner import answer_card, order_list
from ui.widgets import fields, text
from ui.widgets.work import working


def show(shop: Shop, answer: Answer) -> None:
    if len(shop.products) > 1:
        with st.expander("The order, by supplier", expanded=True):
            order_list.ordered(shop, answer.by_supplier)
    with st.expander("More figures and notes"):
        _more(shop, answer)
    folds: dict[str, Callable[[Shop, Answer], None]] = {
        "The weeks ahead": _weeks_ahead,
        "What would make it safer?": _what_if,
        "Other orders": _other_orders,
    }
    for title, view in folds.items():
        with st.expander(title, key=f"details/{title}", on_change="rerun") as fold:
            if fold.open:
                with st.spinner("Working it out"):
                    view(shop, answer)
    with st.expander("How this was worked out"):
        text.bullets([answer.assumed, *answer.workings])


def _more(shop: Shop, answer: Answer) -> None:
    for each in answer.more_figures:
        st.markdown(f"**{each.name}: {text.literal(each.value)}.** {text.literal(each.meaning)}")
    for said in answer.other_notices:
        text.say(said.text)
        answer_card.offer(said)
    order_list.held_back(shop, answer.held_back)


def _weeks_ahead(shop: Shop, answer: Answer) -> None:
    weeks = outlook(answer.problem, answer.settings)
    figure.show(ahead.cash_fan(weeks, shop.cash, answer.problem.floor, shop.currency), "cash-ahead")
    dues = schedule(bills_ahead(shop), shop.start, shop.weeks)
    figure.show(ahead.failure(weeks, dues, answer.advice.trade, shop.currency), "chance-of-failing")
    if isinstance(answer.problem, Problem) and answer.problem.weeks > 1:
        _next_week(shop, answer.problem, answer)


def _next_week(shop: Shop, problem: Problem, answer: Answer) -> None:
    rows = [
        {
            "If you sell": f"{step.sold:,}",
            "Cash": as_money(step.cash, shop.currency),
            "Stock": f"{step.stock:,}",
            "Stock up to": "out of cash" if step.order is None else f"{step.level:,}",
            "Order": f"{step.order or 0:,}",
        }
        for step in next_week(problem, answer.settings)
    ]
    st.markdown("**What the advice would be next week**")
    st.dataframe(rows, hide_index=True)
    st.caption("Cash is after any bills due in next week's first three days.")


def _what_if(shop: Shop, answer: Answer) -> None:
    trade = answer.advice.trade
    with st.container(width=260):
        fields.share("goal")
    with working("Trying each change") as progress:
        remedies = what_would_it_take(
            answer.problem, shop.goal, max_sacrifice=shop.max_sacrifice, progress=progress
        )
    goals = report.goals(shop.goal, shop.service)
    if remedies[0].amount == 0:
        text.say(f"You already reach {goals}.")
    else:
        text.say(f"To reach {goals}, each of these on its own:")
        text.bullets(report.remedy(found, trade, shop.currency) for found in remedies)
    postponed = with_largest_postponed(before_bills(shop), bills_ahead(shop), shop.start)
    if postponed:
        bill, problem = postponed
        text.say(report.postponed(bill.name, advise(problem, answer.settings), trade))


def _other_orders(shop: Shop, answer: Answer) -> None:
    advice = answer.advice
    if advice.situation == "guarded" and advice.method == "auto":
        risky = advise(answer.problem, answer.settings.replace(max_sacrifice=1))
        text.say(report.riskier(shop, risky))
    unit = shop.products[0].unit if len(shop.products) == 1 else "units in all"
    outcomes = other_orders(answer.problem, answer.settings)
    figure.show(ahead.other_orders(outcomes, advice.order, unit, advice.trade), "other-orders")
