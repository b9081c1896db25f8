"""A whole shop's order: by supplier, and what was held back."""

import streamlit as st

from core.model import as_money, counted
from core.report import NO_SUPPLIER, OrderLine, order_total
from core.shop import Shop
from ui.widgets import text


def ordered(shop: Shop, by_supplier: dict[str, list[OrderLine]]) -> None:
    if not by_supplier:
        st.markdown("Nothing this week.")
    for supplier, lines in by_supplier.items():
        credit = shop.terms(lines[0].product).credit_weeks
        terms = f", to pay in {counted(credit, 'weeks')}" if credit else ""
        total = as_money(order_total(lines), shop.currency)
        st.markdown(f"**{text.literal(f'{supplier or NO_SUPPLIER}: {total}{terms}')}**")
        _table(shop, lines, "Order")


def held_back(shop: Shop, lines: list[OrderLine]) -> None:
    if lines:
        total = as_money(order_total(lines), shop.currency)
        st.markdown(f"**{text.literal(f'Held back for the sake of cash: {total}')}**")
        st.caption("With more cash in hand, these would be worth ordering as well.")
        _table(shop, lines, "Held back")


def _table(shop: Shop, lines: list[OrderLine], heading: str) -> None:
    rows = [
        {
            "Product": line.product.name,
            heading: line.quantity,
            "Cost": as_money(line.total, shop.currency, fine=True),
        }
        for line in lines
    ]
    st.dataframe(
        rows,
        hide_index=True,
        column_config={
            name: st.column_config.TextColumn(width=width)
            for name, width in zip(rows[0], (115, 135, 65), strict=True)
        },
    )
