"""The form that closes a week, or corrects one."""

from typing import Any

import streamlit as st

from core import InputError
from core.readers import typed_number
from core.report import differences, oversold
from core.shop import Entry, as_typed, filled_entry
from ui.saving import state
from ui.widgets import fields, text

_COLUMNS = {
    "ordered": "Units ordered",
    "sold": "Units sold",
    "sold_out": "Sold out",
    "stock": "Stock counted",
}


def form(entry: Entry, correcting: bool) -> Entry | None:
    """The entry as the form has it, once it is complete. Counts follow the arithmetic until typed over."""
    name = f"week/{entry.start}/{hash(entry) if correcting else len(entry.lines)}/{st.session_state.get('replaced')}"
    given, cash = as_typed(entry) if correcting else ([{} for _ in entry.lines], None)
    kept = st.session_state.setdefault(name, {"cash": cash, "lines": {}})
    typed = [
        kept["lines"].setdefault(line.product, own) for line, own in zip(entry.lines, given, strict=True)
    ]
    fault = None
    try:
        shown = filled_entry(entry, typed, kept["cash"])
    except InputError as error:
        shown, fault = entry, error
    rows = [
        {field: getattr(line, field) if "sold" in given or field == "ordered" else None for field in _COLUMNS}
        | given
        for line, given in zip(shown.lines, typed, strict=True)
    ]
    if len(rows) == 1:
        _one_product(name, rows[0], typed[0])
    else:
        _many_products(name, entry, rows, typed)
    complete = all("sold" in given for given in typed)
    with st.container(width=320):
        label = text.literal(f"Bank balance at the week's end ({state.shop().currency})")
        balance = shown.cash if complete and not fault else kept["cash"]
        _input(st.text_input, label, f"{name}/cash", fields.spelt(balance), kept, "cash")
    if not fault and (doubts := oversold(shown)):
        st.warning(text.literal(" ".join(doubts[:4])))
    if fault:
        text.error(fault)
    elif not complete:
        st.caption("Enter the units sold. The stock and the balance are then worked out for you to check.")
    elif found := differences(shown, state.shop().currency):
        st.info(text.literal(" ".join([*found[:6], "Your counted figures are the ones that are kept."])))
    return shown if complete and not fault else None


def _remember(given: dict[str, Any], field: str, value: Any) -> None:
    if field == "cash":
        given[field] = typed_number(value)
    elif value is None:
        given.pop(field, None)
    else:
        given[field] = value


def _input(
    widget: Any, label: str, key: str, now: Any, given: dict[str, Any], field: str, **more: Any
) -> None:
    if key not in st.session_state or st.session_state[key] != now:
        st.session_state[key] = now
    widget(label, key=key, on_change=lambda: _remember(given, field, st.session_state[key]), **more)


def _one_product(name: str, row: dict[str, Any], given: dict[str, Any]) -> None:
    columns = st.columns(4, vertical_alignment="bottom")
    for column, (field, label) in zip(columns, _COLUMNS.items(), strict=True):
        if field == "sold_out":
            _input(column.checkbox, label, f"{name}/{field}", bool(row[field]), given, field)
        else:
            _input(
                column.number_input, label, f"{name}/{field}", row[field], given, field, value=None, step=1
            )


def _many_products(name: str, entry: Entry, rows: list[dict[str, Any]], typed: list[dict[str, Any]]) -> None:
    def store() -> None:
        for place, cells in st.session_state[f"{name}/table"]["edited_rows"].items():
            for field, value in cells.items():
                _remember(typed[int(place)], field, value)

    column = st.column_config
    columns = {"product": column.TextColumn("Product")} | {
        field: column.CheckboxColumn(label) if field == "sold_out" else column.NumberColumn(label, step=1)
        for field, label in _COLUMNS.items()
    }
    table = fields.frame(
        [{"product": line.product} | row for line, row in zip(entry.lines, rows, strict=True)], columns
    )
    st.data_editor(
        table, key=f"{name}/table", on_change=store, column_config=columns, disabled=["product"], hide_index=True,
        placeholder="",
    )  # fmt: skip
