"""The Shop page's forms: what changes seldom."""

from typing import Any, get_args

import streamlit as st

from core.model import as_day, as_money, counted
from core.shop import Repeats, Shop, changed, schedule
from ui.owner import forms
from ui.saving import state
from ui.widgets import fields


def bills() -> None:
    shop, column = state.shop(), st.column_config
    with st.container(width=320):
        forms.running_costs_field()
    st.caption(
        "List rent, tax and other payments with their dates. Takings from products that are not listed here go in "
        "as income. A bill due in a week's first three days is paid before that week's order. Click under the last "
        "row to add one."
    )
    fields.table(
        "bills",
        [bill.model_dump() for bill in shop.bills],
        {
            "name": column.TextColumn("Name"),
            "amount": column.NumberColumn("Amount"),
            "first": column.DateColumn("First date", format="D MMM YYYY", default=shop.start),
            "repeats": column.SelectboxColumn("Repeats", options=get_args(Repeats), default="monthly"),
            "income": column.CheckboxColumn("Income", default=False),
        },
        _with_bills,
        grows=True,
    )
    if dues := schedule(shop.bills, shop.start, shop.weeks):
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


def _with_bills(shop: Shop, rows: list[dict[str, Any]]) -> Shop:
    return changed(shop, {("bills",): fields.filled(rows, "name", "amount")})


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
        fields.whole("weeks")
