"""Taking in a file of sales, and showing what was understood before any of it is used."""

import calendar
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import get_args

import streamlit as st

from core import InputError
from core.model import Ambiguous, as_day, counted
from core.readers import NONE, Order, Reading, Sales, read_sales, read_typed, sample_export
from core.shop import monday_of
from ui.charts import figure
from ui.saving import state
from ui.widgets import text

_FROM_THE_FILE = "As the file suggests"
_MOST_COLUMNS_OFFERED = 200
_CORRECTIONS_IN_A_ROW = 3

Choice = str | int
"""An answer about how to read a file, such as a column's name or a day of the week."""


@dataclass
class Source:
    """It lives in the session's memory alone, packed, so that it can be read again after a correction."""

    name: str
    packed: bytes
    typed: bool = False
    settled: dict[str, Choice] = field(default_factory=dict)
    read: tuple[Reading, Sales | InputError] | None = None

    def sales(self) -> Sales | InputError:
        reading = Reading.of(**{"week_start": state.shop().start.weekday(), **self.settled})
        if self.read is None or self.read[0] != reading:
            try:
                data = zlib.decompress(self.packed)
                self.read = (
                    reading,
                    read_typed(data.decode(), reading) if self.typed else read_sales(data, reading),
                )
            except InputError as error:
                self.read = reading, error.with_traceback(None)  # a traceback would hold on to the rows
        return self.read[1]


def take() -> Sales | None:
    edition = st.session_state.get("sales/edition", 0)
    upload, typing = st.columns(2)
    with upload:
        key = f"sales/upload/{edition}"
        st.file_uploader(
            "Your till's export: CSV, Excel or OpenDocument", key=key, on_change=_uploaded, args=(key,)
        )
        sample = "A generated sample export"
        st.button(
            "Try a generated sample",
            on_click=lambda: _keep(sample, sample_export(monday_of(state.shop().start))),
        )
    with typing:
        st.text_area(
            "Or type each week's sales, oldest first, or paste cells",
            key="sales/typed",
            height=110,
            placeholder="31 28 35 30 41",
            on_change=_typed,
            persist_state="session",
        )
    source = st.session_state.get("sales/source")
    if not source:
        st.caption("Only weekly totals are saved with your shop. Customers' details never are.")
        return None
    st.subheader(text.literal(source.name), anchor=False)
    with st.spinner("Reading"):
        sales = source.sales()
    if isinstance(sales, Sales):
        _understood(sales, source)
        return sales
    if isinstance(sales, Ambiguous):
        ask(sales, source.settled)
    else:
        text.error(sales)
    if source.settled:
        st.button("Forget my corrections", on_click=source.settled.clear)
    return None


def ask(question: Ambiguous, settled: dict[str, Choice]) -> None:
    st.warning(text.literal(f"One question first: {question.reason}."))
    for value, means in question.choices.items():
        st.button(
            text.literal(means),
            key=f"settle/{value}",
            on_click=settled.update,
            args=({question.field: value},),
        )


def _keep(name: str, data: bytes, typed: bool = False) -> None:
    st.session_state["sales/source"] = Source(name, zlib.compress(data, 1), typed)
    st.session_state["sales/edition"] = st.session_state.get("sales/edition", 0) + 1  # a new, empty uploader


def _uploaded(key: str) -> None:
    file = st.session_state[key]
    if file:
        _keep(file.name, file.getvalue())


def _typed() -> None:
    typed = st.session_state["sales/typed"].strip()
    if typed:
        _keep("Typed figures", typed.encode(errors="replace"), typed=True)


def _understood(sales: Sales, source: Source) -> None:
    span = f", from {as_day(sales.weeks[0])} to the week of {as_day(sales.weeks[-1])}" if sales.weeks else ""
    text.say(f"{counted(len(sales.names), 'products')} over {counted(sales.units.shape[1], 'weeks')}{span}.")
    text.bullets(sales.notes)
    with st.expander("Check the totals"):
        st.dataframe(sales.totals(), hide_index=True)
        if sales.skipped:
            skipped = [{"row": row, "reason": why} for why, rows in sales.skipped.items() for row in rows]
            figure.download("Download every skipped row's number and reason", skipped, "skipped-rows")
    with st.expander("Correct how it was read"):
        columns = [*sales.layout.headers[:_MOST_COLUMNS_OFFERED], NONE]
        options: dict[str, tuple[str, Sequence[Choice]]] = {
            "date_column": ("Date column", columns[:-1]),
            "product_column": ("Product column", columns),
            "quantity_column": ("Quantity column", columns),
            "dates": ("Dates", list(get_args(Order))),
            "decimal": ("Decimal mark", ["dot", "comma"]),
            "encoding": (
                "Encoding",
                ["utf-8", "cp1252", "cp1250", "cp1251", "cp932", "gb18030", "mac_roman"],
            ),
            "week_start": ("Weeks start on", list(range(7))),
        }
        for place, (name, (label, values)) in enumerate(options.items()):
            if place % _CORRECTIONS_IN_A_ROW == 0:
                cells = st.columns(_CORRECTIONS_IN_A_ROW)
            with cells[place % _CORRECTIONS_IN_A_ROW]:
                _correction(source, name, label, values)


def _correction(source: Source, name: str, label: str, values: Sequence[Choice]) -> None:
    now = source.settled.get(name)
    key = f"correct/{st.session_state['sales/edition']}/{name}/{now}"
    options = list(dict.fromkeys([None, *values, now]))

    def store() -> None:
        source.settled[name] = st.session_state[key]
        if source.settled[name] is None:
            del source.settled[name]

    def shown(value: Choice | None) -> str:
        if name == "week_start":
            return "As in your shop" if value is None else calendar.day_name[int(value)]
        return _FROM_THE_FILE if value is None else str(value)

    st.selectbox(label, options, options.index(now), format_func=shown, key=key, on_change=store)
