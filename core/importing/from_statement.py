"""What a bank statement has for a shop: a balance, and bills to tick. Nothing changes until the owner says so."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ..basics import WEEK, as_day
from ..dues import dates_due
from ..editing import changed
from ..readers import Repeating, Statement, payee_words
from ..shop import Bill, Shop, Weekend

NotABill = Literal["takings", "supplier", "tax", "listed"]

_WEEKENDS: dict[str | None, Weekend] = {None: "stays", "before": "friday before", "after": "monday after"}
_SALES_TAXES = {"vat", "gst", "hst", "umsatzsteuer", "ust", "btw", "tva", "iva", "moms"}
_DAY = timedelta(days=1)
_NEAR_DAYS = timedelta(days=4)
_QUARTER = timedelta(days=100)
_NEAR_AMOUNT = 0.1
_TURNS_BACK = 4
"""Enough to reach a month that has a 31st."""


class BillOffer(NamedTuple):
    payment: Repeating
    bills: tuple[Bill, ...]
    """One, or two monthly ones for a pair of days that a bill of "twice monthly" does not have."""
    not_a_bill: NotABill | None
    """Why it is not offered."""


class BalanceOffer(NamedTuple):
    cash: float
    day: date
    """The cash is as this day began."""
    obstacle: str
    """Why the shop cannot take it, if it cannot."""
    is_taken: bool


def balance_offer(shop: Shop, statement: Statement, today: date) -> BalanceOffer | None:
    """One evening's balance is the next morning's. A day that is not over is taken back to its own morning."""
    if statement.day is None:
        return None
    day = statement.day if statement.day >= today else statement.day + _DAY
    cash = statement.morning_balance(day)
    if cash is None:
        return None
    is_taken = (shop.cash, shop.as_of) == (cash, day) and "balance" not in shop.missing
    return BalanceOffer(cash, day, _obstacle(shop, day, today), is_taken)


def _obstacle(shop: Shop, day: date, today: date) -> str:
    earliest = shop.start if "balance" in shop.missing else shop.as_of
    if day > today:
        return "Its date is still to come. Check the statement's dates."
    if day < earliest:
        return f"Your shop needs a balance from {as_day(earliest)} or later. Download a newer statement."
    if day >= shop.start + WEEK:
        return f"Your shop is still in the week of {as_day(shop.start)}. Close that on Week log first."
    return ""


def bill_offers(shop: Shop, payments: Sequence[Repeating]) -> list[BillOffer]:
    listed = _listed_already(shop, payments)
    return [
        BillOffer(
            payment, _bills(payment, shop.as_of), "listed" if place in listed else _counted(shop, payment)
        )
        for place, payment in enumerate(payments)
    ]


def with_offered_bills(shop: Shop, ticked: Iterable[BillOffer]) -> Shop:
    """A second press of the button adds nothing."""
    added = [bill for offer in ticked for bill in offer.bills if bill not in shop.bills]
    return changed(shop, {("bills",): [*shop.bills, *added]}) if added else shop


def _counted(shop: Shop, payment: Repeating) -> NotABill | None:
    """Where the plan counts this money by other means."""
    words = set(payee_words(payment.name))
    if payment.income:
        return "takings" if payment.is_takings else None
    suppliers = (set(payee_words(supplier.name)) for supplier in shop.suppliers)
    if any(name and name <= words for name in suppliers):
        return "supplier"
    return "tax" if shop.tax.rate and words & _SALES_TAXES else None


def _listed_already(shop: Shop, payments: Sequence[Repeating]) -> set[int]:
    """The places of the payments that the shop has. Each of its bills stands for one at most, the closest."""
    places = set()
    for bill in shop.bills:
        alike = [place for place, payment in enumerate(payments) if _is_same(bill, payment)]
        ranks = {
            place: (
                abs(payments[place].amount - bill.amount),
                payments[place].name != bill.name,
                place in places,
            )
            for place in alike
        }
        if ranks:
            places.add(min(ranks, key=ranks.__getitem__))
    return places


def _is_same(bill: Bill, payment: Repeating) -> bool:
    """Any two of the name, the amount and the dates, since the owner's "Rent" is the bank's "Oak Estates"."""
    day = payment.next_day
    if bill.income != payment.income or bill.repeats == "once":
        return False
    if not dates_due([bill], day - _NEAR_DAYS, max(day, bill.first) + _QUARTER):
        return False
    own, theirs = set(payee_words(bill.name)), set(payee_words(payment.name))
    has_name = bool(own) and (own <= theirs or theirs <= own)
    has_amount = abs(bill.amount - payment.amount) <= _NEAR_AMOUNT * payment.amount
    # A bill that was entered after an old statement may start some turns later.
    nearest = payment.rhythm.paid(payment.rhythm.turn_nearest(bill.first))
    has_dates = bill.repeats == payment.rhythm.often and abs(nearest - bill.first) <= _NEAR_DAYS
    if has_name:
        return has_amount or has_dates
    return has_dates and (has_amount if payment.varies else bill.amount == payment.amount)


def _bills(payment: Repeating, as_of: date) -> tuple[Bill, ...]:
    rhythm = payment.rhythm
    # What the statement shows as paid since the shop's balance has still to come off that.
    turn = min((turn for turn, day in payment.turns.items() if day >= as_of), default=payment.next_turn)
    bill = Bill(
        name=payment.name,
        amount=payment.amount,
        first=_first(payment, turn, as_of, stride=1),
        repeats=rhythm.often,
        income=payment.income,
        weekend=_WEEKENDS[rhythm.weekend],
    )
    if rhythm.often != "twice monthly" or _keeps_to(bill, payment, turn):
        return (bill,)
    firsts = (_first(payment, each, as_of, stride=2) for each in (turn, turn + 1))
    return tuple(bill.replace(first=first, repeats="monthly") for first in firsts)


def _first(payment: Repeating, turn: int, as_of: date, stride: int) -> date:
    """A bill keeps the day of its first date, so one for the 31st starts in a past month that has such a day."""
    rhythm = payment.rhythm
    for earlier in range(turn, turn - stride * _TURNS_BACK, -stride):
        if earlier < turn and rhythm.paid(earlier) >= as_of:
            break
        if rhythm.due(earlier).day in rhythm.days_of_month:
            return rhythm.due(earlier)
    return rhythm.due(turn)


def _keeps_to(bill: Bill, payment: Repeating, turn: int) -> bool:
    expected = [payment.rhythm.paid(each) for each in range(turn, turn + _TURNS_BACK)]
    return [day for _, day in dates_due([bill], expected[0], expected[-1] + _DAY)] == expected
