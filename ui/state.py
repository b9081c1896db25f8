"""The visitor's shop, and edits to it that are not yet valid.

A wrong entry never reaches the shop and is never thrown away. It waits as a draft, and is tried again
with each later edit.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, cast

import streamlit as st

from core import InputError, Problem
from core.advice.settings import Settings
from core.shop.document import Shop
from core.shop.edit import Path, changed, value_at
from core.shop.question import problem_of
from ui import text

Edit = Callable[[Shop], Shop]


@dataclass
class Draft:
    values: dict[Path, Any] = field(default_factory=dict)
    tables: dict[str, Edit] = field(default_factory=dict)
    error: InputError | None = None


def shop() -> Shop:
    return cast(Shop, st.session_state["shop"])


def draft() -> Draft:
    return cast(Draft, st.session_state["draft"])


def settings() -> Settings:
    solving = st.session_state.get("solving", {})
    if solving and not isinstance(problem_of(shop()), Problem):  # the choice is not offered for such a shop
        solving = {}
    return Settings.of(max_sacrifice=shop().max_sacrifice, **solving)


def replace(new: Shop) -> None:
    st.session_state.update(shop=new, draft=Draft())


def shown(path: Path) -> Any:
    return draft().values[path] if path in draft().values else value_at(shop(), path)


def set_value(path: Path, value: Any) -> None:
    draft().values[path] = value
    _try_draft()


def set_table(name: str, edit: Edit) -> None:
    draft().tables[name] = edit
    _try_draft()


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


def _try_draft() -> None:
    try:
        new = changed(shop(), draft().values)
        for edit in draft().tables.values():
            new = edit(new)
    except InputError as error:
        draft().error = error
    else:
        replace(new)
