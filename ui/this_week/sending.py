"""Each supplier's order: sent, marked as placed, and cancelled."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

import streamlit as st

from core.basics import as_money, counted
from core.ledger import without_order
from core.report.answer import (
    NO_SUPPLIER,
    OrderLine,
    order_as_csv,
    order_as_page,
    order_as_text,
    order_total,
    when_to_pay,
)
from core.report.week import ThisWeek, with_orders_placed
from core.shop import Shop
from ui.saving import state
from ui.this_week import own_order
from ui.widgets import text

_LINES_IN_VIEW = 8
_TEXT_HEIGHT = 220


def to_place(week: ThisWeek) -> None:
    if not week.to_place:
        return
    # A new key closes the popover once an order has been placed.
    key = f"sending/{len(week.shop.placed)}"
    look: Literal["primary", "secondary"] = "secondary" if week.shop.example else "primary"
    with st.popover("Purchase order", type=look, key=key):
        suppliers = _pick(week.shop, week.to_place, key)
        _copies(week, suppliers, is_placed=False)
        label = "Mark as placed" if len(suppliers) == 1 else f"Mark all {len(suppliers):,} as placed"
        if st.button(label, type="primary"):
            _place(week, suppliers)


def placed(week: ThisWeek) -> None:
    if not week.placed:
        return
    total = order_total([line for lines in week.placed.values() for line in lines])
    title = f"Placed this week: {counted(len(week.placed), 'orders')}, {as_money(total, week.shop.currency)}"
    with st.expander(text.as_label(title), icon=":material/check:"):
        suppliers = _pick(week.shop, week.placed, f"placed/{len(week.placed)}")
        _copies(week, suppliers, is_placed=True)
        st.button(
            "Cancel this order" if len(suppliers) == 1 else f"Cancel all {len(suppliers):,}",
            on_click=state.apply,
            args=(partial(_cancelled, suppliers=suppliers), "Cancelled here. Tell the supplier too."),
        )
        st.page_link("pages/week_log.py", label="Arrived short or late? Say so on Week log")


def _pick(shop: Shop, orders: dict[str, list[OrderLine]], key: str) -> list[str]:
    """One supplier, or all of them."""
    suppliers = sorted(orders, key=lambda supplier: -order_total(orders[supplier]))

    def shown(supplier: str | None) -> str:
        if supplier is None:
            return "All suppliers"
        return supplier or NO_SUPPLIER

    chosen = suppliers[0]
    if len(suppliers) > 1:
        picked = st.selectbox("Order for", [None, *suppliers], format_func=shown, key=f"{key}/supplier")
        if picked is None:
            return suppliers
        chosen = picked
    to_pay = when_to_pay(shop, orders[chosen])
    if to_pay:
        text.note(to_pay)
    return [chosen]


def _copies(week: ThisWeek, suppliers: Sequence[str], is_placed: bool) -> None:
    shop, orders = week.shop, week.orders_from(suppliers, is_placed)
    name = f"order-{shop.start}"
    if len(suppliers) == 1 and suppliers[0]:
        name += "-" + "".join(filter(str.isalnum, suppliers[0]))
    files = (
        ("A page to print", order_as_page, "html"),
        ("A CSV file", order_as_csv, "csv"),
    )
    with st.container(horizontal=True):
        for label, make, kind in files:
            st.download_button(
                label,
                partial(make, shop, orders),
                f"{name}.{kind}",
                f"text/{kind}",
                key=f"{label}/{is_placed}",
                on_click="ignore",
            )
    if len(suppliers) > 1:
        st.caption("Pick a supplier to copy that order as text.")
        return
    is_long = sum(map(bool, orders)) > _LINES_IN_VIEW
    st.caption("Or copy it for a message:")
    message = order_as_text(shop, orders)
    st.code(message, language=None, wrap_lines=True, height=_TEXT_HEIGHT if is_long else "content")


def _place(week: ThisWeek, suppliers: Sequence[str]) -> None:
    done = "Marked as placed."
    if len(suppliers) < len(week.to_place):
        done += " The other suppliers' orders have been worked out again, so look before you send them."
    state.apply(lambda shop: with_orders_placed(shop, week, suppliers), done)
    if "refused" not in st.session_state:
        wanted = set(map(str.casefold, suppliers))
        own_order.forget([each.name for each in week.shop.products if each.supplier.casefold() in wanted])
    st.rerun()


def _cancelled(shop: Shop, suppliers: Sequence[str]) -> Shop:
    for supplier in suppliers:
        shop = without_order(shop, supplier)
    return shop
