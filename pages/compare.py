"""Which of these scenarios is better, and what matters most?"""

import streamlit as st

from core.planning import shop_and_scenarios
from ui import page_frame
from ui.compare import comparison, scenario_form, sensitivity
from ui.methods import method_settings
from ui.saving import state
from ui.widgets import trade

page_frame.enter("Compare")
side_by_side, one_input, what_matters = st.tabs(
    ["Scenarios", "Sweep an input", "What matters most"], key="compare/tab", on_change="rerun"
)
kind_place, seed_place = st.columns([3, 1])
with kind_place:
    kind = trade.switch_for_all("compare", state.shop().trade)
with seed_place:
    seed = method_settings.whole("Seed", 0, method_settings.MOST_SEED, 0).checked()
shops = shop_and_scenarios(state.shop(), kind)
if side_by_side.open:
    result = side_by_side.container()
    with side_by_side:  # drawn first, so that the form does not wait for the result above it
        scenario_form.manage()
    with result:
        if state.sound():
            comparison.show(shops, seed)
    st.stop()
if not state.sound():
    st.stop()

with one_input if one_input.open else what_matters:
    shop = shops[st.selectbox("Starting from", list(shops), key="compare/from", persist_state="session")]
    if one_input.open:
        sensitivity.sweep_one_input(shop, seed)
    else:
        sensitivity.what_matters_most(shop, seed)
