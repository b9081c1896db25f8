"""The pictures on This week: the balance ahead, where this week's money goes, and what was held back."""

import streamlit as st

from core import report
from core.report import CalendarReport, Source, ThisWeek
from ui.charts import balance, figure, spending
from ui.widgets import text
from ui.widgets.work import working

_USUAL = "cash ahead/usual"


def bank_balance(week: ThisWeek, calendar: CalendarReport | None) -> None:
    if calendar is None:
        _why_not(week)
        return
    with working("Looking at the weeks ahead") as progress:
        picture = report.cash_picture(week, calendar, st.session_state.get(_USUAL, True), progress)
    drawn = balance.balance_ahead(picture, report.shop_periods(week.shop))
    figure.show(drawn, "cash-ahead", source=Source([week.shop], week.answer.settings))
    st.toggle("Show if I order as usual", value=True, key=_USUAL, persist_state="session")


def _why_not(week: ThisWeek) -> None:
    if week.figures:
        text.say("The paper's sampled model gives no orders for later weeks, so there is no balance to draw.")
    else:
        text.say("There is no balance to draw until the order can be paid for.")


def where_it_goes(week: ThisWeek) -> None:
    currency = week.shop.currency
    title, sums = report.spending(week)
    if sums:
        st.subheader("Where this week's money goes", anchor=False)
        figure.show(spending.bars(title, sums, currency), "money-this-week")


def held_back(week: ThisWeek) -> None:
    sums, why = report.held_back(week), week.answer.why_lean
    if not why:
        return
    st.subheader("What the advice holds back", anchor=False)
    if len(sums) > 1:
        figure.show(spending.bars(why, sums, week.shop.currency), "held-back")
    else:
        text.say(why)
