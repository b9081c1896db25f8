"""The choice between real and steady trade. It holds for one page, and leaves the shop as it is."""

import streamlit as st

from core.model import Trade
from core.report.answer import ASSUMED
from ui.widgets import text

_AS_SAVED = "as saved"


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


def switch_for_all(page: str, usual: Trade) -> Trade | None:
    """None leaves each scenario its own kind. `usual` is the shop's."""
    chosen = st.radio(
        "Kind of trade",
        [_AS_SAVED, *ASSUMED],
        format_func=str.capitalize,
        horizontal=True,
        key=f"{page}/trade",
        persist_state="session",
    )
    trade = next((kind for kind in ASSUMED if kind == chosen), None)
    text.note(ASSUMED[trade] if trade else f"{ASSUMED[usual]} A scenario may have another kind.")
    return trade
