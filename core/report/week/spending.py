"""Where this week's money goes, and the goods that it does not go on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ...basics import WEEK, roughly
from ...dues import bills_ahead, schedule
from ...ledger import interest_on
from ...limits import MONEY_DECIMALS
from ...planning import running_costs
from ..answer import OrderLine, order_instalments, order_total
from .ordering import ThisWeek

Kind = Literal["Stock", "On credit", "Other costs", "Held back"]

_MOST_SUPPLIERS = 6
_MOST_BILLS = 3
_MOST_HELD_BACK = 5


class Sum(NamedTuple):
    name: str
    amount: float
    kind: Kind


class Spending(NamedTuple):
    title: str
    sums: list[Sum]
    """Empty if nothing is ordered and nothing is due."""


def spending_in_words(week: ThisWeek) -> Spending:
    """The order as the owner has it, with what is placed, and all else that is due from the balance's date on."""
    orders = sorted(_orders(week), key=lambda each: -each.amount)
    now = _few([each for each in orders if each.kind == "Stock"], _MOST_SUPPLIERS, "suppliers")
    later = _few([each for each in orders if each.kind == "On credit"], _MOST_SUPPLIERS, "on credit")
    others = [each for each in _other_outgoings(week) if each.amount > 0]

    currency = week.shop.currency
    leaving = roughly(_total([*now, *others]), currency)
    title = f"About {leaving} leaves the bank this week"
    if later:
        title += f", and {roughly(_total(later), currency)} of stock is on credit"
    return Spending(title, [*now, *later, *others])


def held_back_in_words(week: ThisWeek) -> list[Sum]:
    """What the advice leaves out, by category if it is of several. Empty if it is too little to act on."""
    if not week.answer.why_lean:
        return []
    lines = week.answer.held_back
    categories: dict[str, list[OrderLine]] = defaultdict(list)
    for line in lines:
        categories[line.product.category or "Other goods"].append(line)
    if len(categories) == 1:
        sums = [Sum(line.product.name, line.total, "Held back") for line in lines]
        return _few(sums, _MOST_HELD_BACK, "products")
    sums = [Sum(name, order_total(own), "Held back") for name, own in categories.items()]
    return _few(sorted(sums, key=lambda each: -each.amount), _MOST_HELD_BACK, "categories")


def _orders(week: ThisWeek) -> Iterator[Sum]:
    for supplier, lines in (*week.to_place.items(), *week.placed.items()):
        name, parts = supplier or "Stock", order_instalments(week.shop, lines)
        now = sum(part.amount for part in parts if part.with_order)
        later = round(sum(part.amount for part in parts if not part.with_order), MONEY_DECIMALS)
        if now:
            yield Sum(name, now, "Stock")
        if later:
            yield Sum(f"{name}, the rest" if now else name, later, "On credit")


def _other_outgoings(week: ThisWeek) -> Iterator[Sum]:
    shop = week.shop
    earlier = [debt for debt in shop.debts if debt.placed != shop.start and debt.due < shop.start + WEEK]
    yield Sum("Earlier orders", sum(debt.amount for debt in earlier), "Other costs")
    yield Sum("Running costs", round(running_costs(shop)[0] * shop.week_left, 2), "Other costs")
    days_left = WEEK.days - shop.days_gone
    yield Sum("Interest", interest_on(shop.cash, shop.overdraft_interest, days_left), "Other costs")
    dues = sorted(schedule(bills_ahead(shop), shop.start, 1), key=lambda due: -due.outgoing)
    bills = [Sum(due.bill.name, due.outgoing, "Other costs") for due in dues if due.outgoing > 0]
    yield from _few(bills, _MOST_BILLS, "bills")


def _few(sums: Sequence[Sum], most: int, things: str) -> list[Sum]:
    """The first ones, and the rest as one. A rest of one keeps its name."""
    rest = sums[most:]
    if len(rest) <= 1:
        return list(sums)
    return [*sums[:most], Sum(f"{len(rest):,} more {things}", _total(rest), rest[0].kind)]


def _total(sums: Sequence[Sum]) -> float:
    return round(sum(each.amount for each in sums), MONEY_DECIMALS)
