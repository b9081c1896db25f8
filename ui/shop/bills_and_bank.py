"""The Shop page's bills, bank terms and calendar."""

from datetime import date, timedelta
from functools import partial
from typing import cast, get_args

import streamlit as st

from core import InputError
from core.basics import WEEK, as_day, as_money, counted
from core.editing import Path, changed, value_at
from core.ledger import payables, weeks_behind, with_balance
from core.report.week import due_that_day, payment_in_words, tax_in_words
from core.shop import Figures, Repeats, Shop, Weekend
from ui.saving import state
from ui.shop import bank_statement, country, forms
from ui.widgets import boxes, fields, tables, terms, text

_MOST_DATES = 60
_WEEKENDS = {
    "stays": "It stays there",
    "friday before": "It is paid on the Friday before",
    "monday after": "It is paid on the Monday after",
}


def bills() -> None:
    with st.container(width=320):
        forms.running_costs_field()
    listed()
    statement()


def listed() -> None:
    shop = state.shop()
    st.caption(
        "List rent, loans and other payments with their dates. A bill due in a week's first three days is paid "
        "before that week's order. Click under the last row to add one."
    )
    table("bills", shop)
    dues = payables(shop, shop.start + shop.weeks * WEEK)
    if dues:
        with st.expander(f"Dates in the next {counted(shop.weeks, 'weeks')}"):
            text.bullets(payment_in_words(due, shop.currency) for due in dues[:_MOST_DATES])
            if len(dues) > _MOST_DATES:
                text.note(f"And {len(dues) - _MOST_DATES:,} more.")
            st.page_link("pages/week_log.py", label="Paid early, late or another amount? Say so on Week log")


def table(name: str, figures: Figures, holder: Path = ()) -> None:
    """The bills of the shop, or of the scenario that stands at `holder`."""
    columns = {
        "name": tables.words("Name"),
        "amount": tables.money("Amount"),
        "first": tables.day("First date", default=figures.start),
        "repeats": tables.choice("Repeats", options=get_args(Repeats), default="monthly"),
        "income": tables.tick("Income"),
    }
    if any(bill.last for bill in figures.bills):
        columns["last"] = tables.day("Last date")
    if any(bill.weekend != "stays" for bill in figures.bills):
        columns["weekend"] = tables.choice("On a weekend", get_args(Weekend), "stays", shown=str.capitalize)
    tables.of_shop(
        name,
        [bill.model_dump() for bill in figures.bills],
        columns,
        lambda shop, rows: changed(shop, {(*holder, "bills"): tables.filled(rows, "name", "amount")}),
        grows=True,
    )
    if figures.bills:
        with st.expander("A bill that ends, or moves off a weekend"):
            if not terms.wait_for_table(name):
                _dates_of_a_bill(name, figures, holder)


def _dates_of_a_bill(name: str, figures: Figures, holder: Path) -> None:
    titles = [
        f"{place}. {bill.name}, {as_money(bill.amount, figures.currency)} {bill.repeats}"
        for place, bill in enumerate(figures.bills, start=1)
    ]
    title = st.selectbox("Bill", titles, key=f"{name}/which")
    bill = figures.bills[titles.index(title)]
    put = partial(_with_dates, holder=holder, place=titles.index(title), name=bill.name)
    form = terms.Terms(f"{name}/dates/{title}", dict(bill), put)
    left, right = st.columns(2)
    with left:
        form.day("last", help="No payment falls after it. Empty if the bill goes on.")
    with right:
        form.choice("weekend", _WEEKENDS)
    form.refusal()


def _with_dates(shop: Shop, typed: terms.Typed, holder: Path, place: int, name: str) -> Shop:
    bills = cast(Figures, value_at(shop, holder)).bills
    if place >= len(bills) or bills[place].name != name:
        raise InputError(name, "has been moved or removed since its dates were typed; undo them")
    return changed(shop, {(*holder, "bills", place, field): value for field, value in typed.items()})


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
    late_money()
    statement()


def statement() -> None:
    with st.expander("Read the balance and bills from a bank statement"):
        bank_statement.show(state.shop())


def late_money(holder: Path = ()) -> None:
    with st.expander("Takings that arrive late, and overdraft interest"):
        share, weeks, interest = st.columns(3)
        with share:
            fields.share_or_none(
                *holder,
                "late_share",
                help="The share that cards, marketplaces or invoices pay a week or more later.",
            )
        with weeks:
            fields.count(*holder, "late_weeks")
        with interest:
            fields.share_or_none(
                *holder, "overdraft_interest", help="Charged while the balance is below zero."
            )
