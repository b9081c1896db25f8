"""Long work: a progress bar once it has taken a moment, and a plain message if it fails."""

import ctypes
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar, cast

import streamlit as st

from core.model.results import Progress

R = TypeVar("R")

_QUIET_SECONDS, _REDRAW_SECONDS = 0.5, 0.15
_M_ARENA_MAX = -8


@contextmanager
def working(title: str) -> Iterator[Progress]:
    """Drawing also lets Streamlit abandon work whose inputs have changed."""
    place, due = st.empty(), time.monotonic() + _QUIET_SECONDS

    def progress(share: float) -> None:
        nonlocal due
        if time.monotonic() > due:
            place.progress(min(share, 1.0), title)
            due = time.monotonic() + _REDRAW_SECONDS

    try:
        yield progress
    finally:
        place.empty()


def on_request(label: str, inputs: object, work: Callable[[Progress], R]) -> R | None:
    """Work that starts on a button. Its result is shown only while its `inputs` are unchanged."""
    key = f"result/{label}"
    if st.button(label, type="primary"):
        with working("Working") as progress:
            st.session_state[key] = inputs, work(progress)
    asked, result = st.session_state.get(key, (None, None))
    return cast(R, result) if asked == inputs else None


def share_one_heap() -> None:
    """Streamlit runs each page in a new thread, and glibc would give each a heap that it never hands back."""
    if sys.platform == "linux":
        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
