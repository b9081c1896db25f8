"""The owner's word on one line, wherever it is shown: stopping it, its limits, and clearing its stock."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

import streamlit as st

from core.editing import (
    NO_RULES,
    clearance_of,
    has_rules,
    weeks_of,
    with_clearance,
    with_rules,
    without_event,
)
from core.report.sales import event_in_words
from core.report.week import rules_in_words, stopped_in_words
from core.shop import Product, Shop
from ui.saving import state
from ui.widgets import boxes, fields, tables, text

LAST_TOUCHED = "line rules/last touched"
"""A line that is stopped leaves the order, and has to stay in view for the owner to change their mind."""

_HELP = {
    "reorder": "Without it the product is never ordered again. Its stock still sells.",
    "last_sale": "Nothing sells after this day, such as 24 December for a Christmas line.",
    "salvage": "What one unit fetches if it is still unsold after the last day of sale. At most its cost.",
    "min_stock": "Each delivery fills the shelf to at least this, unless there is no cash for it.",
    "max_stock": "No delivery fills the shelf past this: what the chiller holds.",
    "like": "It takes that product's seasons, and its sales too if it has none of its own.",
}
_KINDS: dict[str, Callable[..., tables.Column]] = {
    "reorder": tables.tick,
    "last_sale": tables.day,
    "salvage": tables.money,
    "min_stock": tables.count,
    "max_stock": tables.count,
    "like": tables.words,
}
COLUMNS = {field: kind(text.label(field), help=_HELP[field]) for field, kind in _KINDS.items()}
_USUAL_WEEKS = 4
_DAY_WIDTH = 172
"""In pixels. Half a narrow column would cut off the day."""


def show(shop: Shop, product: Product, clearance_first: bool = False) -> None:
    key = f"line rules/{st.session_state['page']}/{product.name}"
    clearance = clearance_of(shop, product)
    if has_rules(product):
        text.note(rules_in_words(product, shop.currency))
    if clearance:
        text.note(event_in_words(clearance))
    with st.container(horizontal=True):
        if product.reorder:
            stop_button("Stop ordering this", [product])
        elif clearance:
            done = f"The clearance of {product.name} is called off. It is still not reordered."
            _button("Call off the clearance", [product], partial(without_event, event=clearance), done)
        else:
            again = partial(with_rules, names=[product.name], rules={"reorder": True})
            _button("Order this again", [product], again, f"{product.name} can be ordered again.")
    folds: list[tuple[str, Callable[[Shop, Product, str], None]]] = [("Last sale, least and most", _limits)]
    if product.stock or product.on_order:
        title = "Change the clearance" if clearance else "Plan a clearance"
        folds.insert(0 if clearance_first else 1, (title, _clearance))
    for title, form in folds:
        with st.expander(
            title, key=f"{key}/{title}/{hash((product.reorder, clearance))}", on_change="rerun"
        ) as fold:
            if fold.open:
                form(shop, product, key)


def stop_button(label: str, products: Sequence[Product]) -> None:
    stop = partial(with_rules, names=[product.name for product in products], rules={"reorder": False})
    _button(label, products, stop, stopped_in_words(products))


def _button(label: str, products: Sequence[Product], edit: Callable[[Shop], Shop], done: str) -> None:
    """Its key names its products, so that a second click cannot fall on the line that takes their place."""
    names = tuple(product.name for product in products)
    st.button(label, key=f"line rules/{label}/{hash(names)}", on_click=_apply, args=(names[0], edit, done))


def _apply(name: str, edit: Callable[[Shop], Shop], done: str) -> None:
    st.session_state[LAST_TOUCHED] = name
    state.apply(edit, done)


def _submit(product: Product, edit: Callable[[Shop], Shop], done: str) -> None:
    st.session_state[LAST_TOUCHED] = product.name
    if state.submit(edit, done):
        st.rerun()


def _limits(shop: Shop, product: Product, key: str) -> None:
    """A form, since each saved figure has the order worked out again. Its keys change with what is saved."""
    key = f"{key}/{hash(tuple(getattr(product, field) for field in COLUMNS))}"
    others = [other.name for other in shop.products if other is not product]
    like = next((name for name in others if name.casefold() == product.like.casefold()), None)
    # Only a box that is empty by default can be emptied again.
    st.session_state.setdefault(f"{key}/last_sale", product.last_sale)
    st.session_state.setdefault(f"{key}/like", like)
    typed: tables.Row = {}
    with st.form(f"{key}/limits", border=False):
        with st.container(horizontal=True, wrap=False):
            typed["last_sale"] = _day(key, "last_sale", None)
            typed["salvage"] = _figure(key, "salvage", boxes.MONEY, product.salvage or None, shop.currency)
        with st.container(horizontal=True, wrap=False):
            typed["min_stock"] = _figure(key, "min_stock", boxes.COUNT, product.min_stock or None)
            typed["max_stock"] = _figure(key, "max_stock", boxes.COUNT, product.max_stock)
        if others:
            typed["like"] = st.selectbox(
                text.label("like"),
                others,
                None,
                key=f"{key}/like",
                help=_HELP["like"],
                placeholder="No other",
            )
        with st.container(horizontal=True):
            save = st.form_submit_button("Save", type="primary")
            lift = has_rules(product) and st.form_submit_button("Lift them all")
    if save:
        _submit(
            product,
            partial(with_rules, names=[product.name], rules=typed),
            f"Your word on {product.name} is saved.",
        )
    elif lift:
        is_cleared = clearance_of(shop, product) is not None
        rules = NO_RULES | {"reorder": not is_cleared}
        ordered = "stays stopped for its clearance" if is_cleared else "is ordered as usual"
        done = f"{product.name} has no limits of yours now, and {ordered}. Undo takes this back."
        _submit(product, partial(with_rules, names=[product.name], rules=rules), done)


def _clearance(shop: Shop, product: Product, key: str) -> None:
    planned = clearance_of(shop, product)
    key = f"{key}/{hash(planned)}"
    text.note(
        f"You have {product.stock:,}. Past sales cannot say how many will go at a lower price, so give your own "
        f"guess. No more will be ordered.{' This replaces the clearance that is planned.' if planned else ''}"
    )
    first, weeks = shop.as_of, _USUAL_WEEKS
    if planned:
        first = max(planned.first, shop.as_of)
        weeks = weeks_of(shop, planned)
    typed: tables.Row = {}
    with st.form(f"{key}/clearance", border=False):
        with st.container(horizontal=True, wrap=False):
            typed["price_cut"] = _figure(key, "price_cut", boxes.PERCENT, planned and planned.price_cut, "%")
            typed["clears"] = _figure(key, "clears", boxes.COUNT, planned and planned.clears)
        with st.container(horizontal=True, wrap=False):
            typed["clearance_starts"] = _day(key, "clearance_starts", first)
            typed["clearance_weeks"] = _figure(key, "clearance_weeks", boxes.COUNT, weeks)
        start = st.form_submit_button("Plan the clearance", type="primary")
    if start:
        done = f"The clearance is planned. {stopped_in_words([product])}"
        _submit(product, partial(with_clearance, name=product.name, row=typed), done)


def _figure(
    key: str, field: str, notation: boxes.Notation[boxes.T], figure: object, unit: str = ""
) -> boxes.T:
    label = text.as_label(f"{text.label(field)} ({unit})" if unit else text.label(field))
    return notation.read(
        st.text_input(label, notation.shown(figure), key=f"{key}/{field}", help=_HELP.get(field))
    )


def _day(key: str, field: str, usual: date | None) -> object:
    return st.date_input(
        text.label(field),
        usual,
        fields.FIRST_DAY,
        fields.LAST_DAY,
        key=f"{key}/{field}",
        help=_HELP.get(field),
        format="YYYY-MM-DD",
        width=_DAY_WIDTH,
    )
