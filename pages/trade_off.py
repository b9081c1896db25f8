"""What does better service cost me in survival and profit?"""

import streamlit as st

from core.advice import cash_family, curve_for
from core.planning import asked_by
from core.report.analysis import TradeOff, cost_of_being_short
from core.report.answer import answer_to
from ui import page_frame
from ui.saving import state
from ui.trade_off import choosing
from ui.widgets import text
from ui.widgets.work import working

page_frame.enter("Trade-off")
shop = state.shop()
result = st.empty()
with st.container(border=True):
    # It is not emptied while a pick is worked out, or the keyboard would lose its place.
    picker = st.container(horizontal=True, vertical_alignment="bottom")
    chosen = st.empty()
cost = st.empty()
view = choosing.view()
below = st.empty()

with result.container():
    if not state.sound():
        st.stop()
    asked = asked_by(shop)
    problem = asked.problem
    settings = state.settings(problem)
    with working("Tracing the curve") as progress:
        curve = curve_for(problem, settings, progress=progress)
        answer = answer_to(asked, settings, progress=progress)
    with working("Tracing it with less and more cash") as progress:
        family = cash_family(problem, asked.before_bills.cash, view.cash_levels, settings, progress=progress)
    trade_off = TradeOff(answer, curve, view.measure, tuple(family))
    choosing.chart(trade_off)
with picker:
    choosing.picker(shop, trade_off)
with chosen.container():
    choosing.advised(shop, trade_off)
with cost.container():
    with working("Trying it with cash to spare") as progress:
        short = cost_of_being_short(problem, settings, shop.currency, progress)
    text.say(short)
with below.container():
    choosing.table(shop, trade_off)
    choosing.workings(shop, trade_off)
