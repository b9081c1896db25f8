"""The cash and stock rule, equations (1), (2), (5) and (6).

Each week: order and pay, sell, pay the overhead. A week that ends with cash below zero is failure. A
failed shop orders nothing but still sells its stock. Stock left after the last week is worth its salvage.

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
from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Numbers
from .errors import InputError
from .limits import MONEY_DECIMALS
from .problem import Account, Problem

_SCALE = 10**MONEY_DECIMALS


class WeekEnd(NamedTuple):
    cash: Numbers
    stock: Numbers
    sold: Numbers


@dataclass(frozen=True)
class Books:
    """A shop's figures in ticks. A product's figure is a number, or an array with one for each product."""

    tick: int
    floor: float
    cash: int
    overhead: tuple[int, ...]
    stock: Any
    price: Any
    cost: Any
    salvage: Any
    pack: Any
    smallest_order: Any
    keeps: Any = True

    def trade(self, week: int, cash: Any, stock: Any, delivered: Any, paid: Any, demand: Any) -> WeekEnd:
        """One week, for any number of demand paths at once."""
        shelf = stock + delivered
        sold = np.minimum(shelf, demand)
        left = (shelf - sold) * self.keeps
        cash = cash - paid + np.dot(sold, self.price) - self.overhead[week]
        if week == len(self.overhead) - 1:
            cash = cash + np.dot(left, self.salvage)
        return WeekEnd(cash, left, sold)

    def allowed(self, order: Any, cash: Any) -> Numbers:
        """The most of `order` that the cash covers and the supplier will sell."""
        units = np.minimum(order, cash // self.cost) // self.pack * self.pack
        return np.asarray(units * (units >= self.smallest_order))

    def cash_after(self, weeks: int, sold: Any, stock: Any) -> Any:
        """One product's cash follows from the units sold so far and in stock, whatever the orders were."""
        bought = sold + stock - self.stock
        cash = self.cash + self.price * sold - self.cost * bought - sum(self.overhead[:weeks])
        return cash + self.salvage * stock if weeks == len(self.overhead) else cash

    def sold_to_reach(self, weeks: int, cash: Any, stock: Any) -> Any:
        """`cash_after` turned round: the least units sold that leave this much cash."""
        return -((self.cash_after(weeks, 0, stock) - cash) // (self.price - self.cost))

    def money(self, ticks: Any) -> Floats:
        return np.asarray(ticks * float(self.tick) / _SCALE)

    def balance(self, cash: Any) -> Floats:
        """What the bank statement shows."""
        return self.money(cash) + self.floor

    def from_balance(self, balance: Any) -> Numbers:
        ticks = (np.asarray(balance, dtype=float) - self.floor) * (_SCALE / self.tick)
        return np.asarray(np.floor(ticks + 1e-6 + np.abs(ticks) * 1e-15), dtype=np.int64)


@lru_cache(maxsize=64)
def books_of(problem: Problem) -> Books:
    turnover = problem.stock + problem.smallest_order + sum(w.mean + 10 * w.spread for w in problem.demand)
    prices = [problem.price, problem.cost, problem.salvage]
    tick, cash, overhead, (price, cost, salvage) = in_ticks(problem, prices, problem.price * turnover)
    return Books(
        tick, problem.floor, cash, overhead, problem.stock, price, cost, salvage,
        problem.pack, problem.smallest_order,
    )  # fmt: skip


def in_ticks(
    account: Account, amounts: Sequence[float], takings: float
) -> tuple[int, int, tuple[int, ...], list[int]]:
    """The tick, and in ticks the cash above the floor, the overhead and the other `amounts`."""
    cash = _millionths(account.cash) - _millionths(account.floor)
    overhead = [_millionths(amount) for amount in account.overhead]
    others = [_millionths(amount) for amount in amounts]
    tick = math.gcd(cash, *overhead, *others)
    if abs(cash) + max(map(abs, accumulate(overhead))) + takings * _SCALE > 2**52 * tick:
        raise InputError(
            "price", "with these volumes the amounts pass the limit of 15 digits; use fewer decimals"
        )
    return tick, cash // tick, tuple(amount // tick for amount in overhead), [a // tick for a in others]


def _millionths(amount: float) -> int:
    return int(round(Decimal(repr(float(amount))) * _SCALE, 0))
