"""The order line by line: finding a product, seeing why, and changing it. No product has a widget of its own."""

from dataclasses import replace

import streamlit as st

from core.basics import as_money, first_few, roughly
from core.report.answer import NO_SUPPLIER, supplier_names
from core.report.week import NOT_SELLING, VIEWS, Listing, ThisWeek, idle_stock, in_full, listing, why
from ui.shop import line_rules
from ui.this_week import own_order
from ui.widgets import boxes, tables, text

_FEW_PRODUCTS = 10
"""So few need no search."""
_WIDE, _VIEW = "lines/wide", "lines/view"
_NAME_WIDTH, _UNITS_WIDTH, _MONEY_WIDTH = 184, 78, 82
"""In pixels. Together they fit a phone."""
_LETTERS_IN_A_NAME = 25
_WRAPPING_ROW = 66
"""Streamlit wraps a cell's text only in a row that is over 64 pixels high."""


def is_wide(week: ThisWeek) -> bool:
    """Whether the owner has asked for all the columns, which take the page's whole width."""
    return len(week.lines) > 1 and bool(st.session_state.get(_WIDE))


def show(week: ThisWeek) -> None:
    if len(week.lines) == 1:
        _one_product(week)
        _not_selling(week)
        return
    st.subheader("The order, line by line", anchor=False)
    found = _find(week)
    if found.lines:
        _table(week, found)
    with st.container():
        _effect(week)
        if found.note:
            text.note(found.note)
        if not _shows_idle_stock():
            _not_selling(week)
    st.toggle("Show packs, stock and supplier", key=_WIDE, persist_state="session")
    _why(week, found)
    if _shows_idle_stock():
        _stop_them_all(found)


def _not_selling(week: ThisWeek) -> None:
    idle = idle_stock(week.shop, week.lines, week.answer)
    if idle:
        text.say(idle)
        if len(week.lines) > 1:
            st.button(
                "See what is not selling", on_click=st.session_state.update, args=({_VIEW: NOT_SELLING},)
            )


def _shows_idle_stock() -> bool:
    return st.session_state.get(_VIEW) == NOT_SELLING


def _stop_them_all(found: Listing) -> None:
    products = [line.product for line in found.lines if line.product.reorder]
    if len(products) > 1:
        line_rules.stop_button(f"Stop ordering all {len(products):,}", products)
        text.note(
            f"That is {first_few([product.name for product in products])}. Leave any that only waits for its season."
        )


def _one_product(week: ThisWeek) -> None:
    (line,) = week.lines
    name = line.product.name
    st.subheader("Why this order?", anchor=False)
    text.say(why(week.shop, line, week.answer))
    if not line.placed:
        boxes.box(
            f"Order instead ({line.product.unit})",
            "own order/units",
            boxes.COUNT,
            own_order.typed().get(name),
            lambda units: own_order.change({name: units}),
            placeholder=f"{line.advised:,}",
        )
        _effect(week)
    line_rules.show(week.shop, line.product)


def _effect(week: ThisWeek) -> None:
    """Beside the change, since the figures are off the top of the screen by then."""
    said = [week.effect, *(fault.text for fault in week.faults)]
    if any(said):
        st.markdown(f"**{text.literal(' '.join(said))}**")
    elif week.to_place and not _shows_idle_stock():
        st.caption("Type your own number for an order, and the chart shows your way against the advice.")


def _find(week: ThisWeek) -> Listing:
    shop = week.shop
    suppliers = sorted(supplier_names(shop).values(), key=str.casefold)
    row = st.container(horizontal=True, wrap=False)
    view = row.selectbox("Show", VIEWS, key=_VIEW, persist_state="session")
    supplier, search = None, ""
    if len(suppliers) > 1:
        supplier = row.selectbox(
            "Supplier",
            suppliers,
            index=None,
            format_func=lambda name: name or NO_SUPPLIER,
            placeholder="All",
            key="lines/supplier",
        )
    if len(shop.products) > _FEW_PRODUCTS:
        search = st.text_input(
            "Search",
            placeholder="Search by name or SKU",
            key="lines/search",
            label_visibility="collapsed",
            icon=":material/search:",
        )
    return listing(week.lines, view, shop.currency, supplier, search)


def _table(week: ThisWeek, found: Listing) -> None:
    currency, own = week.shop.currency, own_order.typed()
    columns = _columns(week, found)
    rows: list[tables.Row] = [
        {
            "name": line.product.name,
            "units": own.get(line.product.name, line.units),
            "amount": roughly(amount, currency),
            "cost": as_money(line.order.total, currency, fine=True),
            "packs": "placed" if line.placed else line.order.quantity,
            "advised": line.advised,
            "stock": line.product.stock,
            "lasts": line.lasts,
            "supplier": line.product.supplier,
        }
        for line, amount in zip(found.lines, found.amounts, strict=True)
    ]
    # The editor holds its edits by row, so other rows need another editor.
    names = tuple(line.product.name for line in found.lines)
    key = f"lines/{own_order.edition()}/{hash((names, tuple(columns), found.heading))}"

    def store() -> None:
        edits = tables.edited_cells(key, columns)
        own_order.change_in_the_table({names[place]: cells.get("units") for place, cells in edits.items()})

    fixed = [name for name in columns if name != "units"]
    must_wrap = not is_wide(week) and max(map(len, names)) > _LETTERS_IN_A_NAME
    tables.editor(key, rows, columns, store, fixed=fixed, row_height=_WRAPPING_ROW if must_wrap else None)


def _columns(week: ThisWeek, found: Listing) -> dict[str, tables.Column]:
    units = tables.count("Order", help="In units. Type over it to order another number.")
    money = {"amount": tables.money(found.heading)} if found.heading else {"cost": tables.money("Cost")}
    lasts = {"lasts": tables.words("Stock lasts")} if _shows_idle_stock() else {}
    if not is_wide(week):
        return {
            "name": _sized(tables.words("Product"), _NAME_WIDTH),
            **{name: _sized(column, _UNITS_WIDTH) for name, column in (lasts or {"units": units}).items()},
            **{name: _sized(column, _MONEY_WIDTH) for name, column in money.items()},
        }
    columns = {
        "name": tables.words("Product", pinned=True),
        "units": units,
        **money,
        **lasts,
        "cost": tables.money("Cost"),
        "packs": tables.words("Packs"),
        "advised": tables.count("Advised"),
        "stock": tables.count("Stock"),
    }
    if any(line.product.supplier for line in found.lines):
        columns["supplier"] = tables.words("Supplier")
    return columns


def _sized(column: tables.Column, width: int) -> tables.Column:
    return replace(column, config={**column.config, "width": width})


def _why(week: ThisWeek, found: Listing) -> None:
    lines = {line.product.name: line for line in found.lines}
    touched = st.session_state.get(line_rules.LAST_TOUCHED)
    if touched == st.session_state.get("lines/why"):
        lines |= {line.product.name: line for line in week.lines if line.product.name == touched}
    if not lines:
        return
    label = "Stop or clear" if _shows_idle_stock() else "Why this much of"
    name = st.selectbox(label, list(lines), key="lines/why")
    line = lines[name]
    text.say(f"{in_full(line, week.shop.currency)} {why(week.shop, line, week.answer)}")
    line_rules.show(week.shop, line.product, clearance_first=_shows_idle_stock())
