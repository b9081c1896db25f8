"""The visitor's shop, as the pages read and change it.

Session state holds one keeper, and the keeper one `Tab`. Each change here is a single step on that.
"""

import dataclasses
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import cast

import streamlit as st

from core import InputError
from core.advice import Settings
from core.editing import Path, value_at
from core.ledger import with_balance
from core.model import Question, as_assortment
from core.readers import TypedFigure
from core.shop import Shop
from ui.hosting import data_folder
from ui.saving.in_browser import InBrowser
from ui.saving.keeper import Keeper
from ui.saving.on_disk import OnDisk
from ui.saving.tab import Draft, Edit, Tab
from ui.widgets import text


def keeper() -> Keeper:
    if "keeper" not in st.session_state:
        folder = data_folder()
        st.session_state["keeper"] = OnDisk(folder) if folder else InBrowser()
    return cast(Keeper, st.session_state["keeper"])


def shop() -> Shop:
    return keeper().tab.shop


def draft() -> Draft:
    return keeper().tab.draft


def settings(problem: Question) -> Settings:
    solving = dict(st.session_state.get("solving", {}))
    if as_assortment(problem).beyond_one_product_models():  # the choice is not offered for such a shop
        solving.pop("method", None)
    return Settings.of(max_sacrifice=shop().max_sacrifice, **solving)


def replace(new: Shop) -> None:
    keeper().change(lambda tab: tab.with_shop(new))


def drop_draft() -> None:
    keeper().change(lambda tab: tab.with_shop(tab.shop))


def shown(path: Path) -> object:
    tab = keeper().tab
    return tab.draft.values[path] if path in tab.draft.values else value_at(tab.shop, path)


def set_value(path: Path, value: object) -> None:
    keeper().change(lambda tab: tab.with_entry(Draft(values={path: value})))


def set_target(path: Path, target: object) -> None:
    """`path` ends in "served" or "service". A shop on auto has no share to serve."""
    set_value(path, None if path[-1] == "served" and target == "auto" else target)


def set_balance(cash: TypedFigure, day: date) -> None:
    """With its date. What cannot be a balance waits as any other entry does, and the date stays as it was."""

    def step(tab: Tab) -> Tab:
        if isinstance(cash, int | float):
            with suppress(InputError):
                tab = dataclasses.replace(tab, shop=with_balance(tab.shop, cash, day))
        return tab.with_entry(Draft(values={("cash",): cash}))

    keeper().change(step)


def set_table(name: str, edit: Edit, drawn_from: Tab) -> None:
    """A table sends all its rows. If they predate another tab's work, saving them must be a conflict."""

    def step(tab: Tab) -> Tab:
        if drawn_from.followed < tab.followed:
            tab = drawn_from
        return tab.with_entry(Draft(tables={name: edit}))

    keeper().change(step)


def apply(edit: Edit, done: str = "") -> None:
    """A button's change. What was `done`, or why it was refused, is shown once."""
    try:
        keeper().change(lambda tab: tab.with_shop(edit(tab.shop)))
    except InputError as error:
        st.session_state["refused"] = error
    else:
        st.session_state["done"] = done


def submit(edit: Edit, done: str = "", spent: Sequence[str] = ()) -> bool:
    """For a form's last button: whether it was done. A refusal is shown beside it, and the form stays filled in.

    Otherwise whatever the session holds under the keys in `spent` is forgotten.
    """
    apply(edit, done)
    refused = st.session_state.pop("refused", None)
    if refused:
        text.error(refused)
        return False
    for key in spent:
        st.session_state.pop(key, None)
    return True


def apply_and_go(edit: Edit, done: str, page: str = "pages/this_week.py", spent: Sequence[str] = ()) -> None:
    if submit(edit, done, spent):
        st.switch_page(page)


def sound() -> bool:
    """Whether the shop is what the inputs show. If it is not, says what to mend."""
    error = draft().error
    if error:
        text.error(error, products=len(shop().products))
        st.button("Undo what I typed", on_click=drop_draft)
    return error is None
