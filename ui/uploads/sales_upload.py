"""Taking in files of sales, and showing what was understood before any of it is used.

Each function takes the `key` under which its page keeps the upload in the session.
"""

from collections.abc import Hashable
from typing import cast, get_args

import pandas as pd
import streamlit as st

from core.basics import WEEK, InputError, counted, first_few
from core.importing import Upload, sales_upload, typed_upload
from core.limits import MAX_FILE_BYTES
from core.readers import NONE, Order, Preview, Sales, sample_export
from core.report.sales import NOT_USED, columns_read, sales_in_words, weeks_read
from core.shop import monday_of
from ui.charts import figure, reading
from ui.saving import state
from ui.uploads import questions
from ui.widgets import text

_SAMPLE = "A generated sample export"
_TYPED = "Typed figures"
_MOST_FILES_NAMED = 3
_MOST_WARNINGS = 3
_ROW_HEIGHT = 28


def held(key: str) -> Upload[Sales] | None:
    return cast(Upload[Sales] | None, st.session_state.get(f"{key}/upload"))


def drop(key: str) -> None:
    st.session_state.pop(f"{key}/upload", None)


def file_box(
    key: str,
    label: str = "Your till's export: CSV, Excel or OpenDocument, one file or several",
    *,
    adds: bool = False,
) -> None:
    """Files that are dropped in together replace those before, unless it `adds`. The box is then a new, empty one."""
    box = f"{key}/box/{st.session_state.get(f'{key}/edition', 0)}"

    def keep() -> None:
        files = [(file.name, file.getvalue()) for file in st.session_state[box]]
        if not files:
            return
        earlier = held(key) if adds or st.session_state.get(f"{key}/adding") else None
        st.session_state[f"{key}/edition"] = st.session_state.get(f"{key}/edition", 0) + 1
        if sum(len(data) for _, data in [*(earlier.files if earlier else ()), *files]) > MAX_FILE_BYTES:
            limit = f"are over {MAX_FILE_BYTES // 2**20} MB together; import them one after the other"
            st.session_state[f"{key}/refused"] = InputError("files", limit)
        else:
            st.session_state[f"{key}/upload"] = earlier.with_more(files) if earlier else sales_upload(files)

    st.file_uploader(label, key=box, on_change=keep, accept_multiple_files=True)
    refused = st.session_state.pop(f"{key}/refused", None)
    if refused:
        text.error(refused)
    upload = held(key)
    if upload and not adds and upload.names not in ([_SAMPLE], [_TYPED]):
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
    """The sales and how they were read, or None while there is no file, or a question about it."""
    sales = at_a_glance(key)
    if sales:
        in_detail(key, sales)
    return sales


def at_a_glance(key: str) -> Sales | None:
    """The first half of `understood`: what an owner should see before going on."""
    upload = held(key)
    if upload is None:
        st.caption("Only weekly totals are saved with your shop. Customers' details never are.")
        return None
    st.subheader(text.literal(first_few(upload.names, _MOST_FILES_NAMED)), anchor=False)
    sales = questions.read_or_ask(upload, key)
    if sales:
        text.say(sales_in_words(sales))
        warnings(sales)
        weeks_chart(sales)
    return sales


def warnings(sales: Sales) -> None:
    """One box, since a dozen monthly reports may each have the same doubt."""
    if not sales.warnings:
        return
    shown, rest = sales.warnings[:_MOST_WARNINGS], sales.warnings[_MOST_WARNINGS:]
    if rest:
        shown.append(f"The notes below have {len(rest)} more.")
    st.warning("\n\n".join(map(text.literal, shown)), icon=":material/warning:")


def weeks_chart(sales: Sales) -> None:
    figure.draw(reading.weeks(weeks_read(sales)))


def in_detail(key: str, sales: Sales) -> None:
    """The second half: the first rows with each column's role, the corrections, and an account of every row."""
    upload = held(key)
    if upload is None:
        return
    for preview in sales.previews if upload.names != [_TYPED] else ():
        _first_rows(preview, is_named=len(sales.previews) > 1)
    text.say(sales.account.in_words())
    with st.expander("Correct how it was read"):
        if sales.periods:
            questions.period_correction(upload, key, sales.periods)
        questions.corrections(upload, key, _corrections(sales))
        questions.forget_button(upload, key)  # some, such as how tables are joined, have no box above
    with st.expander("Check the totals and notes"):
        text.bullets(sales.notes)
        st.dataframe(sales.totals(), hide_index=True)
        if sales.skipped:
            text.bullets(f"{counted(rows, 'rows')}: {why}" for why, rows in sales.account.left_out.items())
            skipped = [{"row": row, "reason": why} for why, rows in sales.skipped.items() for row in rows]
            figure.download("Download every skipped row's number and reason", skipped, "skipped-rows")


def _first_rows(preview: Preview, *, is_named: bool) -> None:
    """The roles are the table's headings, and the file's own stay a row, since they may repeat or be missing."""
    columns = {str(place): column for place, column in enumerate(columns_read(preview))}
    unused: list[Hashable] = [place for place, column in columns.items() if column.role == NOT_USED]
    cells = pd.DataFrame({place: column.cells for place, column in columns.items()})
    file = preview.file if is_named else "the file"
    text.note(f"What each column was taken for, above the headings and first rows of {file}:")
    st.dataframe(
        cells.style.set_properties(pd.IndexSlice[:0, :], **{"font-weight": "bold"}).set_properties(
            unused, color=figure.GREY
        ),
        column_config={place: st.column_config.TextColumn(column.role) for place, column in columns.items()},
        hide_index=True,
        row_height=_ROW_HEIGHT,
        alt="The file's headings and first rows, under what each column was taken for.",
    )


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
