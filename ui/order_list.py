"""A whole shop's order: by supplier, and what was held back."""

import streamlit as st

from core import Advice
from core.advice import words
from core.shop import purchase
from core.shop.document import Shop
from ui import text


def show(shop: Shop, advice: Advice) -> None:
    held = purchase.held_back_lines(shop, advice)
    for supplier, lines in purchase.by_supplier(shop, advice.orders).items():
        credit = shop.terms(lines[0].product).credit_weeks
        terms = f", to pay in {words.counted(credit, 'weeks')}" if credit else ""
        total = words.money(purchase.total(lines), shop.currency)
        st.markdown(f"**{text.literal(f'{supplier or purchase.NO_SUPPLIER}: {total}{terms}')}**")
        _table(shop, lines, "Order")
    if held:
        total = words.money(purchase.total(held), shop.currency)
        st.markdown(f"**{text.literal(f'Held back for the sake of cash: {total}')}**")
        st.caption("With more cash in hand, your service target would call for these as well.")
        _table(shop, held, "Held back")


def _table(shop: Shop, lines: list[purchase.OrderLine], heading: str) -> None:
    rows = [
        {
            "Product": line.product.name,
            heading: line.quantity,
            "Cost": words.money(line.total, shop.currency, fine=True),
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
