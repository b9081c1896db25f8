"""What a reader has to ask about a file, and the owner's corrections to how it was read."""

import calendar
from collections.abc import Mapping, Sequence
from typing import TypeVar

import pandas as pd
import streamlit as st

from core import InputError
from core.model import Ambiguous
from core.readers import ProductList, Sales
from core.shop import Upload
from ui.saving import state
from ui.widgets import text

T = TypeVar("T", Sales, ProductList)

Choice = str | int
"""An answer about how to read a file, such as a column's name or a day of the week."""
Corrections = Mapping[str, tuple[str, Sequence[Choice]]]
"""For each field of a reading, its label and the answers to offer."""

MOST_COLUMNS_OFFERED = 200
SPELLING: Corrections = {
    "decimal": ("Decimal mark", ["dot", "comma"]),
    "encoding": ("Encoding", ["utf-8", "cp1252", "cp1250", "cp1251", "cp932", "gb18030", "mac_roman"]),
}

_FROM_THE_FILE = "As the file suggests"
_CORRECTIONS_IN_A_ROW = 3


def read_or_ask(upload: Upload[T], key: str) -> T | None:
    """None while a question or a refusal is on the page."""
    with st.spinner("Reading"):
        outcome = upload.read(state.shop())
    if upload.recalled:
        st.caption("Read with your answers for the last file that had these columns.")
    if not isinstance(outcome, InputError):
        return outcome
    if isinstance(outcome, Ambiguous):
        _ask(outcome, upload, key)
    else:
        text.error(outcome)
    if upload.answers:
        st.button("Forget my answers", key=f"{key}/forget", on_click=upload.forget, type="tertiary")
    return None


def corrections(upload: Upload[T], key: str, offered: Corrections) -> None:
    for place, (field, (label, values)) in enumerate(offered.items()):
        if place % _CORRECTIONS_IN_A_ROW == 0:
            cells = st.columns(_CORRECTIONS_IN_A_ROW)
        with cells[place % _CORRECTIONS_IN_A_ROW]:
            _correction(upload.answers, f"{key}/{id(upload)}", field, label, values)


def _ask(question: Ambiguous, upload: Upload[T], key: str) -> None:
    about = f" about {question.file}" if question.file and len(upload.names) > 1 else ""
    mark = "" if question.reason.endswith("?") else "."
    st.warning(text.literal(f"One question first{about}: {question.reason}{mark}"))
    if question.rows:
        # The header stays a row, since its names may repeat or be missing.
        rows = pd.DataFrame(question.rows).fillna("")
        st.dataframe(rows.rename(columns=lambda place: f"Column {place + 1}"), hide_index=True)
    for value in sorted(question.choices, key=lambda value: value != question.likely):
        is_likely = value == question.likely
        st.button(
            text.as_label(question.choices[value] + (" (likely)" if is_likely else "")),
            key=f"{key}/answer/{value}",
            type="primary" if is_likely else "secondary",
            on_click=upload.answers.update,
            args=({question.field: value},),
        )


def _correction(
    answers: dict[str, Choice], key: str, field: str, label: str, values: Sequence[Choice]
) -> None:
    now = answers.get(field)
    key = f"{key}/{field}/{now}"
    options = list(dict.fromkeys([None, *values, now]))

    def store() -> None:
        chosen = st.session_state[key]
        if chosen is None:
            answers.pop(field, None)
        else:
            answers[field] = chosen

    def shown(value: Choice | None) -> str:
        if field == "week_start":
            return "As in your shop" if value is None else calendar.day_name[int(value)]
        return _FROM_THE_FILE if value is None else str(value)

    st.selectbox(label, options, options.index(now), format_func=shown, key=key, on_change=store)
