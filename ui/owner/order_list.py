"""The order line by line: finding a product, seeing why, and changing it. No product has a widget of its own."""

import streamlit as st

from core import report
from core.model import as_money, roughly
from core.report import NO_SUPPLIER, VIEWS, Listing, ThisWeek
from ui.owner import own_order
from ui.widgets import boxes, tables, text

_FEW_PRODUCTS = 10
"""So few need no search."""


def show(week: ThisWeek) -> None:
    if len(week.lines) == 1:
        _one_product(week)
        return
    is_own = not week.shop.example
    with st.expander("The order, line by line", is_own, key=f"lines/{is_own}", on_change="rerun") as fold:
        if not fold.open:
            return
        found = _find(week)
        if found.lines:
            _table(week, found)
        _effect(week)
        if found.note:
            text.note(found.note)
        if found.lines:
            _why(week, found)


def _one_product(week: ThisWeek) -> None:
    (line,) = week.lines
    if line.placed:
        return
    name = line.product.name
    with st.expander("Why this order? Change it", key="lines/one", on_change="rerun"):
        text.say(report.why(week.shop, line, week.answer))
        boxes.box(
            f"Order instead ({line.product.unit})",
            "own order/units",
            boxes.COUNT,
            own_order.typed().get(name),
            lambda units: own_order.change({name: units}),
            placeholder=f"{line.advised:,}",
        )
        _effect(week)


def _effect(week: ThisWeek) -> None:
    """Beside the change, since the figures are off the top of the screen by then."""
    said = [week.effect, *(fault.text for fault in week.faults)]
    if any(said):
        st.markdown(f"**{text.literal(' '.join(said))}**")


def _find(week: ThisWeek) -> Listing:
    shop = week.shop
    suppliers = sorted(report.supplier_names(shop).values(), key=str.casefold)
    cells = iter(st.columns(1 + (len(suppliers) > 1) + (len(shop.products) > _FEW_PRODUCTS)))
    view = next(cells).selectbox("Show", VIEWS, key="lines/view", persist_state="session")
    supplier, search = None, ""
    if len(suppliers) > 1:
        supplier = next(cells).selectbox(
            "Supplier",
            suppliers,
            index=None,
            format_func=lambda name: name or NO_SUPPLIER,
            placeholder="All",
            key="lines/supplier",
        )
    if len(shop.products) > _FEW_PRODUCTS:
        search = next(cells).text_input("Search", placeholder="Name or SKU", key="lines/search")
    return report.listing(week.lines, view, shop.currency, supplier, search)


def _table(week: ThisWeek, found: Listing) -> None:
    currency, own = week.shop.currency, own_order.typed()
    columns = {
        "name": tables.words("Product", pinned=True),
        "units": tables.count("Order", help="In units. Type over it to order another number."),
        "amount": tables.money(found.heading),
        "cost": tables.money("Cost"),
        "packs": tables.words("Packs"),
        "advised": tables.count("Advised"),
        "stock": tables.count("Stock"),
        "supplier": tables.words("Supplier"),
    }
    if not any(line.product.supplier for line in found.lines):
        del columns["supplier"]
    if not found.heading:
        del columns["amount"]
    rows: list[tables.Row] = [
        {
            "name": line.product.name,
            "units": own.get(line.product.name, line.units),
            "amount": roughly(amount, currency),
            "cost": as_money(line.order.total, currency, fine=True),
            "packs": "placed" if line.placed else line.order.quantity,
            "advised": line.advised,
            "stock": line.product.stock,
            "supplier": line.product.supplier,
        }
        for line, amount in zip(found.lines, found.amounts, strict=True)
    ]
    # The editor holds its edits by row, so other rows need another editor.
    names = tuple(line.product.name for line in found.lines)
    key = f"lines/{own_order.edition()}/{hash((names, found.heading))}"

    def store() -> None:
        edits = tables.edited_cells(key, columns)
        own_order.change({names[place]: cells.get("units") for place, cells in edits.items()})

    tables.editor(key, rows, columns, store, fixed=[name for name in columns if name != "units"])


def _why(week: ThisWeek, found: Listing) -> None:
    lines = {line.product.name: line for line in found.lines}
    name = st.selectbox("Why this much of", list(lines), key="lines/why")
    text.say(report.why(week.shop, lines[name], week.answer))
