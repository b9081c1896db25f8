"""Asks whether a recent rise is a season or a change in trade."""

from functools import partial

import streamlit as st

from core.editing import open_rise, with_rise_ruled
from core.report.sales import rise_in_words
from ui.saving import state
from ui.widgets import text

_UNDO = "Undo, in the side menu, takes that back."


def ask() -> None:
    rise = open_rise(state.shop())
    if rise is None:
        return
    season = "Those weeks are now left out of your usual trade, and expected again next year."
    if not (rise.has_ended or rise.feast):
        season += " If the season is still running, add the rest of it under Events."
    change = "Those weeks are now the new level."
    with st.container(border=True):
        text.say(f"{rise_in_words(rise)} Is that right?")
        with st.container(horizontal=True):
            st.button(
                "It is a season",
                on_click=state.apply,
                args=(partial(with_rise_ruled, taken_as="yearly"), f"{season} {_UNDO}"),
            )
            st.button(
                "Trade has changed",
                on_click=state.apply,
                args=(partial(with_rise_ruled, taken_as="ordinary"), f"{change} {_UNDO}"),
            )
