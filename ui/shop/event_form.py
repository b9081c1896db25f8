"""The form that adds an event, or changes one."""

from datetime import date
from functools import partial
from typing import NamedTuple

import streamlit as st

from core import InputError
from core.editing import categories_of, with_event
from core.report.sales import TRADES
from core.shop import Event, Shop
from ui.saving import state
from ui.widgets import boxes
from ui.widgets.tables import Row

_FORM = "event/form"
_ANOTHER = "Another figure"
_TIMES = "Times the usual trade"
_LABELS = {
    "name": "Name",
    "first": "First day",
    "last": "Last day",
    "trade": "Trade on those days",
    "price_cut": "Price cut (%)",
}
_EARLIEST, _LATEST = date(1970, 1, 1), date(2200, 1, 1)


class _Form(NamedTuple):
    edition: int = 0
    """A new edition has new widgets, with nothing typed in them."""
    event: Event | None = None
    """The one that is being changed."""


def begin(event: Event | None = None) -> None:
    st.session_state[_FORM] = _Form(_form().edition + 1, event)


def _form() -> _Form:
    form: _Form = st.session_state.get(_FORM, _Form())
    return form


def show() -> None:
    edition, old = _form()
    key = f"event/{edition}"
    st.subheader("Change the event" if old else "Add an event", anchor=False)
    name = st.text_input(
        _LABELS["name"],
        old.name if old else "",
        placeholder="Summer holiday, street fair, sale",
        key=f"{key}/name",
        persist_state="session",
    )
    with st.container(horizontal=True, wrap=False):
        first = _day("first", key, old.first if old else None)
        last = _day("last", key, old.last if old else None, help="Leave it empty for a single day.")
    row: Row = {"name": name, "first": first, "last": last}
    words = _trade_in_words(key, old)
    if words == _ANOTHER:
        example = "1.2 is a fifth busier, and 0.8 a fifth quieter."
        row["trade"] = boxes.ask(
            _TIMES, f"{key}/times", boxes.COUNT, old.trade if old else None, help=example
        )
    elif words:
        row["trade"] = next(trade for trade, its_words in TRADES.items() if its_words == words)
    has_more = bool(old and (old.products or old.category or old.price_cut or old.yearly))
    with st.expander("Only some products, a price cut, every year", expanded=has_more):
        row |= _more(key, old)
    with st.container(horizontal=True):
        saves = st.button("Save the event" if old else "Add the event", type="primary")
        if old:
            st.button("Cancel", on_click=begin)
    if saves and state.submit(
        partial(_saved, row=row, old=old), f"{name.strip()} is saved, and is in the plan."
    ):
        begin()
        st.rerun()


def _day(field: str, key: str, day: date | None, help: str | None = None) -> date | None:
    return st.date_input(
        _LABELS[field],
        day,
        _EARLIEST,
        _LATEST,
        format="YYYY-MM-DD",
        key=f"{key}/{field}",
        help=help,
        persist_state="session",
    )


def _trade_in_words(key: str, old: Event | None) -> str | None:
    options = [*TRADES.values(), _ANOTHER]
    place = options.index(TRADES.get(old.trade, _ANOTHER)) if old else None
    return st.radio(
        _LABELS["trade"], options, place, horizontal=True, key=f"{key}/trade", persist_state="session"
    )


def _more(key: str, old: Event | None) -> Row:
    """What the event names stays on offer even if the shop lacks it, so that only the owner takes it out."""
    shop = state.shop()
    own_products, own_category = (old.products, old.category) if old else ((), "")
    products = list(dict.fromkeys([*(product.name for product in shop.products), *own_products]))
    categories = list(dict.fromkeys(["", *(each.category for each in categories_of(shop)), own_category]))
    row: Row = {}
    row["products"] = st.multiselect(
        "Only these products",
        products,
        own_products,
        placeholder="The whole shop",
        key=f"{key}/products",
        persist_state="session",
    )
    if any(categories):
        row["category"] = st.selectbox(
            "Only this category",
            categories,
            categories.index(own_category),
            format_func=lambda category: category or "Not by category",
            help="With products too, the event moves both.",
            key=f"{key}/category",
            persist_state="session",
        )
    cut = old.price_cut if old and old.price_cut else None
    row["price_cut"] = boxes.ask(_LABELS["price_cut"], f"{key}/cut", boxes.PERCENT, cut, placeholder="none")
    row["yearly"] = st.checkbox(
        "Every year, on the same dates",
        bool(old and old.yearly),
        key=f"{key}/yearly",
        persist_state="session",
    )
    return row


def _saved(shop: Shop, row: Row, old: Event | None) -> Shop:
    """A refusal names the field as this form does."""
    try:
        return with_event(shop, row, old)
    except InputError as error:
        if error.field != "trade":
            raise InputError(_LABELS.get(error.field, error.field), error.reason) from None
        if "trade" in row:
            raise InputError(_TIMES, error.reason) from None
        raise InputError(_LABELS["trade"], "is not chosen; pick one, such as Shut") from None
