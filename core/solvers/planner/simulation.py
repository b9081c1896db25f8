"""Runs an ordering rule on the whole shop. Each week is `Books.trade`, as for one product."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model import CASH_BANDS, Floats, Simulation, SolveError
from .terms import Terms
from .trade import Paths


class Shelves(NamedTuple):
    """Every path as a week starts. Arrays are (paths,) or (paths, products)."""

    cash: Floats
    """What may be spent now, after this week's debts to suppliers."""
    debts: Floats
    """Due in later weeks."""
    stock: Floats
    """With this week's arrivals."""
    coming: list[Floats]
    """Arrivals in each of the next weeks."""
    trend: Floats


ShopRule = Callable[[int, Shelves], Floats]
"""(week from 0, shelves) -> orders. They must obey the cash, the packs and the minimums."""


@dataclass(frozen=True, kw_only=True)
class ShopSimulation(Simulation):
    orders: tuple[int, ...]
    served: tuple[float, ...]
    """Each product's chance of no stock-out, from the first week that today's order can reach."""
    too_late: tuple[float, ...]
    """Each product's chance of a stock-out before that week."""


def run(terms: Terms, rule: ShopRule, batches: Iterable[Paths], *, checked: bool = True) -> ShopSimulation:
    """`checked` holds every order to the rules. Tuning leaves that out, and the cash bands too, for speed."""
    parts = [_batch(terms, rule, paths, checked) for paths in batches]
    cash = np.concatenate([part.cash for part in parts], axis=1)
    count, balance = cash.shape[1], terms.books.balance(cash)
    failed = np.logical_or.accumulate(cash < 0).mean(axis=1)
    served, late = (
        np.sum([getattr(part, name) for part in parts], axis=0) / count for name in ("served", "late")
    )
    service, asked = np.minimum(served @ terms.weight, 1), sum(part.asked for part in parts)
    return ShopSimulation(
        order=int(parts[0].orders.sum()),
        orders=tuple(map(int, parts[0].orders)),
        survival=float(1 - failed[-1]),
        service=float(service[-1]),
        basis="simulated",
        paths=count,
        failed_by=tuple(failed.tolist()),
        first_stockout=tuple((-np.diff(service, prepend=1)).tolist()),
        cash_bands=tuple(map(tuple, np.quantile(balance, CASH_BANDS, axis=1).T.tolist())) if checked else (),
        closing_cash=float(balance[-1].mean()),
        share_served=sum(part.sold for part in parts) / asked if asked else 1.0,
        served=tuple(served[-1].tolist()),
        too_late=tuple(late.tolist()),
    )


class _Batch(NamedTuple):
    orders: Floats
    cash: Floats
    served: Floats
    late: Floats
    sold: float
    asked: float


def _batch(terms: Terms, rule: ShopRule, paths: Paths, checked: bool) -> _Batch:
    books, (weeks, count, products) = terms.books, paths.demand.shape
    empty = np.zeros((count, products))
    cash, stock, solvent = np.full(count, float(books.cash)), empty + books.stock, np.ones(count, dtype=bool)
    reach = int(terms.lead.max())
    coming: list[Floats] = [*terms.arriving, *np.zeros((reach + 1, products))]
    owed = np.outer(terms.owed, np.ones(count))
    served, late = empty == 0, empty != 0
    first, balances, kept, sold_in_all = empty[0], np.empty((weeks, count)), np.empty((weeks, products)), 0.0
    for week, demand in enumerate(paths.demand):
        stock = stock + coming.pop(0)
        shelves = Shelves(
            cash - owed[week], owed[week + 1 :].sum(axis=0), stock, coming[:reach], paths.trend[week]
        )
        orders = rule(week, shelves) * solvent[:, None]
        if checked:
            _check(terms, orders, shelves.cash, week)
        for delay in range(1, reach + 1):
            coming[delay - 1] = coming[delay - 1] + orders * (terms.lead == delay)
        for delay in np.unique(terms.credit).tolist():
            owed[min(week + delay, weeks - 1)] += orders @ (books.cost * (terms.credit == delay))
        delivered = orders * (terms.lead == 0) if reach else orders
        cash, stock, sold = books.trade(week, cash, stock, delivered, owed[week], demand)
        met = sold == demand
        if week < reach:
            late |= ~met & (week < terms.lead)
            met |= week < terms.lead
        served &= met
        solvent &= cash >= 0
        first, balances[week], kept[week] = orders[0] if week == 0 else first, cash, served.sum(axis=0)
        sold_in_all += float(sold.sum())
    return _Batch(first, balances, kept, late.sum(axis=0), sold_in_all, float(paths.demand.sum(dtype=float)))


def _check(terms: Terms, orders: Floats, cash: Floats, week: int) -> None:
    books = terms.books
    broken = (np.rint(orders / books.pack) * books.pack != orders) | (orders < books.smallest_order)
    broken |= terms.under_minimum(orders)
    if (broken & (orders != 0)).any() or (orders @ terms.cost_now > np.maximum(cash, 0)).any():
        raise SolveError(f"an order in week {week + 1} breaks the cash or a supplier's terms")
