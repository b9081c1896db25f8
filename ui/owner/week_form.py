"""The form that closes a week, or corrects one."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from core import InputError
from core.readers import TypedFigure, Unreadable
from core.report import differences, oversold
from core.shop import Entry, as_typed, filled_entry
from ui.saving import state
from ui.widgets import boxes, tables, text
from ui.widgets.tables import Row

_LABELS = {
    "ordered": "Units ordered",
    "sold": "Units sold",
    "sold_out": "Sold out",
    "stock": "Stock counted",
}
_MOST_DOUBTS = 4
_MOST_DIFFERENCES = 6


@dataclass
class _Typed:
    """What the owner has given so far. The rest follows from the arithmetic."""

    cash: TypedFigure
    by_product: dict[str, Row] = field(default_factory=dict)

    def set_cash(self, cash: TypedFigure) -> None:
        self.cash = cash


def form(entry: Entry, correcting: bool) -> Entry | None:
    """The entry as the form has it, once it is complete. Counts follow the arithmetic until typed over."""
    version = hash(entry) if correcting else len(entry.lines)
    key = f"week/{entry.start}/{version}/{st.session_state.get('replaced')}"
    logged, logged_cash = as_typed(entry) if correcting else ([{} for _ in entry.lines], None)
    typed: _Typed = st.session_state.setdefault(key, _Typed(logged_cash))
    given = [
        typed.by_product.setdefault(line.product, dict(own))
        for line, own in zip(entry.lines, logged, strict=True)
    ]
    week, fault = _worked_out(entry, given, typed.cash)
    complete = all("sold" in own for own in given)

    rows = _rows(week, given)
    if len(rows) == 1:
        _one_product(key, rows[0], given[0])
    else:
        _many_products(key, rows, given)
    with st.container(width=320):
        label = f"Bank balance at the week's end ({state.shop().currency})"
        balance = week.cash if complete and not fault else typed.cash
        boxes.box(label, f"{key}/cash", boxes.MONEY, balance, typed.set_cash)

    if fault:
        text.error(fault)
        return None
    _remarks(week, complete)
    return week if complete else None


def _worked_out(entry: Entry, given: list[Row], cash: TypedFigure) -> tuple[Entry, InputError | None]:
    """The week with the owner's figures; or as it was, and why they were refused."""
    if isinstance(cash, Unreadable):
        return entry, InputError("Bank balance", f"must be a number, not {cash!r}")
    try:
        return filled_entry(entry, given, cash), None
    except InputError as error:
        return entry, error


def _rows(week: Entry, given: list[Row]) -> list[Row]:
    rows = []
    for line, own in zip(week.lines, given, strict=True):
        row: Row = {"product": line.product, "ordered": line.ordered}
        if "sold" in own:
            row |= {"sold": line.sold, "sold_out": line.sold_out, "stock": line.stock}
        rows.append(row | own)
    return rows


def _remarks(week: Entry, complete: bool) -> None:
    doubts = oversold(week)
    if doubts:
        st.warning(text.literal(" ".join(doubts[:_MOST_DOUBTS])))
    if not complete:
        st.caption("Enter the units sold. The stock and the balance are then worked out for you to check.")
        return
    found = differences(week, state.shop().currency)[:_MOST_DIFFERENCES]
    if found:
        st.info(text.literal(" ".join([*found, "Your counted figures are the ones that are kept."])))


def _remember(given: Row, name: str, value: object) -> None:
    if value is None:
        given.pop(name, None)
    else:
        given[name] = value


def _one_product(key: str, row: Row, given: Row) -> None:
    places = st.columns(len(_LABELS), vertical_alignment="bottom")
    for place, (name, label) in zip(places, _LABELS.items(), strict=True):
        with place:
            if name == "sold_out":
                _sold_out(f"{key}/{name}", bool(row.get(name)), given)
            else:
                boxes.box(label, f"{key}/{name}", boxes.COUNT, row.get(name), partial(_remember, given, name))


def _sold_out(key: str, ticked: bool, given: Row) -> None:
    boxes.set_widget(key, ticked)
    st.checkbox(
        _LABELS["sold_out"], key=key, on_change=lambda: _remember(given, "sold_out", st.session_state[key])
    )


def _many_products(key: str, rows: list[Row], given: list[Row]) -> None:
    columns = {"product": tables.words("Product")}
    for name, label in _LABELS.items():
        columns[name] = tables.tick(label) if name == "sold_out" else tables.count(label)

    def store() -> None:
        for place, cells in tables.edited_cells(f"{key}/table", columns).items():
            for name, value in cells.items():
                _remember(given[place], name, value)

    tables.editor(f"{key}/table", rows, columns, store, fixed=["product"])
