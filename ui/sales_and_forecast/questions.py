"""What only the owner can tell the forecast: why trade rose, and why a line stopped selling."""

from functools import partial

import streamlit as st

from core.editing import open_rise, stopped_lines, with_rise_ruled, with_stops_ruled
from core.report.sales import rise_in_words, stops_in_words
from core.shop import TakenAs
from ui.saving import state
from ui.widgets import text

_UNDO = "Undo, in the side menu, takes that back."
_WHY_NO_SALES: dict[str, tuple[TakenAs, str]] = {
    "Out of stock": ("out of stock", "Those weeks are now left out of the forecast."),
    "Out of season": ("out of season", "The same season is now expected again next year."),
    "No longer selling": ("ordinary", "No more sales are expected."),
}


def about_a_rise() -> None:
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


def about_stopped_lines() -> None:
    lines = stopped_lines(state.shop())
    if not lines:
        return
    names = chosen = [line.name for line in lines]
    with st.container(border=True):
        text.say(f"{stops_in_words(lines)} Why were there no sales?")
        if len(names) > 1:
            key = f"stopped/{hash(tuple(names))}"
            chosen = st.multiselect("Answer for", names, key=key, placeholder="All of them") or names
        with st.container(horizontal=True):
            for label, (taken_as, effect) in _WHY_NO_SALES.items():
                answer = partial(with_stops_ruled, names=chosen, taken_as=taken_as)
                st.button(label, on_click=state.apply, args=(answer, f"{effect} {_UNDO}"))
