"""The Shop page's bills, bank terms and calendar."""

from typing import get_args

import streamlit as st

from core.model import as_day, as_money, counted
from core.shop import Repeats, Shop, changed, schedule
from ui.owner import forms
from ui.saving import state
from ui.widgets import fields, tables


def bills() -> None:
    shop = state.shop()
    with st.container(width=320):
        forms.running_costs_field()
    st.caption(
        "List rent, tax and other payments with their dates. Takings from products that are not listed here go in "
        "as income. A bill due in a week's first three days is paid before that week's order. Click under the last "
        "row to add one."
    )
    tables.of_shop(
        "bills",
        [bill.model_dump() for bill in shop.bills],
        {
            "name": tables.words("Name"),
            "amount": tables.money("Amount"),
            "first": tables.day("First date", default=shop.start),
            "repeats": tables.choice("Repeats", options=get_args(Repeats), default="monthly"),
            "income": tables.tick("Income"),
        },
        _with_bills,
        grows=True,
    )
    dues = schedule(shop.bills, shop.start, shop.weeks)
    if dues:
        with st.expander(f"Dates in the next {counted(shop.weeks, 'weeks')}"):
            rows = [
                {
                    "Date": as_day(due.day),
                    "Name": due.bill.name,
                    "Amount": as_money(-due.outgoing, shop.currency),
                }
                for due in dues
            ]
            st.dataframe(rows, hide_index=True)


def _with_bills(shop: Shop, rows: list[tables.Row]) -> Shop:
    return changed(shop, {("bills",): tables.filled(rows, "name", "amount")})


def bank() -> None:
    left, right = st.columns(2)
    with left:
        fields.money("cash", help="It may be below zero.")
        fields.money("overdraft", help="How far below zero the bank lets you go.")
        fields.money(
            "cushion", help="Falling under this counts as running out. Set this or an overdraft, not both."
        )
        fields.words("currency")
    with right:
        fields.words("name")
        fields.day("start", help="Weeks run for seven days from this date.")
        fields.count("weeks")
