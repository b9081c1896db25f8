"""The search box and the supplier filter, which appear where there are many products."""

from collections.abc import Mapping, Sequence

import streamlit as st

from core.report.answer import NO_SUPPLIER
from core.shop import Search
from ui.saving import state

Rows = Sequence[Mapping[str, object]]
"""Each has a `name` or a `product`, and may have a `sku` and a `supplier`."""

FEW_ROWS = 25
MOST_SHOWN = 1_000
EVERYTHING = Search()


def ask(key: str, rows: Rows) -> Search:
    if len(rows) <= FEW_ROWS:
        return EVERYTHING
    suppliers = {_cell(row, "supplier").casefold(): _cell(row, "supplier") for row in rows}
    with st.container(horizontal=True):
        words = st.text_input(
            "Search", placeholder="Name or SKU", key=f"search/{key}", persist_state="session"
        )
        if len(suppliers) == 1:
            return Search(words)
        supplier = st.selectbox(
            "Supplier",
            sorted(suppliers.values(), key=str.casefold),
            index=None,
            format_func=lambda name: name or NO_SUPPLIER,
            placeholder="All",
            key=f"supplier/{key}",
            persist_state="session",
        )
    return Search(words, supplier)


def places(rows: Rows, search: Search) -> list[int]:
    """Those of the rows to show. If that is not all of them, it says so."""
    found = [
        place
        for place, row in enumerate(rows)
        if search.fits(_cell(row, "name") or _cell(row, "product"), _cell(row, "sku"), _cell(row, "supplier"))
    ]
    if len(found) > MOST_SHOWN:
        st.caption(f"These are the first {MOST_SHOWN:,} of {len(found):,}. Search for the others.")
    elif rows and not found:
        st.caption("No product fits that search.")
    elif len(found) < len(rows):
        st.caption(f"Showing {len(found):,} of {len(rows):,}.")
    return found[:MOST_SHOWN]


def product(key: str) -> int:
    """The place of one of the shop's products. If none fits the search, the choice is among the first of all."""
    products = state.shop().products
    if len(products) == 1:
        return 0
    rows = [vars(each) for each in products]
    found = places(rows, ask(key, rows)) or range(min(len(rows), MOST_SHOWN))
    names = {products[place].name: place for place in found}
    return names[st.selectbox("Product", list(names), key=f"product/{key}", persist_state="session")]


def _cell(row: Mapping[str, object], field: str) -> str:
    return str(row.get(field) or "")
