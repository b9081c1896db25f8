"""Merging two of the shop's products, and splitting one."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.importing import stock_of_part, with_merged, with_split
from core.report.sales import look_alikes_in_words, merge_in_words
from core.shop import Shop
from ui.saving import state
from ui.widgets import boxes, text

_KEY = "products/merge"


def show(shop: Shop) -> None:
    with st.expander("Merge or split products", key=_KEY, on_change="rerun") as fold:
        if fold.open:
            _merge(shop)
            st.divider()
            _split(shop)


def two_products(key: str, gone: Sequence[str], kept: Sequence[str]) -> tuple[str, str] | None:
    """The one to merge and the one to keep, once both are chosen. The boxes empty when a product comes or goes."""
    left, right = st.columns(2)
    edition = hash((*gone, *kept))
    name = left.selectbox(
        "Merge this product", gone, index=None, key=f"{key}/gone/{edition}", placeholder="Choose or type"
    )
    into = right.selectbox(
        "Into this one, which stays",
        kept,
        index=None,
        key=f"{key}/kept/{edition}",
        placeholder="Choose or type",
    )
    if name and name == into:
        st.caption("Choose two different products.")
    return (name, into) if name and into and name != into else None


def _merge(shop: Shop) -> None:
    st.markdown("**Merge two that are really one**")
    if len(shop.products) == 1:
        st.caption("You have only one product.")
        return
    alike = look_alikes_in_words(shop)
    text.note(alike or "Such as a product that the till has under an old name and a new one.")
    names = sorted((product.name for product in shop.products), key=str.casefold)
    pair = two_products(_KEY, names, names)
    if pair:
        name, into = pair
        text.bullets(merge_in_words(shop, name, into))
        done = f"“{name}” is now part of “{into}”. Undo, or a split, brings it back."
        if st.button("Merge them", type="primary") and state.submit(
            partial(with_merged, name=name, into=into), done
        ):
            st.rerun()


def _split(shop: Shop) -> None:
    st.markdown("**Split one that is really two**")
    parts = {
        f"{part.name}, from {whole.name}": (whole, part) for whole in shop.products for part in whole.parts
    }
    if not parts:
        st.caption(
            "Whatever you merge, or an import takes for one product, can be split here. There is none yet."
        )
        return
    key = f"{_KEY}/part/{hash(tuple(parts))}"
    chosen = st.selectbox("Split off", list(parts), index=None, key=key, placeholder="Choose or type")
    if chosen is None:
        return
    whole, part = parts[chosen]
    text.say(
        f"“{part.name}” becomes a product of its own, with its own past sales. No import will join them again."
    )
    stock = stock_of_part(whole, part)
    stock_key = f"{key}/{chosen}/{whole.stock}"
    with st.container(width=320):
        typed = (
            boxes.ask(f"Its share of the {whole.stock:,} in stock", stock_key, boxes.COUNT, stock)
            if whole.stock
            else 0
        )
    split = partial(with_split, name=whole.name, part_name=part.name, stock=typed)
    done = f"“{part.name}” is a product of its own. Check its price and cost."
    if st.button("Split them", type="primary") and state.submit(split, done, spent=[f"typed/{stock_key}"]):
        st.rerun()
