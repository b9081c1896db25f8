"""The dashboard's navigation and page set-up."""

import streamlit as st

from ui import page_frame

st.set_page_config(page_title="Tideover", page_icon=page_frame.MARK, layout="wide", initial_sidebar_state=220)
st.logo(page_frame.LOGO, size="large", icon_image=page_frame.MARK)
home = st.Page(
    "pages/this_week.py", title="This week", icon=":material/shopping_cart:", url_path="home", default=True
)
page = st.navigation(
    {
        "Run the shop": [
            home,
            # The default page lives at /, and this keeps its own name working as an address too.
            st.Page(
                lambda: st.switch_page(home), title="This week", url_path="this_week", visibility="hidden"
            ),
            st.Page("pages/trade_off.py", title="Trade-off", icon=":material/balance:"),
            st.Page("pages/sales_and_forecast.py", title="Sales and forecast", icon=":material/trending_up:"),
            st.Page("pages/week_log.py", title="Week log", icon=":material/event_available:"),
            st.Page("pages/shop.py", title="Shop", icon=":material/storefront:"),
            st.Page("pages/set_up.py", title="Set up", icon=":material/checklist:"),
        ],
        "Analyse": [
            st.Page("pages/compare.py", title="Compare", icon=":material/compare_arrows:"),
            st.Page("pages/methods.py", title="Methods", icon=":material/science:"),
        ],
    }
)
page_frame.run(page)
