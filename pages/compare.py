"""Which of these scenarios is better, and what matters most?"""

import streamlit as st

from ui import page_frame
from ui.analyst import comparison, sensitivity, trade
from ui.saving import state

page_frame.enter("Compare")
kind = trade.switch("compare", state.shop().trade)
side_by_side, one_input, what_matters = st.tabs(
    ["Scenarios", "Sweep an input", "What matters most"], key="compare/tab", on_change="rerun"
)
if side_by_side.open:
    with side_by_side:
        comparison.manage()
        if state.sound():
            comparison.compare(kind)
    st.stop()
if not state.sound():
    st.stop()

with one_input if one_input.open else what_matters:
    shops = comparison.all_named(kind)
    shop = shops[st.selectbox("Starting from", list(shops), key="compare/from", persist_state="session")]
    if one_input.open:
        sensitivity.sweep_one_input(shop)
    else:
        sensitivity.what_matters_most(shop)
