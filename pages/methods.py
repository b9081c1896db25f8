"""How do the methods compare: those for a whole shop, and the paper's for one product?"""

import streamlit as st

from core.paper import CASES
from ui import page_frame
from ui.methods import method_problem, paper_methods, paper_picture, shop_methods
from ui.saving import state
from ui.widgets import trade

WHOLE_SHOP, ONE_PRODUCT = "Your whole shop", "One product of your shop"

page_frame.enter("Methods")
paper_picture.show(state.shop())

st.subheader("What each method claims, and what it gives", anchor=False)
st.caption(
    "Choose your whole shop, one of its products, or a case from the paper. "
    "`tideover paper` recomputes the paper's tables."
)
chosen = st.selectbox(
    "Problem", [WHOLE_SHOP, ONE_PRODUCT, *CASES], key="methods/problem", persist_state="session"
)
if chosen in CASES:
    paper_methods.show(CASES[chosen])
elif not state.sound():
    st.stop()
elif chosen == ONE_PRODUCT:
    paper_methods.show(method_problem.one_product())
else:
    shop_methods.show(trade.switch("methods", state.shop().trade))
