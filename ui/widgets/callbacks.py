"""Streamlit keeps every widget's callback until the session ends, with any shop or import that it refers to.

A callback that goes through here is let go once its widget has left the page.
"""

from collections.abc import Callable
from functools import partial
from typing import cast

import streamlit as st

Callback = Callable[[], None]


def while_shown(key: str, callback: Callback) -> Callback:
    """For the widget with this `key`."""
    _held()[key] = callback
    return partial(_call, key)


def let_go() -> None:
    held = _held()
    for key in list(held):
        if key not in st.session_state:
            held.pop(key, None)


def _call(key: str) -> None:
    callback = _held().get(key)
    if callback:
        callback()


def _held() -> dict[str, Callback]:
    return cast(dict[str, Callback], st.session_state.setdefault("callbacks", {}))
