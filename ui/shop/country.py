"""The country whose feasts the forecast allows for."""

import streamlit as st

from core.report.sales import country_in_words
from core.shop import country_by_currency, country_names
from ui.saving import state
from ui.widgets import boxes, text

_PATH = ("country",)


def pick(explained: bool = True) -> None:
    shop = state.shop()
    names = {"": "Not given"} | country_names()
    key = f"{st.session_state['page']}/country"
    boxes.set_widget(key, shop.country)
    st.selectbox(
        "Country",
        list(names),
        list(names).index(shop.country),
        format_func=names.__getitem__,
        key=key,
        on_change=lambda: state.set_value(_PATH, st.session_state[key]),
    )
    if explained:
        text.note(country_in_words(shop))
    suggested = country_by_currency(shop.currency)
    if suggested and not shop.country:
        label = text.as_label(f"Use {names[suggested]}, as {shop.currency} suggests")
        st.button(label, on_click=state.set_value, args=(_PATH, suggested))
