"""Products, bills, events, terms and backup."""

import streamlit as st

from ui import page_frame
from ui.saving import panel, state
from ui.shop import bills_and_bank, events, product_tables, tax_and_trade

page_frame.enter("Shop")
views = {
    "Products": product_tables.products,
    "Categories": product_tables.categories,
    "Suppliers": product_tables.suppliers,
    "Bills": bills_and_bank.bills,
    events.TAB: events.show,
    "Bank and calendar": bills_and_bank.bank,
    "Tax": tax_and_trade.tax,
    "Other trade": tax_and_trade.other_trade,
    "Backup": panel.backups,
}
for tab, view in zip(st.tabs(list(views), key="shop/tab", on_change="rerun"), views.values(), strict=True):
    if tab.open:
        with tab:
            view()
state.sound()  # below, so that a table does not jump while a new row is half typed
