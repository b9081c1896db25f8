"""How do the methods compare: those for a whole shop, and the paper's for one product?"""

import streamlit as st

from core.paper import CASES
from ui import page_frame
from ui.methods import method_problem, paper_methods, paper_picture, shop_methods
from ui.saving import state
from ui.widgets import trade

WHOLE_SHOP, ONE_PRODUCT = "Your whole shop", "One product of your shop"
CLAIMS = "What each method claims, and what it gives"

page_frame.enter("Methods")
chosen = st.selectbox(
    "Problem",
    [WHOLE_SHOP, ONE_PRODUCT, *CASES],
    key="methods/problem",
    help="Your whole shop, one of its products, or a case from the paper. `tideover paper` recomputes its tables.",
    width=380,
    persist_state="session",
)
if chosen in CASES:
    paper_picture.of_the_papers_case()
    st.subheader(CLAIMS, anchor=False)
    paper_methods.show(CASES[chosen])
elif not state.sound():
    st.stop()
elif chosen == ONE_PRODUCT:
    place, typed, problem = method_problem.one_product()
    paper_picture.of_product(state.shop(), place, typed)
    st.subheader(CLAIMS, anchor=False)
    paper_methods.show(problem)
else:
    shop_methods.show(trade.switch("methods", state.shop().trade))
    st.subheader("The paper's picture", anchor=False)
    paper_picture.of_shop(state.shop())
