"""The Shop page's bills, bank terms and calendar."""

from datetime import date, timedelta
from functools import partial
from typing import get_args

import streamlit as st

from core.model import as_day, as_money, counted
from core.report import due_that_day, payment_in_words, tax_in_words
from core.shop import WEEK, Figures, Path, Repeats, changed, payables, weeks_behind, with_balance
from ui.owner import country, forms
from ui.saving import state
from ui.widgets import boxes, fields, tables, text

_MOST_DATES = 60


def bills() -> None:
    with st.container(width=320):
        forms.running_costs_field()
    listed()


def listed() -> None:
    shop = state.shop()
    st.caption(
        "List rent, loans and other payments with their dates. A bill due in a week's first three days is paid "
        "before that week's order. Click under the last row to add one."
    )
    table("bills", shop, ("bills",))
    dues = payables(shop, shop.start + shop.weeks * WEEK)
    if dues:
        with st.expander(f"Dates in the next {counted(shop.weeks, 'weeks')}"):
            text.bullets(payment_in_words(due, shop.currency) for due in dues[:_MOST_DATES])
            if len(dues) > _MOST_DATES:
                text.note(f"And {len(dues) - _MOST_DATES:,} more.")
            st.page_link("pages/week_log.py", label="Paid early, late or another amount? Say so on Week log")


def table(name: str, figures: Figures, path: Path) -> None:
    """The bills of the shop or of a scenario, which stand at `path`."""
    tables.of_shop(
        name,
        [bill.model_dump() for bill in figures.bills],
        {
            "name": tables.words("Name"),
            "amount": tables.money("Amount"),
            "first": tables.day("First date", default=figures.start),
            "repeats": tables.choice("Repeats", options=get_args(Repeats), default="monthly"),
            "income": tables.tick("Income"),
        },
        lambda shop, rows: changed(shop, {path: tables.filled(rows, "name", "amount")}),
        grows=True,
    )


def balance() -> None:
    """A balance is saved together with its date, so that nothing before that day is counted again."""
    shop, today = state.shop(), date.today()
    if "balance" not in shop.missing:
        held = as_money(shop.cash, shop.currency)
        text.say(f"Your balance was {held} on the morning of {as_day(shop.as_of)}. {tax_in_words(shop)}")
    if weeks_behind(shop, today):
        st.page_link("pages/week_log.py", label="For today's balance, close the week first")
    days = [shop.start + timedelta(days) for days in range(shop.days_gone, WEEK.days)]
    key = f"balance/{shop.as_of}/{shop.cash}"
    cash = boxes.ask(f"New balance ({shop.currency})", key, boxes.MONEY, help="It may be below zero.")
    day = st.selectbox(
        "On the morning of",
        days,
        index=days.index(today) if today in days else 0,
        format_func=lambda day: f"{day:%A} {as_day(day)}",
    )
    if due_that_day(shop, day):
        text.note(due_that_day(shop, day))
    if st.button("Save the balance"):
        dated = partial(with_balance, cash=boxes.required("New balance", cash), day=day)
        state.apply(dated, "The balance is saved.")
        st.rerun()


def bank() -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        balance()
    with right:
        fields.money("overdraft", help="How far below zero the bank lets you go.")
        fields.money(
            "cushion", help="Falling under this counts as running out. Set this or an overdraft, not both."
        )
        fields.words("currency")
        country.pick()
        fields.words("name")
        fields.day("start", help="Weeks run for seven days from this date.")
        fields.count("weeks")
