"""Taking in a list of products. Each function takes the `key` under which its page keeps the upload."""

from typing import cast, get_args

import streamlit as st

from core.importing import Upload, list_upload
from core.readers import NONE, ProductList, Span
from ui.charts import figure
from ui.uploads import questions
from ui.widgets import text

_HELP = (
    "Shopify's, Square's, Loyverse's or WooCommerce's export of products, or your own sheet with columns such "
    "as product, SKU, price, cost, stock, supplier, pack, lead time and shelf life."
)


def held(key: str) -> Upload[ProductList] | None:
    return cast(Upload[ProductList] | None, st.session_state.get(f"{key}/upload"))


def drop(key: str) -> None:
    st.session_state.pop(f"{key}/upload", None)


def file_box(key: str, label: str = "Your list of products, with costs and stock") -> None:
    box = f"{key}/box/{st.session_state.get(f'{key}/edition', 0)}"

    def keep() -> None:
        file = st.session_state[box]
        if file:
            st.session_state[f"{key}/upload"] = list_upload(file.name, file.getvalue())
            st.session_state[f"{key}/edition"] = st.session_state.get(f"{key}/edition", 0) + 1

    st.file_uploader(label, key=box, on_change=keep, help=_HELP)


def understood(key: str) -> ProductList | None:
    """The list with an account of every row, or None while there is no file, or a question about it."""
    upload = held(key)
    if upload is None:
        return None
    st.subheader(text.literal(upload.names[0]), anchor=False)
    listed = questions.read_or_ask(upload, key)
    if listed:
        text.bullets(listed.notes)
        with st.expander("Correct how the list was read"):
            questions.corrections(upload, key, _corrections(listed))
            left_out = [{"row": row, "reason": why} for why, rows in listed.left_out.items() for row in rows]
            if left_out:
                figure.download("Download the rows that were left out", left_out, "rows-left-out")
    st.button("Remove this list", key=f"{key}/remove", on_click=drop, args=(key,), type="tertiary")
    return listed


def _corrections(listed: ProductList) -> questions.Corrections:
    headers = listed.headers[: questions.MOST_COLUMNS_OFFERED]
    return {
        "name_column": ("Name column", headers),
        "price_column": ("Selling price column", [*headers, NONE]),
        "cost_column": ("Cost column", [*headers, NONE]),
        "stock_column": ("Stock column", [*headers, NONE]),
        "lead_time_in": ("Lead times are in", get_args(Span)),
        **questions.SPELLING,
    }
