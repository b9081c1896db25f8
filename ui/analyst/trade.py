"""The choice between real and steady trade. It holds for one page, and leaves the shop as it is."""

import streamlit as st

from core.model import Trade
from core.report import ASSUMED
from ui.widgets import text


def switch(page: str, usual: Trade) -> Trade:
    kinds = list(ASSUMED)
    trade = st.radio(
        "Kind of trade",
        kinds,
        index=kinds.index(usual),
        format_func=str.capitalize,
        horizontal=True,
        key=f"{page}/trade/{usual}",
        persist_state="session",
    )
    text.note(ASSUMED[trade])
    return trade
