"""The cash and stock rule: the paper's equations (1), (2), (5) and (6).

Each week the shop orders and pays, sells, and pays the overhead:

    shelf = stock + delivered
    sold  = min(shelf, demand)        demand that the shelf cannot meet is lost
    stock = min(shelf - sold, fresh)  the oldest is sold first, and only what is still fresh is kept
    cash  = cash - paid + price * sold - overhead

Stock left after the last week is worth its salvage. A week that ends with cash below zero is failure. A
failed shop orders nothing but still sells its stock.

Money is counted here in whole ticks, the largest coin that every amount is a multiple of, so no
comparison turns on rounding. Cash is counted from the floor, so that "below zero" covers an overdraft
and a cushion as well.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from ..basics import Floats, InputError, Numbers
from ..limits import MONEY_DECIMALS
from .problem import Account, Problem

_MILLIONTHS = 10**MONEY_DECIMALS
_MOST_TICKS = 2**52
"""A float holds every whole number up to twice this."""
_BUSIEST_WEEK_SDS = 10
"""How far above its mean a week's demand is taken to reach, in judging how large the takings can get."""
_ABSOLUTE_SLACK = 1e-6
_RELATIVE_SLACK = 1e-15
"""These two keep a balance that floating point left just under a whole tick from losing that tick."""

PerProduct = TypeVar("PerProduct", int, Numbers)
"""A number for a shop with one product, or an array with an entry for each product."""

PerPath = int | Numbers
"""One number, or an array with an entry for each demand path. Units of several products are paths by products."""


class WeekEnd(NamedTuple):
    cash: Numbers
    stock: Numbers
    sold: Numbers
    fetched: PerPath = 0
    """By what was sold off after its last sale. It is in the cash."""


@dataclass(frozen=True)
class Books(Generic[PerProduct]):
    """A shop's opening figures, with money in ticks."""

    tick: int
    """In millionths of the currency."""
    floor: float
    cash: int
    overhead: tuple[int, ...]
    stock: PerProduct
    price: PerProduct
    cost: PerProduct
    salvage: PerProduct
    pack: PerProduct
    smallest_order: PerProduct

    def trade(
        self,
        week: int,
        cash: PerPath,
        stock: PerPath,
        delivered: PerPath,
        paid: PerPath,
        demand: PerPath,
        fresh: PerPath | None = None,
        ending: Numbers | None = None,
    ) -> WeekEnd:
        """One week, counted from 0, for any number of demand paths at once.

        `delivered` is in units, and `paid` is what suppliers get this week. With a lead time or credit
        they belong to different orders.

        `fresh` is how much was delivered lately enough to be sold next week. Without it, everything keeps.
        `ending` is 1 for each product whose last sale has come. What is left of those is sold off.
        """
        shelf = stock + delivered
        sold = np.minimum(shelf, demand)
        left = shelf - sold
        if fresh is not None:
            left = np.minimum(left, fresh)
        takings = np.dot(sold, self.price)
        fetched = 0
        if ending is not None:
            fetched = np.dot(left * ending, self.salvage)
            left = left - left * ending
        closing_cash = cash - paid + takings + fetched - self.overhead[week]
        if week == len(self.overhead) - 1:
            closing_cash = closing_cash + np.dot(left, self.salvage)
        return WeekEnd(closing_cash, left, sold, fetched)

    def allowed(self: "Books[int]", order: PerPath, cash: PerPath) -> Numbers:
        """The most of `order` that the cash covers and the supplier will sell."""
        units = np.minimum(order, cash // self.cost)
        units = units // self.pack * self.pack
        large_enough = units >= self.smallest_order
        return np.asarray(units * large_enough)

    @overload
    def cash_after(self: "Books[int]", weeks: int, sold: int, stock: int) -> int: ...
    @overload
    def cash_after(self: "Books[int]", weeks: int, sold: Numbers, stock: PerPath) -> Numbers: ...
    @overload
    def cash_after(self: "Books[int]", weeks: int, sold: int, stock: Numbers) -> Numbers: ...
    def cash_after(self: "Books[int]", weeks: int, sold: PerPath, stock: PerPath) -> PerPath:
        """One product's cash follows from the units sold so far and in stock, whatever the orders were."""
        bought = sold + stock - self.stock
        cash = self.cash + self.price * sold - self.cost * bought - sum(self.overhead[:weeks])
        if weeks == len(self.overhead):
            return cash + self.salvage * stock
        return cash

    @overload
    def sold_to_reach(self: "Books[int]", weeks: int, cash: int, stock: int) -> int: ...
    @overload
    def sold_to_reach(self: "Books[int]", weeks: int, cash: Numbers, stock: PerPath) -> Numbers: ...
    @overload
    def sold_to_reach(self: "Books[int]", weeks: int, cash: int, stock: Numbers) -> Numbers: ...
    def sold_to_reach(self: "Books[int]", weeks: int, cash: PerPath, stock: PerPath) -> PerPath:
        """`cash_after` turned round: the least units sold that leave this much cash."""
        shortfall = cash - self.cash_after(weeks, 0, stock)
        margin = self.price - self.cost
        return -(-shortfall // margin)  # rounded up

    def money(self, ticks: float | Numbers) -> Floats:
        return np.asarray(ticks * float(self.tick) / _MILLIONTHS)

    def balance(self, cash: float | Numbers) -> Floats:
        """What the bank statement shows."""
        return self.money(cash) + self.floor

    def from_balance(self, balance: ArrayLike) -> Numbers:
        """`balance` turned round: the whole ticks above the floor."""
        ticks = (np.asarray(balance, dtype=float) - self.floor) * (_MILLIONTHS / self.tick)
        nudged = ticks + _ABSOLUTE_SLACK + np.abs(ticks) * _RELATIVE_SLACK
        return np.asarray(np.floor(nudged), dtype=np.int64)


@lru_cache(maxsize=64)
def books_of(problem: Problem) -> Books[int]:
    most_demand = sum(week.mean + _BUSIEST_WEEK_SDS * week.spread for week in problem.demand)
    most_units = problem.stock + problem.smallest_order + most_demand
    ticks = in_ticks(problem, [problem.price, problem.cost, problem.salvage], problem.price * most_units)
    price, cost, salvage = ticks.amounts
    return Books(
        tick=ticks.tick,
        floor=problem.floor,
        cash=ticks.cash,
        overhead=ticks.overhead,
        stock=problem.stock,
        price=price,
        cost=cost,
        salvage=salvage,
        pack=problem.pack,
        smallest_order=problem.smallest_order,
    )


class Ticks(NamedTuple):
    """The tick, and in ticks the cash above the floor, each week's overhead, and some other amounts."""

    tick: int
    cash: int
    overhead: tuple[int, ...]
    amounts: list[int]


def in_ticks(account: Account, amounts: Sequence[float], takings: float) -> Ticks:
    """`takings` is the most that the shop could take. A shop too large to be counted exactly is refused."""
    cash = _millionths(account.cash) - _millionths(account.floor)
    overhead = [_millionths(amount) for amount in account.overhead]
    others = [_millionths(amount) for amount in amounts]
    tick = math.gcd(cash, *overhead, *others)

    most_paid_out = max(abs(total) for total in accumulate(overhead))
    largest_balance = abs(cash) + most_paid_out + takings * _MILLIONTHS
    if largest_balance > _MOST_TICKS * tick:
        raise InputError(
            "price", "with these volumes the amounts pass the limit of 15 digits; use fewer decimals"
        )
    return Ticks(
        tick=tick,
        cash=cash // tick,
        overhead=tuple(amount // tick for amount in overhead),
        amounts=[amount // tick for amount in others],
    )


def _millionths(amount: float) -> int:
    """By way of the decimal as it was written, since 0.1 is not exactly a float."""
    written = Decimal(repr(float(amount)))
    return int(round(written * _MILLIONTHS, 0))
