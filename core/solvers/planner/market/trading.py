"""A whole shop's weeks under any ordering rule. Each week is `Books.trade`, as for one product."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats, Numbers, SolveError
from ....forecast import Paths
from .invoices import discounts, fees, paid_now, payments
from .terms import KEEPS, Terms


class Traded(NamedTuple):
    """Every path at the end of one week."""

    orders: Floats
    demand: Numbers
    """Of a line that the owner has stopped, only what its stock met."""
    sold: Floats
    sold_out: Flags
    spoilt: Floats
    """With what was sold off after its last sale."""
    fetched: Floats | float
    """By that."""
    written_off: Floats | float
    """In the last week: the loss to come on goods that their season will leave over."""
    stock: Floats
    other_trade: Floats
    cash: Floats
    was_open: Flags
    """Whether the shop had not failed when the week began."""
    saved: Floats
    """(products with breaks, paths): what breaks took off the cost of the units that left the shelf."""
    charges: Floats | float
    """The week's delivery fees and interest."""
    held_up: Floats | float
    """Takings that will come late, less those that came."""


@dataclass(frozen=True)
class Shelves:
    """All that the owner knows as a week starts, on every path."""

    terms: Terms
    week: int
    cash: Floats
    is_open: Flags
    stock: Floats
    """With this week's arrivals."""
    arrivals: Floats
    """(weeks, products, paths): deliveries past and promised. The opening stock counts as week 0's."""
    owed: Floats
    """(weeks, paths): payments to suppliers, past and promised."""
    takings_due: Floats
    """(weeks, paths): takings that come late, past and promised."""
    last_week: Traded | None

    @property
    def spendable(self) -> Floats:
        """The cash after this week's debts to suppliers."""
        return np.asarray(self.cash - self.owed[self.week])

    def fresh_after(self, week: int) -> Numbers | None:
        """The most that can be left unspoilt at the end of `week`: what came in lately enough. None if all keeps."""
        if not self.terms.by_life:
            return None
        fresh = np.full_like(self.stock, np.inf)
        for life, products in self.terms.by_life.items():
            oldest = max(0, week - life + 2)
            fresh[products] = self.arrivals[oldest : week + 1, products].sum(axis=0)
        return fresh


ShopRule = Callable[[Shelves], Numbers]
"""Gives the orders, which must obey the cash, the packs and the minimums. It sees the weeks in turn."""


def opening_shelves(terms: Terms, paths: int) -> Shelves:
    arrivals = np.repeat(terms.on_order[..., None].astype(terms.unit_type), paths, axis=2)
    arrivals[0] += terms.books.stock[:, None]
    owed = np.repeat(terms.owed[:, None], paths, axis=1)
    cash = np.full(paths, float(terms.books.cash))
    takings_due = np.repeat(terms.bank.takings_due[:, None], paths, axis=1)
    is_open = np.ones(paths, dtype=bool)
    return Shelves(terms, 0, cash, is_open, arrivals[0].copy(), arrivals, owed, takings_due, None)


def trade_weeks(terms: Terms, rule: ShopRule, paths: Paths, *, borrowing: bool = False) -> Iterator[Traded]:
    """A failed shop orders nothing, but still sells its stock. With `borrowing`, it orders as if it had the cash."""
    shelves = opening_shelves(terms, paths.demand.shape[2])
    arrivals, owed = shelves.arrivals, shelves.owed
    each_product = np.arange(terms.products)
    savings = _Savings(terms, len(shelves.cash))
    for week, asked in enumerate(paths.demand[: terms.weeks]):
        orders = np.multiply(rule(shelves), shelves.is_open | borrowing, dtype=terms.unit_type)
        arrivals[week + terms.lead, each_product] += orders
        for paid_in, amount in payments(terms, week, orders):
            owed[paid_in] += amount

        # The books take units as (paths, products).
        shelf = shelves.stock + orders * (terms.lead == 0)[:, None]
        fresh = shelves.fresh_after(week)
        other_trade = np.rint(terms.other_trade[week] * paths.trade[week])
        interest = _interest(shelves)
        ending = (terms.last_week >= 0) & (terms.last_week <= week)
        end = terms.books_in(week).trade(
            week,
            shelves.cash,
            shelf.T,
            0,
            owed[week] + interest - other_trade,
            asked.T,
            None if fresh is None else fresh.T,
            ending.astype(terms.unit_type) if ending.any() else None,
        )
        sold, left = end.sold.T, end.stock.T
        held_up = _held_up(shelves, sold)
        traded = Traded(
            orders=orders,
            demand=asked if terms.reorder.all() else np.where(terms.reorder[:, None], asked, sold),
            sold=sold,
            sold_out=sold == shelf,
            spoilt=shelf - sold - left,
            fetched=end.fetched,
            written_off=_written_off(shelves, left, paths) if week == terms.weeks - 1 else 0,
            stock=left,
            other_trade=other_trade,
            cash=end.cash - held_up,
            was_open=shelves.is_open,
            saved=savings.after(week, orders, shelf, left),
            charges=interest + (fees(terms, orders).sum(axis=0) if terms.has_fees else 0),
            held_up=held_up,
        )
        yield traded

        is_open = shelves.is_open & (traded.cash >= 0)
        stock = left + arrivals[week + 1]
        shelves = replace(
            shelves, week=week + 1, cash=traded.cash, is_open=is_open, stock=stock, last_week=traded
        )


def _written_off(shelves: Shelves, left: Numbers, paths: Paths) -> Floats | float:
    terms = shelves.terms
    if len(paths.demand) == terms.weeks:
        return 0
    in_hand = left + shelves.arrivals[terms.weeks :].sum(axis=0)
    unsold = np.maximum(in_hand - paths.demand[terms.weeks], 0)
    return np.asarray((terms.season_ends * (terms.books.cost - terms.fetches)) @ unsold)


def _interest(shelves: Shelves) -> Floats | float:
    bank = shelves.terms.bank
    if not bank.weekly_interest:
        return 0
    return np.asarray(np.rint(bank.weekly_interest * np.maximum(bank.overdraft - shelves.cash, 0)))


def _held_up(shelves: Shelves, sold: Numbers) -> Floats | float:
    """Promises this week's late takings to their own week."""
    terms, bank = shelves.terms, shelves.terms.bank
    if bank.is_plain:
        return 0
    late = np.rint(bank.late_share * (terms.price_in(shelves.week) @ sold))
    shelves.takings_due[terms.paid_in(shelves.week, bank.late_weeks)] += late
    return np.asarray(late - shelves.takings_due[shelves.week])


class _Savings:
    """What price breaks have taken off the goods in hand. It counts as profit as they leave, and not when bought."""

    def __init__(self, terms: Terms, paths: int) -> None:
        self._terms = terms
        in_hand = (terms.books.stock + terms.on_order.sum(axis=0))[terms.breaks.products]
        self._units = np.repeat(in_hand[:, None], paths, axis=1)
        self._off = np.repeat(terms.breaks.saved, paths, axis=1)

    def after(self, week: int, orders: Numbers, shelf: Numbers, left: Numbers) -> Floats:
        terms, products = self._terms, self._terms.breaks.products
        if not len(products):
            return self._off
        self._units += orders[products]
        self._off += discounts(terms, orders)[0]
        gone = shelf[products] - left[products]
        is_the_end = week == terms.weeks - 1 and not terms.trades_on
        saved = self._off * (1 if is_the_end else gone / np.maximum(self._units, 1))
        self._units -= gone
        self._off -= saved
        return np.asarray(saved)


def checked(rule: ShopRule) -> ShopRule:
    """`rule`, with its orders checked after the first week. This week's may be the owner's own."""

    def order(shelves: Shelves) -> Numbers:
        orders = np.multiply(rule(shelves), shelves.is_open, dtype=float)
        if shelves.week:
            check_orders(shelves, orders)
        return orders

    return order


def check_orders(shelves: Shelves, orders: Floats) -> None:
    """Holds orders to the cash and the suppliers' terms, by code that shares nothing with what chose them."""
    terms, books = shelves.terms, shelves.terms.books
    in_packs = np.rint(orders / books.pack[:, None]) * books.pack[:, None] == orders
    large_enough = (orders == 0) | (orders >= books.smallest_order[:, None])
    affordable = paid_now(terms, orders) <= np.maximum(shelves.spendable, 0)
    kept = [in_packs, large_enough, affordable]
    if terms.has_rounds:
        kept.append(orders[terms.next_round(shelves.week) > shelves.week] == 0)
    kept += _within_the_owners_word(shelves, orders)
    off = discounts(terms, orders)[0]
    for minimum in terms.minimums:
        value = books.cost[minimum.products] @ orders[minimum.products]
        value -= np.isin(terms.breaks.products, minimum.products) @ off
        kept.append((value == 0) | (value >= minimum.value))
    if not all(condition.all() for condition in kept):
        raise SolveError(f"an order in week {shelves.week + 1} breaks the cash, or a term or limit")


def _within_the_owners_word(shelves: Shelves, orders: Floats) -> list[Flags]:
    """What will be left when a later delivery comes is not known, so only the order itself is held to the most."""
    terms = shelves.terms
    kept = [orders[~terms.reorder] == 0]
    if not terms.has_limits:
        return kept
    comes_at_once = (terms.lead == 0)[:, None]
    shelf = orders + shelves.stock * comes_at_once
    kept.append((orders == 0) | (shelf <= terms.most[:, None]))
    # With minimums, breaks or a last sale, more than cash can stand in the way of a least.
    if not terms.minimums and not len(terms.breaks.products):
        lot = terms.books.smallest_order[:, None]
        is_ordered = terms.takes_orders(shelves.week) & (terms.last_week == KEEPS)
        can_be_filled = comes_at_once & is_ordered[:, None] & (shelf + lot <= terms.most[:, None])
        lacking = np.maximum(terms.least[:, None] - shelf, 0) * can_be_filled
        could_pay = paid_now(terms, orders + (lacking + lot) * (lacking > 0)) <= shelves.spendable
        kept.append(~(lacking.any(axis=0) & could_pay & shelves.is_open))
    return kept
