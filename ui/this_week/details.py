"""The reasons behind the order: the folded half of This week. Only an open fold is worked out."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core import Problem, what_would_it_take
from core.advice import advise, next_week, other_orders
from core.basics import as_money
from core.dues import bills_ahead, with_largest_postponed
from core.planning import before_bills
from core.report.answer import Answer, goals_in_words, postponed_in_words, remedy, riskier, why_both_are_true
from core.report.week import CalendarReport, ThisWeek, other_trade_in_words, tax_in_words
from core.report.wording import Source
from core.shop import Shop
from ui.charts import figure
from ui.charts import other_orders as other_orders_chart
from ui.this_week import answer_card
from ui.widgets import fields, text
from ui.widgets.work import working


def show(week: ThisWeek, calendar: CalendarReport | None) -> None:
    shop, answer = week.shop, week.answer
    _fold("Cash calendar", lambda: _calendar(calendar))
    _fold("What would make it safer?", lambda: _what_if(shop, answer), week)
    with st.expander("More figures and notes"):
        _more(week)
        if isinstance(answer.problem, Problem) and answer.problem.weeks > 1:
            _fold("Next week's advice", partial(_next_week, shop, answer.problem, answer), week)
    with st.expander("How this was worked out"):
        text.bullets(filter(None, [answer.assumed, *week.workings, *answer.workings, _both_measures(answer)]))
    # It takes several more runs of the weeks ahead, so it waits to be asked for.
    if st.toggle("Try smaller and larger orders", key="details/other orders"):
        _say_if_changed(week)
        _other_orders(shop, answer)


def _both_measures(answer: Answer) -> str:
    return why_both_are_true(answer.problem, answer.advice, answer.advice.trade)


def _fold(title: str, view: Callable[[], None], advised_in: ThisWeek | None = None) -> None:
    """`advised_in` is given for a view of the advice, which knows nothing of the owner's changes."""
    with st.expander(title, key=f"details/{title}", on_change="rerun") as fold:
        if fold.open:
            if advised_in:
                _say_if_changed(advised_in)
            view()


def _say_if_changed(week: ThisWeek) -> None:
    if week.effect:
        st.caption("This is for the advised order, without your changes.")


def _calendar(calendar: CalendarReport | None) -> None:
    if calendar is None:
        st.markdown("There is no calendar for this order.")
        return
    text.say(calendar.finding)
    # Unlike a grid, this wraps its words and shows every row.
    st.table(
        [{name: text.literal(cell) for name, cell in row.items()} for row in calendar.table],
        border="horizontal",
        hide_index=True,
    )
    text.note(calendar.note)
    figure.download("Download the calendar", calendar.rows, "cash-calendar")


def _more(week: ThisWeek) -> None:
    shop = week.shop
    _say_if_changed(week)
    for each in week.answer.more_figures:
        st.markdown(f"**{each.name}: {text.literal(each.value)}.** {text.literal(each.meaning)}")
    text.note(_both_measures(week.answer))
    in_view = answer_card.terms_in_view(week)
    for said in week.notes:
        if said.text not in in_view:
            text.say(said.text)
            answer_card.offer(said)
    for words in filter(None, (other_trade_in_words(shop), tax_in_words(shop))):
        text.say(words)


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
    st.dataframe(rows, hide_index=True)
    st.caption("Cash is after any bills due in next week's first three days.")


def _what_if(shop: Shop, answer: Answer) -> None:
    trade = answer.advice.trade
    with st.container(width=260):
        fields.share("goal")
    with working("Trying each change") as progress:
        remedies = what_would_it_take(
            answer.asked.problem, shop.goal, max_sacrifice=shop.max_sacrifice, progress=progress
        )
    goals = goals_in_words(shop.goal, answer.asked.problem)
    if remedies[0].amount == 0:
        text.say(f"You already reach {goals}.")
    else:
        text.say(f"To reach {goals}, each of these on its own:")
        text.bullets(remedy(found, trade, shop.currency) for found in remedies)
    postponed = with_largest_postponed(before_bills(shop), bills_ahead(shop), shop.start)
    if postponed:
        bill, problem = postponed
        with working("Trying a later payment") as progress:
            later = advise(problem, answer.settings, progress=progress)
        text.say(postponed_in_words(bill.name, later, trade))


def _other_orders(shop: Shop, answer: Answer) -> None:
    advice = answer.advice
    if advice.situation == "guarded" and advice.method == "auto":
        with working("Trying for your target") as progress:
            risky = advise(answer.problem, answer.settings.replace(max_sacrifice=1), progress=progress)
        text.say(riskier(shop, risky))
    unit = shop.products[0].unit if len(shop.products) == 1 else "units in all"
    with working("Trying other orders") as progress:
        outcomes = other_orders(answer.problem, answer.settings, progress=progress)
    figure.show(
        other_orders_chart.other_orders(outcomes, advice.order, unit, advice.trade),
        "other-orders",
        source=Source([shop], answer.settings),
    )
