"""Why this week's order is lean, and what it leaves out, in shop words."""

from collections.abc import Iterable
from datetime import date

from ...advice import Advice, cost_of
from ...basics import WEEK, roughly
from ...dues import Due, schedule
from ...ledger import large_bill
from ...model import Assortment, Question
from ...planning import Asked
from ..wording import least_worth_saying, weekly_purchases, weekly_units

_MOSTLY = 0.5
_SLOW = 0.5
"""A slow seller sells under this share of the units that the shop's average product does."""
_COMMON_BILLS = frozenset({"rent", "rates", "wages", "payroll", "insurance", "tax", "tax bill", "loan"})
"""These read well after "the". Any other name may be a firm's or a person's, and stays as it was typed."""


def holding_back(asked: Asked, problem: Question, advice: Advice) -> str:
    """Empty if nothing is held back, or too little to act on. `problem` has the bills in it already."""
    if not isinstance(problem, Assortment) or not any(advice.held_back):
        return ""
    total, _ = cost_of(problem, advice.held_back)
    if total < least_worth_saying(problem):
        return ""

    until = None
    if advice.saving_for is None:
        why = _for_want_of_cash(problem, advice)
    else:
        why, until = _for_a_week(asked, advice.saving_for, weekly_purchases(problem))
    what = _mostly_of(problem, advice, asked.start, until)
    return f"{why} This holds back {roughly(total, asked.currency)}{what}."


def _for_want_of_cash(shop: Assortment, advice: Advice) -> str:
    _, needed_now = cost_of(shop, advice.held_back)
    left = max(shop.cash - shop.floor - advice.paid_now, 0)
    if needed_now > left:
        return "Today's cash does not cover a full order."
    return "Orders are lean, to spare your cash."


def _for_a_week(asked: Asked, week: int, purchases: float) -> tuple[str, date]:
    """The reason, and the last day that it is about."""
    dues = schedule(asked.bills, asked.start, asked.before_bills.weeks)
    other_outgoings = purchases + asked.before_bills.overhead[week]
    bill = large_bill([due for due in dues if due.week == week], other_outgoings)
    if bill:
        return f"Orders are lean until {_named(bill)} on {_day(bill.day)}.", bill.day
    first_day = asked.start + week * WEEK
    when = f"the week of {_day(first_day)}" if week else "this week"
    return f"Orders are lean to get through {when}.", first_day + WEEK - date.resolution


def _named(due: Due) -> str:
    name = due.bill.name
    return f"the {name.casefold()}" if name.casefold() in _COMMON_BILLS else f"{name} is paid"


def _day(day: date) -> str:
    return f"{day.day} {day:%B}"


def _mostly_of(shop: Assortment, advice: Advice, start: date, until: date | None) -> str:
    """The first kind of goods that makes up most of the money. Empty if none does."""
    if len(shop.products) == 1:
        return " of stock"
    pairs = zip(shop.products, advice.held_back, strict=True)
    held = {product.name: units * product.cost for product, units in pairs if units}

    def is_most(names: Iterable[str]) -> bool:
        return sum(held.get(name, 0) for name in names) > _MOSTLY * sum(held.values())

    largest = max(held, key=held.__getitem__)
    if len(held) == 1:
        return f" of {largest}"
    if is_most([largest]):
        return f", mostly of {largest}"
    if until and is_most(each.name for each in shop.products if start + each.lead_time * WEEK > until):
        return ", mostly of goods that would arrive after that"
    average = sum(map(weekly_units, shop.products)) / len(shop.products)
    if is_most(each.name for each in shop.products if weekly_units(each) < _SLOW * average):
        return ", mostly of slow sellers"
    return f", across {len(held):,} products"
