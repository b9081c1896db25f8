"""Boxes in which a figure is typed.

They are all text boxes, because a browser's number box drops a comma and turns 950,50 into 95050.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

import streamlit as st

from core import InputError
from core.readers import (
    TypedFigure,
    Unreadable,
    read_count,
    read_money,
    read_percent,
    write_count,
    write_money,
    write_percent,
)
from ui.saving import state
from ui.widgets import text

T = TypeVar("T")


@dataclass(frozen=True)
class Notation(Generic[T]):
    """How one kind of figure is read, and written back."""

    read: Callable[[str], T]
    write: Callable[[float], str]

    def shown(self, figure: object) -> str:
        """What could not be read stays as it was typed."""
        if isinstance(figure, Unreadable):
            return figure.text
        if isinstance(figure, str):
            return figure
        return self.write(figure) if isinstance(figure, int | float) else ""


def _read_target(typed: str) -> TypedFigure | Literal["auto"]:
    if typed.strip().casefold() in ("", "auto"):
        return "auto"
    share = read_percent(typed)
    if isinstance(share, Unreadable):
        return Unreadable(share.text, "Type auto, or a percentage from 0 to 100")
    return share


TARGET = Notation(_read_target, write_percent)
MONEY = Notation(lambda typed: read_money(typed, state.shop().currency), write_money)
COUNT = Notation(read_count, write_count)
PERCENT = Notation(read_percent, write_percent)


def set_widget(key: str, value: object) -> None:
    """Only if it differs, or each run would wipe what is being typed.

    Give the widget `value` as its default too. If this run is cut short before the browser hears of it, the
    widget appears with its default, and sends that back as if the owner had entered it.
    """
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value


def box(
    label: str,
    key: str,
    notation: Notation[T],
    figure: object,
    store: Callable[[T], None],
    *,
    help: str | None = None,
    placeholder: str | None = None,
) -> None:
    """Shows `figure`, and hands whatever is typed over it to `store`."""
    set_widget(key, notation.shown(figure))
    st.text_input(
        text.as_label(label),
        notation.shown(figure),
        key=key,
        on_change=lambda: store(notation.read(st.session_state[key])),
        help=help,
        placeholder=placeholder,
    )


def ask(
    label: str,
    key: str,
    notation: Notation[TypedFigure],
    usual: float | None = None,
    *,
    help: str | None = None,
    placeholder: str | None = None,
) -> TypedFigure:
    """A figure that is no part of the shop. It survives a page switch, and says so if it cannot be read."""
    kept = f"typed/{key}"
    figure: TypedFigure = st.session_state.get(kept, usual)

    def store(typed: TypedFigure) -> None:
        st.session_state[kept] = typed

    box(label, key, notation, figure, store, help=help, placeholder=placeholder)
    if isinstance(figure, Unreadable):
        text.error(InputError(label, f"must be a number, not {figure!r}"))
    return figure


def required(label: str, figure: TypedFigure) -> float:
    """What `ask` gave. The page goes no further without it."""
    if isinstance(figure, Unreadable):
        st.stop()  # the reason already stands under its box
    if figure is None:
        raise InputError(label, "is empty; enter a value")
    return figure
