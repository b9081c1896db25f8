"""When the money for one order leaves the bank, by its supplier's terms."""

import math
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..basics import WEEK
from ..limits import MONEY_DECIMALS
from ..model import Supplier
from ..shop import Debt, Entry, Line


class Lot(NamedTuple):
    """One line of an order."""

    value: float
    lead_time: int


class Instalment(NamedTuple):
    supplier: str
    amount: float
    due: date
    with_order: bool
    lead_time: int | None = None
    """That of the goods whose delivery it waits for, if it does."""

    def as_debt(self, placed: date) -> Debt:
        return Debt(
            supplier=self.supplier,
            amount=self.amount,
            due=self.due,
            placed=placed,
            status="done" if self.with_order else "due",
            lead_time=self.lead_time,
            delivery=None if self.lead_time is None else placed + self.lead_time * WEEK,
        )


def instalments_of(terms: Supplier, placed: date, lots: Sequence[Lot], fee: float) -> list[Instalment]:
    """The earliest first. They add up to the goods and the fee."""
    now = fee if terms.fee_is_paid_now else 0
    later: dict[int | None, float] = {None: fee - now}
    for value, lead_time in sorted(lots, key=lambda lot: lot.lead_time):
        first_part = value * terms.share_now(lead_time)
        waits_for = None if terms.deposit is None else lead_time
        now += first_part
        later[waits_for] = later.get(waits_for, 0) + value - first_part
    parts = [Instalment(terms.name, round(now, MONEY_DECIMALS), placed, with_order=True)]
    for waits_for, rest in later.items():
        due = terms.rest_due(placed, waits_for or 0)
        parts.append(Instalment(terms.name, round(rest, MONEY_DECIMALS), due, False, waits_for))
    return [part for part in parts if part.amount]


def fee_on(terms: Supplier, lots: Sequence[Lot]) -> float:
    return terms.fee_for(math.fsum(lot.value for lot in lots))


def unrecorded_instalments(entry: Entry) -> list[Instalment]:
    """For what was ordered beyond the orders on record. What joins such an order pays no second fee."""
    orders: dict[str, list[Line]] = {}
    for line in entry.lines:
        if line.unrecorded > 0:
            orders.setdefault(line.supplier.casefold(), []).append(line)
    on_record = {line.supplier.casefold() for line in entry.lines if line.placed}
    listed = {supplier.name.casefold(): supplier for supplier in entry.suppliers}
    parts = []
    for key, lines in orders.items():
        terms = listed.get(key) or Supplier(name=lines[0].supplier, credit_weeks=lines[0].credit_weeks)
        lots = [Lot(line.unrecorded * line.unit_cost(line.ordered), line.lead_time) for line in lines]
        parts += instalments_of(terms, entry.start, lots, 0 if key in on_record else fee_on(terms, lots))
    return parts
