"""Where the owner is on the way through setting up, and the buttons that move along it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import streamlit as st

from core.editing import missing_steps
from core.shop import STEPS, Shop, Step
from ui.saving import state
from ui.saving.tab import Edit

_WAY = "set-up/way"


class _Way(NamedTuple):
    steps: tuple[Step, ...]
    place: int = 0


def button(label: str, look: Literal["primary", "secondary"] = "secondary", only: Step | None = None) -> None:
    """For another page. It leads to the steps that are still to do."""
    if st.button(label, type=look):
        st.session_state[_WAY] = _Way((only,) if only else _to_do(state.shop()))
        st.switch_page("pages/set_up.py")


def current_step() -> Step:
    shop = state.shop()
    if _WAY not in st.session_state or shop.example:  # an Undo can bring the example back
        st.session_state[_WAY] = _Way(_to_do(shop))
    way: _Way = st.session_state[_WAY]
    if len(way.steps) > 1:
        st.progress(way.place / len(way.steps), f"Step {way.place + 1} of {len(way.steps)}")
    return way.steps[way.place]


def moves(
    on_next: Edit | None, on_skip: Edit | None = None, spent: Sequence[str] = (), hint: str = ""
) -> None:
    """Without `on_next`, Next gives the `hint`. It is never greyed out, since a click on it is what sends a figure."""
    way: _Way = st.session_state[_WAY]
    is_last = way.place + 1 == len(way.steps)
    with st.container(horizontal=True):
        goes_on = st.button("See my order" if is_last else "Next", type="primary", key="set-up/next")
        skips = st.button("Skip for now", key="set-up/skip")
        if way.place:
            st.button("Back", type="tertiary", on_click=_go_back)
    if skips:
        state.drop_draft()
        go_on(on_skip or (lambda shop: shop))
    elif goes_on and on_next is None:
        st.warning(hint)
    elif goes_on and on_next and not state.draft().error:
        go_on(on_next, spent)
    state.sound()


def go_on(edit: Edit, spent: Sequence[str] = ()) -> None:
    if not state.submit(edit, spent=spent):
        return
    way: _Way = st.session_state[_WAY]
    if way.place + 1 < len(way.steps):
        st.session_state[_WAY] = way._replace(place=way.place + 1)
        st.rerun()
    del st.session_state[_WAY]
    st.switch_page("pages/this_week.py")


def _go_back() -> None:
    way: _Way = st.session_state[_WAY]
    st.session_state[_WAY] = way._replace(place=max(0, way.place - 1))


def _to_do(shop: Shop) -> tuple[Step, ...]:
    """An export is put to use in the step after it, so those two go together."""
    missing = set(missing_steps(shop))
    if shop.example or not missing:
        return STEPS
    if "sales" in missing:
        missing.add("costs")
    return tuple(step for step in STEPS if step in missing)
