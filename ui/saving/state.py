"""The visitor's shop, and edits to it that are not yet valid.

A wrong entry never reaches the shop and is never thrown away. It waits as a draft, and is tried again
with each later edit.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, cast

import streamlit as st

from core import InputError, Problem
from core.advice import Settings
from core.model import Question
from core.shop import Path, Shop, changed, value_at
from ui.widgets import text

Edit = Callable[[Shop], Shop]


@dataclass
class Draft:
    values: dict[Path, Any] = field(default_factory=dict)
    tables: dict[str, Edit] = field(default_factory=dict)
    error: InputError | None = None

    def applied_to(self, old: Shop) -> Shop:
        new = changed(old, self.values)
        for edit in self.tables.values():
            new = edit(new)
        return new


def shop() -> Shop:
    return cast(Shop, st.session_state["shop"])


def draft() -> Draft:
    return cast(Draft, st.session_state["draft"])


def settings(problem: Question) -> Settings:
    solving = st.session_state.get("solving", {})
    if not isinstance(problem, Problem):  # the choice is not offered for such a shop
        solving = {}
    return Settings.of(max_sacrifice=shop().max_sacrifice, **solving)


def replace(new: Shop) -> None:
    st.session_state.update(shop=new, draft=Draft())


def shown(path: Path) -> Any:
    return draft().values[path] if path in draft().values else value_at(shop(), path)


def set_value(path: Path, value: Any) -> None:
    _try(Draft(values={path: value}))


def set_table(name: str, edit: Edit) -> None:
    _try(Draft(tables={name: edit}))


def apply(edit: Edit, done: str = "") -> None:
    """A button's change. What was `done`, or why it was refused, is shown once."""
    try:
        replace(edit(shop()))
    except InputError as error:
        st.session_state["refused"] = error
    else:
        st.session_state["done"] = done


def apply_and_go(edit: Edit, done: str, page: str = "pages/this_week.py") -> None:
    """For a form's last button. A refusal is shown beside it, and the form stays as it was filled in."""
    apply(edit, done)
    if refused := st.session_state.pop("refused", None):
        text.error(refused)
    else:
        st.switch_page(page)


def sound() -> bool:
    """Whether the shop is what the inputs show. If it is not, says what to mend."""
    if error := draft().error:
        text.error(error, products=len(shop().products))
        st.button("Undo what I typed", on_click=replace, args=(shop(),))
    return error is None


def _try(new: Draft) -> None:
    """With all that is waiting; and failing that alone, so that one wrong entry does not hold up the rest."""
    waiting = draft()
    together = Draft(waiting.values | new.values, waiting.tables | new.tables)
    try:
        replace(together.applied_to(shop()))
    except InputError as error:
        together.error = error
        with suppress(InputError):
            replace(new.applied_to(shop()))
            together.values = {
                path: value for path, value in waiting.values.items() if path not in new.values
            }
            together.tables = {name: edit for name, edit in waiting.tables.items() if name not in new.tables}
        st.session_state["draft"] = together
