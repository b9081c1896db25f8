"""The pictures on This week: the balance ahead, where this week's money goes, and what was held back."""

import streamlit as st

from core.report.sales import shop_periods
from core.report.week import CalendarReport, ThisWeek, cash_picture, held_back_in_words, spending_in_words
from core.report.wording import Source
from ui.charts import balance, figure, spending
from ui.widgets import text
from ui.widgets.work import working

_USUAL = "cash ahead/usual"


def bank_balance(week: ThisWeek, calendar: CalendarReport | None) -> None:
    if calendar is None:
        _why_not(week)
        return
    with working("Looking at the weeks ahead") as progress:
        picture = cash_picture(week, calendar, st.session_state.get(_USUAL, True), progress)
    drawn = balance.balance_ahead(picture, shop_periods(week.shop))
    figure.show(drawn, "cash-ahead", source=Source([week.shop], week.answer.settings))
    st.toggle("Show if I order as usual", value=True, key=_USUAL, persist_state="session")


def _why_not(week: ThisWeek) -> None:
    if week.figures:
        text.say("The paper's sampled model gives no orders for later weeks, so there is no balance to draw.")
    else:
        text.say("There is no balance to draw until the order can be paid for.")


def where_it_goes(week: ThisWeek) -> None:
    currency = week.shop.currency
    title, sums = spending_in_words(week)
    if sums:
        st.subheader("Where this week's money goes", anchor=False)
        figure.show(spending.bars(title, sums, currency), "money-this-week")


def held_back(week: ThisWeek) -> None:
    sums, why = held_back_in_words(week), week.answer.why_lean
    if not why:
        return
    st.subheader("What the advice holds back", anchor=False)
    if len(sums) > 1:
        figure.show(spending.bars(why, sums, week.shop.currency), "held-back")
    else:
        text.say(why)
