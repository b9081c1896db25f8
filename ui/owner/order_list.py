"""A whole shop's order: by supplier, and what was held back."""

import streamlit as st

from core import Advice
from core.model import as_money, counted
from core.report import NO_SUPPLIER, OrderLine, by_supplier, held_back_lines, order_total
from core.shop import Shop
from ui.widgets import text


def show(shop: Shop, advice: Advice) -> None:
    held = held_back_lines(shop, advice)
    for supplier, lines in by_supplier(shop, advice.orders).items():
        credit = shop.terms(lines[0].product).credit_weeks
        terms = f", to pay in {counted(credit, 'weeks')}" if credit else ""
        total = as_money(order_total(lines), shop.currency)
        st.markdown(f"**{text.literal(f'{supplier or NO_SUPPLIER}: {total}{terms}')}**")
        _table(shop, lines, "Order")
    if held:
        total = as_money(order_total(held), shop.currency)
        st.markdown(f"**{text.literal(f'Held back for the sake of cash: {total}')}**")
        st.caption("With more cash in hand, your service target would call for these as well.")
        _table(shop, held, "Held back")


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
            for name, width in zip(rows[0], (130, 140, 70), strict=True)
        },
    )
