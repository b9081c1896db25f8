"""Boxes for the terms of one supplier or one bill, which is found again by name when they are stored."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import cast

import streamlit as st

from core.model import Checked
from core.readers import TypedFigure
from core.shop import Shop
from ui.saving import state
from ui.widgets import boxes, fields, text

Typed = dict[str, object]


@dataclass(frozen=True)
class Terms:
    """What is refused waits with the rest that was typed here, so that two terms can mend each other."""

    key: str
    saved: Checked
    put: Callable[[Shop, Typed], Shop]

    def figure(
        self,
        field: str,
        notation: boxes.Notation[TypedFigure],
        unit: str,
        *,
        help: str | None = None,
        empty: str = "none",
    ) -> None:
        """At its default the box is empty, and says what that means."""
        is_usual = self._shown(field) == type(self.saved).model_fields[field].default
        boxes.box(
            f"{text.label(field)} ({unit})" if unit else text.label(field),
            self._key(field),
            notation,
            None if is_usual else self._shown(field),
            partial(self._store, field),
            help=help,
            placeholder=empty,
        )

    def day(self, field: str, help: str | None = None) -> None:
        st.date_input(
            text.label(field),
            value=None,
            min_value=fields.FIRST_DAY,
            max_value=fields.LAST_DAY,
            format="YYYY-MM-DD",
            key=self._seeded(field),
            on_change=partial(self._store_widget, field),
            help=help,
        )

    def tick(self, field: str, help: str | None = None) -> None:
        st.checkbox(
            text.label(field),
            bool(self._shown(field)),
            key=self._seeded(field),
            on_change=partial(self._store_widget, field),
            help=help,
        )

    def choice(self, field: str, options: Mapping[str, str]) -> None:
        st.radio(
            text.label(field),
            list(options),
            list(options).index(str(self._shown(field))),
            format_func=options.__getitem__,
            key=self._seeded(field),
            on_change=partial(self._store_widget, field),
        )

    def _key(self, field: str) -> str:
        return f"{st.session_state['page']}/{self.key}/{field}"

    def _seeded(self, field: str) -> str:
        boxes.set_widget(self._key(field), self._shown(field))
        return self._key(field)

    def _waiting(self) -> Typed:
        if self.key not in state.draft().tables:
            return {}
        return cast(Typed, st.session_state[f"typed/{self.key}"])

    def _shown(self, field: str) -> object:
        return self._waiting().get(field, getattr(self.saved, field))

    def _store_widget(self, field: str) -> None:
        self._store(field, st.session_state[self._key(field)])

    def _store(self, field: str, value: object) -> None:
        typed, put = self._waiting() | {field: value}, self.put
        st.session_state[f"typed/{self.key}"] = typed
        state.set_table(self.key, lambda shop: put(shop, typed), state.keeper().tab)


def wait_for_table(name: str) -> bool:
    """A table that waits to be mended holds whole rows, and would put back the terms that they had."""
    is_waiting = name in state.draft().tables
    if is_waiting:
        st.caption("Finish or mend the row in the table first.")
    return is_waiting
