"""Long work: a progress bar once it has taken a moment, and a plain message if it fails."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from core.model.results import Progress

_QUIET_SECONDS, _REDRAW_SECONDS = 0.5, 0.15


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
