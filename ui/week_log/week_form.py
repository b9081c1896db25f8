"""The form that closes a week, or corrects one."""

from dataclasses import dataclass, field
from datetime import date
from functools import partial

import streamlit as st

from core import Advice, InputError
from core.basics import as_day
from core.editing import check
from core.ledger import as_typed, blank_entry, filled_entry, weeks_behind, with_closed_week, with_ranges
from core.readers import TypedFigure, Unreadable
from core.report.week import closed_in_words, differences, oversold
from core.shop import Entry, Shop
from ui.saving import state
from ui.uploads import sales_upload
from ui.widgets import boxes, finding, tables, text
from ui.widgets.tables import Row

_LABELS = {
    "ordered": "Units ordered",
    "sold": "Units sold",
    "sold_out": "Sold out",
    "stock": "Stock counted",
}
_MOST_DOUBTS = 4
_MOST_DIFFERENCES = 6
_MOST_TOLD = 3

EXPORT = "monday"
"""The key of the till's export from which a week is being closed."""


@dataclass
class _Typed:
    """What the owner has given so far. The rest follows from the arithmetic."""

    cash: TypedFigure
    by_product: dict[str, Row] = field(default_factory=dict)

    def set_cash(self, cash: TypedFigure) -> None:
        self.cash = cash


def closing(shop: Shop, advice: Advice | None, today: date) -> None:
    """For a shop with no till."""
    if shop.days_gone:
        text.note(f"Give the whole week's sales, from {as_day(shop.start)}.")
    week = form(blank_entry(shop, advice), correcting=False)
    if st.button("Close the week", type="primary", disabled=not week, key=f"close/{shop.start}") and week:
        done = [closed_in_words([week]), *differences(week, shop.currency)[:_MOST_TOLD]]
        finish(shop, with_closed_week(shop, with_ranges(shop, week)), " ".join(done), today)


def finish(shop: Shop, closed: Shop, done: str, today: date) -> None:
    """Saves `closed`, which was made from `shop`, and goes on to the orders or to the next open week."""

    def unless_changed(now: Shop) -> Shop:
        if now is not shop:
            raise InputError("shop", "has changed since the week was worked out; look at it again")
        check(closed)
        return closed

    state.apply(unless_changed, done)
    if state.shop() is closed:
        sales_upload.drop(EXPORT)
        st.session_state.pop(f"{EXPORT}/said", None)
        st.session_state["offer backup"] = True
    st.switch_page("pages/week_log.py" if weeks_behind(state.shop(), today) else "pages/this_week.py")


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
        row: Row = {"product": line.product, "supplier": line.supplier, "ordered": line.ordered}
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
        _LABELS["sold_out"],
        ticked,
        key=key,
        on_change=lambda: _remember(given, "sold_out", st.session_state[key]),
    )


def products_table(key: str, week: Entry, given: list[Row]) -> None:
    """A week whose sales are known. What is typed over them goes into `given`."""
    rows = [
        {field: getattr(line, field) for field in ("product", "supplier", *_LABELS)} for line in week.lines
    ]
    _many_products(key, rows, given)


def _many_products(key: str, rows: list[Row], given: list[Row]) -> None:
    columns = {"product": tables.words("Product")}
    for name, label in _LABELS.items():
        columns[name] = tables.tick(label) if name == "sold_out" else tables.count(label)

    skus = {product.name: product.sku for product in state.shop().products}
    rows = [row | {"sku": skus.get(str(row["product"]))} for row in rows]
    search = finding.ask(key, rows)
    table = f"{key}/table/{search}"

    def store() -> None:
        for place, cells in tables.edited_cells(table, columns).items():
            for name, value in cells.items():
                _remember(given[place], name, value)

    tables.editor(table, rows, columns, store, fixed=["product"], search=search)
