"""Widgets that are tied to a place in the shop, and so keep their values from page to page."""

from collections.abc import Mapping
from datetime import date
from functools import partial

import streamlit as st

from core.editing import Path
from ui.saving import state
from ui.widgets import boxes, text

FIRST_DAY = date(2000, 1, 1)
LAST_DAY = date(2100, 1, 1)
_SUREST = 0.99


def money(*path: str | int, help: str | None = None) -> None:
    _figure(path, boxes.MONEY, state.shop().currency, help)


def count(*path: str | int, help: str | None = None) -> None:
    _figure(path, boxes.COUNT, "", help)


def share(*path: str | int, help: str | None = None, otherwise: str | None = None) -> None:
    """`otherwise` is what applies while the box is empty."""
    _figure(path, boxes.PERCENT, "%", help, otherwise)


def share_or_none(*path: str | int, help: str | None = None) -> None:
    """An empty box is 0."""
    boxes.box(
        f"{_label(path)} (%)",
        _key(path),
        boxes.PERCENT,
        state.shown(path) or None,
        lambda share: state.set_value(path, 0 if share is None else share),
        help=help,
        placeholder="none",
    )


def target(*path: str | int, help: str | None = None) -> None:
    """`path` ends in "served" or "service". Each box stands empty while the other's target is in force."""
    *holder, field = path
    served, service = (state.shown((*holder, each)) for each in ("served", "service"))
    own, other = (served, service) if field == "served" else (service, served)
    if own in (None, "auto"):
        own = "auto" if other in (None, "auto") else None
    elif isinstance(own, float) and state.shown((*holder, "before_pick")):
        own = min(round(own, 2), _SUREST)  # a point of the curve has more decimals than an owner has use for
    boxes.box(
        f"{_label(path)} (% or auto)",
        _key(path),
        boxes.TARGET,
        own,
        partial(state.set_target, path),
        help=help,
        placeholder=f"{text.label('service' if field == 'served' else 'served')} is set",
    )


def words(*path: str | int, help: str | None = None) -> None:
    boxes.set_widget(_key(path), state.shown(path))
    st.text_input(
        text.as_label(_label(path)),
        str(state.shown(path)),
        key=_key(path),
        on_change=_store,
        args=(path, _key(path)),
        help=help,
    )


def tick(*path: str | int, help: str | None = None) -> None:
    boxes.set_widget(_key(path), state.shown(path))
    st.checkbox(
        _label(path),
        bool(state.shown(path)),
        key=_key(path),
        on_change=_store,
        args=(path, _key(path)),
        help=help,
    )


def choice(*path: str | int, options: Mapping[str, str], help: str | None = None) -> None:
    """`options` gives each value its words."""
    boxes.set_widget(_key(path), state.shown(path))
    st.radio(
        _label(path),
        list(options),
        list(options).index(str(state.shown(path))),
        format_func=options.__getitem__,
        key=_key(path),
        on_change=_store,
        args=(path, _key(path)),
        help=help,
    )


def day(*path: str | int, help: str | None = None) -> None:
    boxes.set_widget(_key(path), state.shown(path))
    st.date_input(
        text.as_label(_label(path)),
        key=_key(path),
        on_change=_store,
        args=(path, _key(path)),
        value=None,
        min_value=FIRST_DAY,
        max_value=LAST_DAY,
        format="YYYY-MM-DD",
        help=help,
    )


def _figure(
    path: Path, notation: boxes.Notation[boxes.T], unit: str, help: str | None, placeholder: str | None = None
) -> None:
    label = f"{_label(path)} ({unit})" if unit else _label(path)
    store = partial(state.set_value, path)
    boxes.box(label, _key(path), notation, state.shown(path), store, help=help, placeholder=placeholder)


def _label(path: Path) -> str:
    return text.label(str(path[-1]))


def _key(path: Path) -> str:
    # A key that two pages shared would leave the second page's widget blank.
    return "/".join(map(str, (st.session_state["page"], *path)))


def _store(path: Path, key: str) -> None:
    state.set_value(path, st.session_state[key])
