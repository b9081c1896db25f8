"""A bank statement gives the balance and offers bills. It stays in the session's memory, and is never saved."""

from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import cast

import pandas as pd
import streamlit as st

from core import InputError
from core.basics import Ambiguous
from core.importing import BillOffer, balance_offer, bill_offers, with_offered_bills
from core.ledger import with_balance
from core.readers import Repeating, Statement, StatementReading, read_statement, repeating_in
from core.report.sales import closing_in_words, morning_in_words, not_offered, repeating_in_words
from core.shop import Shop
from ui.saving import state
from ui.widgets import text

_HELD, _EDITION = "statement/held", "statement/edition"
_HELP = "CSV, a spreadsheet, OFX or QFX. Three months or more show the most bills. The file is not saved."


@dataclass
class _Held:
    data: bytes
    """Kept only while a question about it is open."""
    answers: dict[str, str] = field(default_factory=dict)
    outcome: Statement | InputError | None = None
    payments: list[Repeating] = field(default_factory=list)

    def answer(self, asked: str, value: str) -> None:
        self.answers[asked] = value
        self.outcome = None

    def read(self) -> Statement | InputError:
        if self.outcome is not None:
            return self.outcome
        outcome: Statement | InputError
        try:
            outcome = read_statement(self.data, StatementReading.of(**self.answers))
            self.payments = repeating_in(outcome)
        except InputError as error:
            error.__context__ = None  # like its traceback, it would hold on to the rows
            outcome = error.with_traceback(None)
        self.outcome = outcome
        if not isinstance(outcome, Ambiguous):
            self.data = b""
        return outcome


def show(shop: Shop) -> None:
    edition = st.session_state.get(_EDITION, 0)
    box = f"statement/box/{edition}"
    st.file_uploader("A bank statement", key=box, on_change=_keep, args=(box,), help=_HELP)
    held = cast(_Held | None, st.session_state.get(_HELD))
    if held is None:
        return
    with st.spinner("Reading"):
        outcome = held.read()
    if isinstance(outcome, Ambiguous):
        _ask(outcome)
    elif isinstance(outcome, InputError):
        text.error(outcome)
    else:
        _balance(shop, outcome)
        _bills(shop, held.payments, edition)
    st.button("Remove this statement", key="statement/remove", on_click=_drop, type="tertiary")


def _keep(box: str) -> None:
    """A fresh box takes this one's place, so that Streamlit lets go of its copy."""
    file = st.session_state[box]
    if file:
        st.session_state[_HELD] = _Held(file.getvalue())
        st.session_state[_EDITION] = st.session_state.get(_EDITION, 0) + 1


def _drop() -> None:
    st.session_state.pop(_HELD, None)


def _ask(question: Ambiguous) -> None:
    mark = "" if question.reason.endswith("?") else "."
    st.warning(text.literal(f"One question first: {question.reason}{mark}"))
    if question.rows:
        rows = pd.DataFrame(question.rows).fillna("")
        st.dataframe(rows.rename(columns=lambda place: f"Column {place + 1}"), hide_index=True)
    for value, meaning in question.choices.items():
        is_likely = value == question.likely
        st.button(
            text.as_label(meaning + (" (likely)" if is_likely else "")),
            key=f"statement/answer/{value}",
            type="primary" if is_likely else "secondary",
            on_click=partial(_answer, question.field, value),
        )


def _answer(asked: str, value: str) -> None:
    held = cast(_Held | None, st.session_state.get(_HELD))
    if held:
        held.answer(asked, value)


def _balance(shop: Shop, statement: Statement) -> None:
    offer = balance_offer(shop, statement, date.today())
    if offer is None:
        text.say(" ".join(statement.notes))
        return
    text.say(f"{closing_in_words(statement, shop.currency)} {morning_in_words(offer, shop.currency)}")
    if statement.notes:
        text.note(" ".join(statement.notes))
    if offer.is_taken:
        text.note("This is your shop's balance.")
    elif offer.obstacle:
        st.info(text.literal(offer.obstacle))
    elif st.button("Use this balance", key="statement/balance"):
        dated = partial(with_balance, cash=offer.cash, day=offer.day)
        if state.submit(dated, "The balance is saved."):
            st.rerun()


def _bills(shop: Shop, payments: list[Repeating], edition: int) -> None:
    if not payments:
        text.note("No payment in it repeats. A longer statement may show some.")
        return
    offers = bill_offers(shop, payments)
    offered = {place: offer for place, offer in enumerate(offers) if offer.not_a_bill is None}
    if offered:
        _ticks(shop, offered, edition)
    left_out = not_offered(offers)
    if left_out:
        text.note(f"Not offered: {' '.join(left_out)}")


def _ticks(shop: Shop, offered: dict[int, BillOffer], edition: int) -> None:
    text.say("These payments repeat. Tick those to add as bills.")
    text.note("Leave out your stock, your own sales, and whatever is in your weekly running costs.")
    ticked = []
    for place, offer in offered.items():
        label = text.as_label(repeating_in_words(offer.payment, shop.currency))
        if st.checkbox(label, key=f"statement/tick/{edition}/{place}"):
            ticked.append(offer)
    is_pressed = st.button("Add the ticked bills", key="statement/bills", disabled=not ticked)
    if is_pressed and state.submit(partial(with_offered_bills, ticked=ticked), "The bills are added."):
        st.rerun()
