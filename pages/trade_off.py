"""What does better service cost me in survival and profit?"""

import streamlit as st

from core.advice import curve_for
from core.report import TradeOff, answer_to
from core.shop import asked_by
from ui import page_frame
from ui.owner import choosing, forms
from ui.saving import state
from ui.widgets.work import working

page_frame.enter("Trade-off")
st.caption("A fuller shelf ties up cash. Each dot is a way of ordering: click one to follow it.")
shop = state.shop()
result = st.empty()
target, others = st.columns([1, 2], vertical_alignment="bottom")
with target:
    forms.service_target()
with others:
    amounts = choosing.other_amounts_of_cash(shop)
workings = st.empty()

with result.container():
    if not state.sound():
        st.stop()
    asked = asked_by(shop)
    settings = state.settings(asked.problem)
    with working("Tracing the curve") as progress:
        curve = curve_for(asked.problem, settings, progress=progress)
        trade_off = TradeOff(answer_to(asked, settings, progress=progress), curve)
    choosing.show(shop, trade_off, amounts)
with workings.container():
    choosing.workings(shop, trade_off)
