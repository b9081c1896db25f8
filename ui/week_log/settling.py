"""Deliveries and payments that did not go as listed. The rest need no word from the owner."""

from datetime import date
from functools import partial

import streamlit as st

from core import InputError
from core.basics import WEEK, counted
from core.ledger import (
    Consignment,
    Payable,
    consignments,
    payables,
    with_delivery_late,
    with_paid,
    with_payment_late,
    with_received,
)
from core.readers import Unreadable
from core.report.week import delivery_in_words, overdue_in_words, payment_in_words
from core.shop import Shop
from ui.saving import state
from ui.widgets import boxes, tables, text

_WEEKS_AHEAD = 5
"""A monthly bill's next date is always among them, so that it can be paid early."""
_MOST_OVERDUE = 5


def show(shop: Shop, today: date) -> None:
    late = overdue_in_words(shop)
    for line in late[:_MOST_OVERDUE]:
        st.warning(text.literal(line), icon=":material/schedule:")
    if len(late) > _MOST_OVERDUE:
        text.note(f"{counted(len(late) - _MOST_OVERDUE, 'others')} overdue too: see the list below.")
    dated: list[tuple[date, Consignment | Payable]] = [(each.due, each) for each in consignments(shop)]
    dated += [(each.day, each) for each in payables(shop, max(today, shop.start) + _WEEKS_AHEAD * WEEK)]
    things = [thing for _, thing in sorted(dated, key=lambda pair: pair[0])]
    if not things:
        return
    with st.expander("Deliveries and bills", expanded=bool(late)):
        st.caption(
            "Each is taken to happen on its date, in full. Choose one that is late, early or different."
        )
        version = f"settle/{hash(repr(things))}"
        place = st.selectbox(
            "Delivery or bill",
            range(len(things)),
            format_func=[_in_words(thing, shop.currency) for thing in things].__getitem__,
            key=version,
        )
        thing, key = things[place], f"{version}/{place}"
        text.say(f"{_in_words(thing, shop.currency)}.")
        if isinstance(thing, Consignment):
            _delivery(thing, key, _likely_day(shop, thing.due, thing.overdue, today))
        else:
            _payment(thing, key, _likely_day(shop, thing.day, thing.overdue, today), shop.currency)


def _in_words(thing: Consignment | Payable, currency: str) -> str:
    if isinstance(thing, Consignment):
        return delivery_in_words(thing)
    return payment_in_words(thing, currency)


def _likely_day(shop: Shop, due: date, overdue: bool, today: date) -> date:
    return max(shop.as_of, today if overdue else min(due, today))


def _day(label: str, key: str, usual: date | None = None, earliest: date | None = None) -> date | None:
    return st.date_input(label, usual, min_value=earliest, key=key, format="YYYY-MM-DD", width=320)


def _later_day(label: str, key: str) -> date | None:
    return _day(label, key, earliest=state.shop().as_of)


def _happened(key: str, yes: str, no: str) -> bool:
    return st.radio("What happened?", [yes, no], key=f"{key}/happened", horizontal=True) == yes


def _delivery(consignment: Consignment, key: str, likely_day: date) -> None:
    if not _happened(key, "It came", "It is late"):
        expected = _later_day("Now expected on, if you know", f"{key}/expected")
        late = partial(with_delivery_late, consignment=consignment, expected=expected)
        st.button("Save", on_click=state.apply, args=(late, "The delivery is marked as late."))
        return
    day = _day("It came on", f"{key}/day", likely_day) or likely_day
    came = _units_that_came(consignment, key)
    rest_due = None
    if any(units < consignment.units[name] for name, units in came.items()):
        rest_due = _later_day("The rest follows on", f"{key}/rest")
        st.caption("Without a date it never comes, and you do not pay for it.")
    received = partial(with_received, consignment=consignment, day=day, units=came, rest_due=rest_due)
    st.button("Save", on_click=state.apply, args=(received, "The delivery is recorded."))


def _units_that_came(consignment: Consignment, key: str) -> dict[str, int]:
    """Stops the page at a figure that is no count."""
    names = list(consignment.units)
    typed: dict[str, object] = st.session_state.setdefault(f"{key}/came", {})
    columns = {
        "product": tables.words("Product"),
        "ordered": tables.count("Ordered"),
        "came": tables.count("Came"),
    }

    def store() -> None:
        for place, cells in tables.edited_cells(f"{key}/table", columns).items():
            typed[names[place]] = cells.get("came")

    rows: list[tables.Row] = [
        {"product": name, "ordered": units, "came": typed.get(name, units)}
        for name, units in consignment.units.items()
    ]
    tables.editor(f"{key}/table", rows, columns, store, fixed=["product", "ordered"])
    came = {}
    for name, units in typed.items():
        if not isinstance(units, int | float) or units != int(units):
            raise InputError(f"{name}, came", "must be a whole number; enter 0 if none came")
        came[name] = int(units)
    return came


def _payment(payable: Payable, key: str, likely_day: date, currency: str) -> None:
    if not _happened(key, "It is paid", "It is not paid yet"):
        expected = _later_day("Now expected on, if you know", f"{key}/expected")
        late = partial(with_payment_late, payable=payable, expected=expected)
        st.button("Save", on_click=state.apply, args=(late, "It stays on the list until it is paid."))
        return
    day = _day("Paid on", f"{key}/day", likely_day) or likely_day
    with st.container(width=320):
        amount = boxes.ask(f"Amount paid ({currency})", f"{key}/amount", boxes.MONEY, payable.amount)
    if isinstance(amount, Unreadable):
        return
    rest_due = None
    if amount is not None and amount < payable.amount:
        rest_due = _later_day("The rest is due on", f"{key}/rest")
        st.caption("Without a date, this payment settles it.")
    paid = partial(with_paid, payable=payable, day=day, amount=amount, rest_due=rest_due)
    st.button("Save", on_click=state.apply, args=(paid, "The payment is recorded."))
