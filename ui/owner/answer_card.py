"""The order, its three figures and one warning at most: the top of This week."""

import streamlit as st

from core import Advice
from core.model import as_percent
from core.report import Answer, Notice, order_as_csv, order_as_page
from core.shop import Shop
from ui.saving import state
from ui.widgets import text


def show(shop: Shop, answer: Answer) -> None:
    if answer.warning and answer.hopeless:
        notice(answer.warning)
    with st.container(border=True, key="answer"):
        st.header(text.literal(answer.headline), anchor=False)
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            for figure in answer.figures:
                with st.container(gap=None):
                    st.metric(figure.name, text.literal(figure.value))
                    text.note(figure.meaning)
        _next_steps(shop, answer.advice)
    if answer.warning and not answer.hopeless:
        notice(answer.warning)


def notice(said: Notice) -> None:
    text.notices([said])
    offer(said)


def offer(said: Notice) -> None:
    """One click takes the target that a notice suggests."""
    target = said.better_target
    if target is None:
        return
    label = "Switch to auto" if target == "auto" else f"Aim for {as_percent(target)} instead"
    st.button(label, on_click=state.set_value, args=(("service",), target))


def _next_steps(shop: Shop, advice: Advice) -> None:
    name = f"order-{shop.start}"
    with st.container(horizontal=True):
        with st.popover("Purchase order", disabled=not advice.order):
            st.download_button(
                "A page to print",
                lambda: order_as_page(shop, advice.orders),
                f"{name}.html",
                "text/html",
                on_click="ignore",
            )
            st.download_button(
                "A CSV file",
                lambda: order_as_csv(shop, advice.orders),
                f"{name}.csv",
                "text/csv",
                on_click="ignore",
            )
        if st.button("Close the week"):
            st.switch_page("pages/week_log.py")
