"""The shop's closures, fairs and sales, and its country."""

from functools import partial

import streamlit as st

from core.editing import strays, without_event
from core.report.sales import event_in_words, stray_in_words
from core.shop import Event
from ui.saving import state
from ui.shop import country, event_form
from ui.widgets import text

TAB = "Events"


def go() -> None:
    """From another page."""
    st.session_state["shop/tab"] = TAB
    st.switch_page("pages/shop.py")


def show() -> None:
    st.caption(
        "A holiday, a fair or a sale is one entry for the shop. Orders and cash allow for those ahead, and past "
        "ones are left out of your usual trade."
    )
    form, listed = st.columns(2, gap="large")
    with form:
        event_form.show()
    with listed:
        _listed()
        st.subheader("Feasts", anchor=False)
        country.pick()


def _listed() -> None:
    shop = state.shop()
    st.subheader("Your events", anchor=False)
    if not shop.events:
        st.caption("None yet.")
    faults = {stray.event: stray_in_words(stray) for stray in strays(shop)}
    ahead = [event for event in shop.events if event.yearly or event.last >= shop.start]
    over = [event for event in reversed(shop.events) if event not in ahead]
    for place, event in enumerate([*ahead, *over]):
        with st.container(border=True, gap="xsmall"):
            st.markdown(f"**{text.literal(event.name)}**{' (over)' if event in over else ''}")
            text.say(event_in_words(event))
            if event in faults:
                st.warning(text.literal(faults[event]))
            _buttons(event, f"events/{place}/{hash(event)}")


def _buttons(event: Event, key: str) -> None:
    removed = (partial(without_event, event=event), f"{event.name} is removed. Undo brings it back.")
    with st.container(horizontal=True):
        if not event.clears:  # a clearance is changed where it was planned, with its guess
            st.button("Change", key=f"{key}/change", on_click=event_form.begin, args=(event,))
        st.button("Remove", key=f"{key}/remove", on_click=state.apply, args=removed)
