"""Taking in files of sales, and showing what was understood before any of it is used.

Each function takes the `key` under which its page keeps the upload in the session.
"""

from typing import cast, get_args

import streamlit as st

from core.model import MAX_FILE_BYTES, InputError, as_day, counted, first_few
from core.readers import NONE, Order, Sales, sample_export
from core.shop import WEEK, Upload, monday_of, sales_upload, typed_upload
from ui.charts import figure
from ui.owner import questions
from ui.saving import state
from ui.widgets import text

_SAMPLE = "A generated sample export"
_TYPED = "Typed figures"
_MOST_FILES_NAMED = 4


def held(key: str) -> Upload[Sales] | None:
    return cast(Upload[Sales] | None, st.session_state.get(f"{key}/upload"))


def drop(key: str) -> None:
    st.session_state.pop(f"{key}/upload", None)


def file_box(
    key: str, label: str = "Your till's export: CSV, Excel or OpenDocument, one file or several"
) -> None:
    """Files that are dropped in together replace those before. The box is then a new, empty one."""
    box = f"{key}/box/{st.session_state.get(f'{key}/edition', 0)}"

    def keep() -> None:
        files = [(file.name, file.getvalue()) for file in st.session_state[box]]
        if not files:
            return
        earlier = held(key)
        if earlier and st.session_state.get(f"{key}/adding"):
            files = [*earlier.files, *files]
        st.session_state[f"{key}/edition"] = st.session_state.get(f"{key}/edition", 0) + 1
        if sum(len(data) for _, data in files) > MAX_FILE_BYTES:
            limit = f"are over {MAX_FILE_BYTES // 2**20} MB together; import them one after the other"
            st.session_state[f"{key}/refused"] = InputError("files", limit)
        else:
            st.session_state[f"{key}/upload"] = sales_upload(files)

    st.file_uploader(label, key=box, on_change=keep, accept_multiple_files=True)
    refused = st.session_state.pop(f"{key}/refused", None)
    if refused:
        text.error(refused)
    upload = held(key)
    if upload and upload.names not in ([_SAMPLE], [_TYPED]):
        st.checkbox("Add the next file to these", key=f"{key}/adding")


def sample_button(key: str) -> None:
    def keep() -> None:
        sample = sample_export(monday_of(state.shop().start))
        st.session_state[f"{key}/upload"] = sales_upload([(_SAMPLE, sample)])

    st.button("Try a generated sample", on_click=keep)


def typing_box(key: str) -> None:
    def keep() -> None:
        typed = st.session_state[f"{key}/typed"].strip()
        if typed:
            st.session_state[f"{key}/upload"] = typed_upload(_TYPED, typed)

    st.text_area(
        "Or type each week's sales, oldest first, or paste cells",
        key=f"{key}/typed",
        height=110,
        placeholder="31 28 35 30 41",
        on_change=keep,
        persist_state="session",
    )


def take(key: str) -> Sales | None:
    """Every way to give sales, and then what was `understood`."""
    files, typing = st.columns(2)
    with files:
        file_box(key)
        sample_button(key)
    with typing:
        typing_box(key)
    return understood(key)


def understood(key: str) -> Sales | None:
    """The sales with an account of every row, or None while there is no file, or a question about it."""
    upload = held(key)
    if upload is None:
        st.caption("Only weekly totals are saved with your shop. Customers' details never are.")
        return None
    st.subheader(text.literal(first_few(upload.names, _MOST_FILES_NAMED)), anchor=False)
    sales = questions.read_or_ask(upload, key)
    if sales is None:
        return None
    span = f", from {as_day(sales.weeks[0])} to the week of {as_day(sales.weeks[-1])}" if sales.weeks else ""
    text.say(f"{counted(len(sales.names), 'products')} over {counted(sales.units.shape[1], 'weeks')}{span}.")
    text.bullets([sales.account.in_words(), *sales.notes])
    with st.expander("Check the totals"):
        st.dataframe(sales.totals(), hide_index=True)
        if sales.skipped:
            text.bullets(f"{counted(rows, 'rows')}: {why}" for why, rows in sales.account.left_out.items())
            skipped = [{"row": row, "reason": why} for why, rows in sales.skipped.items() for row in rows]
            figure.download("Download every skipped row's number and reason", skipped, "skipped-rows")
    with st.expander("Correct how it was read"):
        questions.corrections(upload, key, _corrections(sales))
    return sales


def _corrections(sales: Sales) -> questions.Corrections:
    headers = sales.layout.headers[: questions.MOST_COLUMNS_OFFERED]
    return {
        "date_column": ("Date column", headers),
        "product_column": ("Product column", [*headers, NONE]),
        "quantity_column": ("Quantity column", [*headers, NONE]),
        "price_column": ("Price column", [*headers, NONE]),
        "price_is": ("A price is for one", ["unit", "line"]),
        "tax": ("In its prices, the file's tax is", ["included", "added"]),
        "negatives": ("Negative units are", ["returns", "sales"]),
        "unknown_statuses": ("Rows of unknown status", ["count", "skip"]),
        "dates": ("Dates", get_args(Order)),
        **questions.SPELLING,
        "week_start": ("Weeks start on", range(WEEK.days)),
    }
