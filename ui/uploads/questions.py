"""What a reader has to ask about a file, and the owner's corrections to how it was read."""

import calendar
from collections.abc import Mapping, Sequence
from datetime import date
from typing import TypeVar

import pandas as pd
import streamlit as st

from core import InputError
from core.basics import Ambiguous
from core.importing import Upload
from core.readers import Period, ProductList, Sales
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
_EARLIEST, _LATEST = date(2000, 1, 1), date(2100, 1, 1)
_DATE_WIDTH = 150


def read_or_ask(upload: Upload[T], key: str, likely_period: Period | None = None) -> T | None:
    """None while a question or a refusal is on the page. `likely_period` is offered for a report without dates."""
    with st.spinner("Reading"):
        outcome = upload.read(state.shop())
    if upload.recalled:
        st.caption("Read with your answers for the last file that had these columns.")
    if not isinstance(outcome, InputError):
        return outcome
    if isinstance(outcome, Ambiguous) and outcome.field == "periods":
        _ask_for_period(outcome, upload, key, likely_period)
    elif isinstance(outcome, Ambiguous):
        _ask(outcome, upload, key)
    else:
        text.error(outcome)
    forget_button(upload, key)
    return None


def forget_button(upload: Upload[T], key: str) -> None:
    if upload.answers or upload.periods:
        st.button("Forget my answers", key=f"{key}/forget", on_click=upload.forget, type="tertiary")


def corrections(upload: Upload[T], key: str, offered: Corrections) -> None:
    for place, (field, (label, values)) in enumerate(offered.items()):
        if place % _CORRECTIONS_IN_A_ROW == 0:
            cells = st.columns(_CORRECTIONS_IN_A_ROW)
        with cells[place % _CORRECTIONS_IN_A_ROW]:
            _correction(upload.answers, f"{key}/{id(upload)}", field, label, values)


def period_correction(upload: Upload[T], key: str, reports: Mapping[str, Period]) -> None:
    file = next(iter(reports))
    if len(reports) > 1:
        file = st.selectbox(
            "Change the days that a report covers", list(reports), key=f"{key}/{id(upload)}/report"
        )
    else:
        st.caption("The days that the report covers")
    _period_form(upload, key, file, reports[file], "Use these days", is_asked=False)


def _ask_for_period(question: Ambiguous, upload: Upload[T], key: str, likely: Period | None) -> None:
    report = "this report" if [question.file] == upload.names else question.file
    st.warning(text.literal(f"One question first: which days does {report} cover? It has no dates in it."))
    _period_form(upload, key, question.file, likely, "Read it for these days", is_asked=True)
    _first_rows(question)
    st.caption("If its dates are in another file, such as a list of orders, give the two together.")


def _period_form(
    upload: Upload[T], key: str, file: str, shown: Period | None, action: str, *, is_asked: bool
) -> None:
    """A form, so that the files are read again once, with both days."""
    days = (shown.first, shown.last) if shown else (None, None)
    key = f"{key}/{id(upload)}/period/{file}/{days}"
    with st.form(key, border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            first, last = (
                st.date_input(
                    label,
                    day,
                    min(_EARLIEST, day or _EARLIEST),
                    max(_LATEST, day or _LATEST),
                    key=f"{key}/{label}",
                    format="YYYY-MM-DD",
                    width=_DATE_WIDTH,
                )
                for label, day in zip(("First day", "Last day"), days, strict=True)
            )
            is_sent = st.form_submit_button(action, type="primary" if is_asked else "secondary")
        if not is_sent:
            return
        try:
            if first is None or last is None:
                raise InputError("", "give both the first day and the last")
            upload.periods[file] = Period.of(first=first, last=last, file=file)
        except InputError as error:
            text.error(error)
            return
    st.rerun()


def _first_rows(question: Ambiguous) -> None:
    if question.rows:
        # The header stays a row, since its names may repeat or be missing.
        rows = pd.DataFrame(question.rows).fillna("")
        st.dataframe(rows.rename(columns=lambda place: f"Column {place + 1}"), hide_index=True)


def _ask(question: Ambiguous, upload: Upload[T], key: str) -> None:
    needs_naming = len(upload.names) > 1 and question.file not in question.reason
    about = f" about {question.file}" if needs_naming else ""
    mark = "" if question.reason.endswith("?") else "."
    st.warning(text.literal(f"One question first{about}: {question.reason}{mark}"))
    _first_rows(question)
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
