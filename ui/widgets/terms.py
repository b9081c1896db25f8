"""Boxes for the terms of one supplier, bill or product, which is found again by name when they are stored."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import cast

import streamlit as st

from core.readers import TypedFigure
from core.shop import Shop
from ui.saving import state
from ui.widgets import boxes, fields, text

Typed = dict[str, object]


@dataclass(frozen=True)
class Terms:
    """What is refused waits with the rest that was typed here, so that two terms can mend each other."""

    key: str
    saved: Mapping[str, object]
    """A term that is not here has an empty box."""
    put: Callable[[Shop, Typed], Shop]

    def figure(
        self,
        field: str,
        notation: boxes.Notation[TypedFigure],
        unit: str,
        *,
        label: str = "",
        help: str | None = None,
        empty: str = "none",
    ) -> None:
        """`empty` says what an empty box means."""
        label = label or text.label(field)
        boxes.box(
            f"{label} ({unit})" if unit else label,
            self._key(field),
            notation,
            self._shown(field),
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
            key=self._seeded(field, self._shown(field)),
            on_change=partial(self._store_widget, field),
            help=help,
        )

    def tick(self, field: str, help: str | None = None) -> None:
        is_ticked = bool(self._shown(field))
        st.checkbox(
            text.label(field),
            is_ticked,
            key=self._seeded(field, is_ticked),
            on_change=partial(self._store_widget, field),
            help=help,
        )

    def choice(self, field: str, options: Mapping[str, str]) -> None:
        st.radio(
            text.label(field),
            list(options),
            list(options).index(str(self._shown(field))),
            format_func=options.__getitem__,
            key=self._seeded(field, self._shown(field)),
            on_change=partial(self._store_widget, field),
        )

    def refusal(self) -> None:
        """Beside the boxes, since the page says it at its foot, which may be off the screen."""
        error = state.draft().error
        if error and self._waiting():
            text.error(error)

    def _key(self, field: str) -> str:
        return f"{st.session_state['page']}/{self.key}/{field}"

    def _seeded(self, field: str, value: object) -> str:
        boxes.set_widget(self._key(field), value)
        return self._key(field)

    def _waiting(self) -> Typed:
        if self.key not in state.draft().tables:
            return {}
        return cast(Typed, st.session_state[f"typed/{self.key}"])

    def _shown(self, field: str) -> object:
        return self._waiting().get(field, self.saved.get(field))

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
