"""An assortment's money and suppliers as arrays. Money is in ticks, held exactly as floats."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ....basics import Flags, Floats, Ints, Numbers, cached_property, compact
from ....model import Books

KEEPS = 10_000
"""The life, in weeks, of goods that do not spoil."""


class Minimum(NamedTuple):
    """A supplier whose terms turn on an order's value, and the products that count towards that."""

    value: float
    """The least that it takes, which may be nothing."""
    products: Ints
    fee: float = 0
    free_over: float = math.inf
    fee_is_paid_now: bool = True


class Breaks(NamedTuple):
    """(breaks, products that have any, 1). A product with fewer breaks repeats its last, for nothing more off."""

    products: Ints
    units: Floats
    orders: Floats
    """The least that the supplier sells of so many."""
    off: Floats
    """What each takes off a unit's cost, after those before it."""
    off_now: Floats
    """The same for the part that is paid with the order."""
    saved: Floats
    """(products that have any, 1): on the goods that are already on order."""

    def among(self, picked: Ints, weights: Floats) -> "Breaks":
        """For a shop of the `picked` products, each of whose money is so many times its own."""
        kept = np.isin(self.products, picked)
        products = np.searchsorted(picked, self.products[kept])
        off, off_now = (money[:, kept] * weights[products, None] for money in (self.off, self.off_now))
        saved = self.saved[kept] * weights[products, None]
        return Breaks(products, self.units[:, kept], self.orders[:, kept], off, off_now, saved)


_NONE = np.zeros((1, 0, 1))
NO_BREAKS = Breaks(np.zeros(0, dtype=np.int64), _NONE, _NONE, _NONE, _NONE, _NONE[0])


class Bound(NamedTuple):
    """The products whose suppliers are among the minimums, supplier by supplier, so that all are worked on at once."""

    products: Ints
    supplier: Ints
    """Each product's, as a place among the minimums."""
    members: Numbers
    """(suppliers, products): 1 where the product is the supplier's."""
    cost: Floats
    """At the deepest break, so that an order which reaches a value at this cost reaches it at any."""
    members_cost: Floats
    members_list_cost: Floats
    """`members`, times that cost and times the cost without a break."""
    members_with_breaks: Floats
    """(suppliers, products that have breaks)"""
    minimum: Floats
    fee: Floats
    free_over: Floats
    """These three are (suppliers, 1)."""
    fee_is_paid_now: Flags
    rows: tuple[slice, ...]
    """Each supplier's, among these products."""

    def value(self, orders: Numbers) -> Floats:
        """(suppliers, paths), for `orders` of these products."""
        return np.asarray(self.members_cost @ orders)

    def row_of_least(self, figures: Numbers) -> Ints:
        """(suppliers, paths): which of a supplier's products has the least of `figures`."""
        return np.array([own.start + figures[own].argmin(axis=0) for own in self.rows])


class Bank(NamedTuple):
    """Money that comes late, or costs extra."""

    late_share: float
    late_weeks: int
    takings_due: Floats
    """(weeks + 1,): from sales before the plan."""
    weekly_interest: float
    overdraft: float
    """Cash under this is a balance under zero."""

    @property
    def is_plain(self) -> bool:
        return not (self.late_share or self.weekly_interest or self.takings_due.any())


@dataclass(frozen=True, eq=False)
class Terms:
    books: Books[Numbers]
    trades_on: bool
    """Whether there is a week after the last. If not, stock is sold off and debts are settled in the last."""
    lead: Ints
    cost_now: Floats
    """What a unit takes from the bank on the day that it is ordered."""
    wait: Ints
    """(weeks, products): from an order in each week until the rest is paid."""
    every: Ints
    first_round: Ints
    """Orders are taken in this week, and then `every` so many."""
    breaks: Breaks
    life: Ints
    prices: Floats
    """(weeks, products), up to the week after the last price cut. Later weeks are as the last."""
    fetches: Floats
    """A unit that is left when its season ends."""
    last_week: Ints
    """Of its last sale, or `KEEPS`. If that has passed, no cash is counted on from the stock that is left."""
    season_ends: Flags
    reorder: Flags
    least: Floats
    most: Floats
    """These two are the owner's limits on the shelf."""
    on_order: Floats
    """(weeks, products): what earlier orders will bring, up to a lead time past the plan's end."""
    owed: Floats
    """(weeks,): what earlier orders on credit will cost. One more entry holds all that is due after the end."""
    other_trade: Floats
    """(weeks,): the margin expected on goods that are not planned."""
    ordered_already: Flags
    minimums: tuple[Minimum, ...]
    bank: Bank
    set_aside: float
    """In money, not ticks."""
    unit_type: type[np.floating[Any]]
    """The smallest that counts this shop's units exactly. Half the bytes are about twice as quick."""
    _cost_later: dict[bytes, dict[int, Floats]] = field(default_factory=dict, init=False, repr=False)

    @property
    def weeks(self) -> int:
        return len(self.books.overhead)

    @property
    def products(self) -> int:
        return len(self.lead)

    @property
    def credit(self) -> Ints:
        """For an order this week."""
        return np.asarray(self.wait[0])

    def price_in(self, week: int | Ints) -> Floats:
        """One week for all products, or one for each."""
        return np.asarray(self.prices[np.minimum(week, len(self.prices) - 1), np.arange(self.products)])

    def books_in(self, week: int) -> Books[Numbers]:
        return replace(self.books, price=self.price_in(week)) if len(self.prices) > 1 else self.books

    def cost_later(self, week: int) -> dict[int, Floats]:
        """For each number of weeks that some of an order can wait, that part of a unit's cost."""
        wait, rest = self.wait[week], self.books.cost - self.cost_now
        if wait.tobytes() not in self._cost_later:
            waits = set(wait[rest > 0].tolist())
            self._cost_later[wait.tobytes()] = {weeks: rest * (wait == weeks) for weeks in waits}
        return self._cost_later[wait.tobytes()]

    def usual_waits(self, week: int) -> list[int]:
        """The two that most products have, of those that have any."""
        wait = self.wait[week]
        return [weeks for weeks, _ in Counter(wait[wait > 0].tolist()).most_common(2)]

    def next_round(self, week: int | Ints) -> Ints:
        """For each product, the first week from `week` on in which it can be ordered."""
        return np.asarray(np.maximum(week + (self.first_round - week) % self.every, self.first_round))

    def takes_orders(self, week: int) -> Flags:
        """Whether each product can be ordered in that week, and would arrive while it is still on sale."""
        is_its_round = (self.next_round(week) == week) & ~(self.ordered_already & (week == 0))
        last_week = self.last_week if self.trades_on else np.minimum(self.last_week, self.weeks - 1)
        return np.asarray(self.reorder & is_its_round & (week + self.lead <= last_week))

    def rounds_between(self, first: int, last: int | Ints) -> Ints:
        return np.asarray(np.maximum((last - self.next_round(first)) // self.every + 1, 0))

    @cached_property
    def has_rounds(self) -> bool:
        return bool((self.every > 1).any() or self.first_round.any())

    @cached_property
    def needs_no_cash(self) -> Flags:
        """Whether each product can be ordered, on its supplier's terms, with nothing in the bank."""
        free = self.cost_now == 0
        for minimum in self.minimums:
            free[minimum.products] = free[minimum.products].all() and not (
                minimum.fee and minimum.fee_is_paid_now
            )
        return np.asarray(free)

    @cached_property
    def has_limits(self) -> bool:
        return bool(self.least.any() or np.isfinite(self.most).any())

    @cached_property
    def has_fees(self) -> bool:
        return any(minimum.fee for minimum in self.minimums)

    @cached_property
    def first_arrival(self) -> Ints:
        """No order can fill a shelf before this week."""
        return np.asarray(self.first_round + self.lead)

    @cached_property
    def lowest_cost(self) -> tuple[Floats, Floats]:
        """At each product's deepest break: in all, and the part that is paid now."""
        cost, now = self.books.cost.copy(), self.cost_now.copy()
        cost[self.breaks.products] -= self.breaks.off.sum(axis=0)[:, 0]
        now[self.breaks.products] -= self.breaks.off_now.sum(axis=0)[:, 0]
        return cost, now

    @cached_property
    def waiting(self) -> Flags:
        """(weeks from now, products, 1): whether today's order has yet to arrive."""
        return np.asarray(np.arange(self.lead.max())[:, None, None] < self.lead[:, None])

    @cached_property
    def by_life(self) -> dict[int, Ints]:
        """The products that spoil, by the weeks that they last."""
        return {life: np.flatnonzero(self.life == life) for life in set(self.life.tolist()) - {KEEPS}}

    @cached_property
    def by_markup(self) -> Ints:
        """Products in the order in which scarce cash should go to them."""
        return np.argsort(self.books.cost / self.books.price, kind="stable")

    @cached_property
    def bound(self) -> Bound:
        """Only for a shop that has `minimums`."""
        places = np.arange(len(self.minimums))
        products = np.concatenate([minimum.products for minimum in self.minimums])
        supplier = np.repeat(places, [len(minimum.products) for minimum in self.minimums])
        members = compact(places[:, None] == supplier)
        cost = self.lowest_cost[0][products]
        minimum, fee, free_over = np.array([(own.value, own.fee, own.free_over) for own in self.minimums]).T[
            ..., None
        ]
        edges = np.searchsorted(supplier, np.arange(len(places) + 1)).tolist()
        return Bound(
            products=products,
            supplier=supplier,
            members=members,
            cost=cost[:, None],
            members_cost=members * cost,
            members_list_cost=members * self.books.cost[products],
            members_with_breaks=np.array(
                [np.isin(self.breaks.products, own.products) for own in self.minimums], float
            ),
            minimum=minimum,
            fee=fee,
            free_over=free_over,
            fee_is_paid_now=np.array([own.fee_is_paid_now for own in self.minimums]),
            rows=tuple(slice(first, last) for first, last in pairwise(edges)),
        )

    def paid_in(self, week: int, wait: int) -> int:
        """The week in which money moves. `weeks` stands for any time after the plan's end."""
        return min(week + wait, self.weeks if self.trades_on else self.weeks - 1)

    def fee_paid_in(self, week: int, minimum: Minimum) -> int:
        return week if minimum.fee_is_paid_now else self.paid_in(week, self.wait[week, minimum.products[0]])
