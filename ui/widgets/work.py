"""Long work: a progress bar once it has taken a moment, a fair turn, and on a public server a budget."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

import streamlit as st

from core.model import OutOfTime, Progress
from ui.hosting import HOSTED_BUDGET_SECONDS, TURNS, data_folder

R = TypeVar("R")

_QUIET_SECONDS, _REDRAW_SECONDS, _TURN_SECONDS = 0.5, 0.15, 1.0


@contextmanager
def working(title: str) -> Iterator[Progress]:
    """Drawing also lets Streamlit abandon work whose inputs have changed. An answer from the cache never queues."""
    place, started = st.empty(), time.monotonic()
    due, turn_ends, waited = started + _QUIET_SECONDS, 0.0, 0.0

    def progress(share: float) -> None:
        nonlocal due, turn_ends, waited
        now = time.monotonic()
        if not data_folder() and now - started - waited > HOSTED_BUDGET_SECONDS:
            raise OutOfTime(
                f"this shared server allows {HOSTED_BUDGET_SECONDS} seconds for one job; "
                "plan fewer weeks or products, or run Tideover on your own computer"
            )
        if now > turn_ends:
            TURNS.take(progress, lambda: draw(share, "Waiting for other visitors"))
            waited, turn_ends = waited + time.monotonic() - now, time.monotonic() + _TURN_SECONDS
        if now > due:
            draw(share, title)
            due = time.monotonic() + _REDRAW_SECONDS

    def draw(share: float, words: str) -> None:
        place.progress(min(share, 1.0), words)

    try:
        yield progress
    finally:
        TURNS.leave(progress)
        place.empty()


def on_request(label: str, inputs: object, work: Callable[[Progress], R]) -> R | None:
    """Work that starts on a button. Its result is shown only while its `inputs` are unchanged."""
    key = f"result/{label}"
    if st.button(label, type="primary"):
        with working("Working") as progress:
            st.session_state[key] = inputs, work(progress)
    asked, result = st.session_state.get(key, (None, None))
    return cast(R, result) if asked == inputs else None
