"""The ordering rule: a newsvendor level for each product, at the price of cash that the week calls for.

A price of cash is an extra charge on every unit that may be left over (newsvendor.py). At 0 the shop orders
for profit alone, and each higher price gives leaner shelves. Each week the rule takes the price with the highest

    chance of paying this week's bills * (caution * a week's margin + what the order is expected to earn)

so it gives up profit only where that buys safety. It has three dials:

    goodwill          what a missed sale costs, in times its margin. 1 is profit alone, and more buys service.
    fresh goodwill    the same for goods that spoil, whose service is paid for in waste.
    caution           what staying open is worth, in weeks of margin.

The rule sees only what the owner would: sales, sell-outs, stock, orders and cash.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...forecast import DemandModel
from ...model import Flags, Floats, Ints, Numbers
from .buying import filled, in_packs, within_cash
from .newsvendor import Arrival, arrival_of
from .paying import Due, Takings
from .scoring import CARRYING
from .terms import Terms
from .trading import Shelves, opening_shelves

FOR_PROFIT = np.zeros(1, dtype=np.int64)
"""The first rung, on which cash has no price."""

_NEGLIGIBLE_RISK = 0.01
"""In weeks of margin. A risk that is worth less than this is not worth weighing leaner orders for."""
_LEANEST_SCORE = -1.6
_RUNGS = 8
_A_FEW = 2
_RUNGS_FOR_A_FEW = 16
_SLIM_CHANCE = 1e-4
"""Added to every chance, so that a shop which cannot pay still orders for profit."""


class Setting(NamedTuple):
    goodwill: float = 1.0
    fresh_goodwill: float = 1.0
    caution: float = 2.0


class Position(NamedTuple):
    """What an order is worked out from. The last axis is the paths."""

    stock: Numbers
    left: Numbers
    """The stock expected when today's order arrives."""
    level_of_trade: Numbers
    cash: Floats
    """After this week's debts to suppliers."""

    def on(self, paths: Ints) -> "Position":
        return Position(*(figures.take(paths, axis=-1) for figures in self))


class Decision(NamedTuple):
    orders: Floats
    rung: Ints
    """Each path's place among the prices of cash."""
    cut: Flags
    """Where the cash did not cover what was wanted."""


@dataclass(frozen=True, eq=False)
class Outlook:
    """What the rule knows in advance, whatever its setting."""

    terms: Terms
    model: DemandModel

    @cached_property
    def arrivals(self) -> list[Arrival]:
        return [arrival_of(self.terms, self.model, week) for week in range(self.terms.weeks)]

    @cached_property
    def takings(self) -> list[Takings]:
        return [Takings(self.model, week) for week in range(self.terms.weeks)]

    @cached_property
    def weekly_margin(self) -> float:
        books = self.terms.books
        return max(float((books.price - books.cost) @ self.model.mean.mean(axis=0)[:, 0]), 1.0)

    @cached_property
    def importance(self) -> Floats:
        """Each product's weight in the service: its share of all expected takings."""
        takings = self.terms.books.price * self.model.mean.sum(axis=0)[:, 0]
        if not takings.any():
            return np.full(len(takings), 1 / len(takings))
        return np.asarray(takings / takings.sum())

    @cached_property
    def opening(self) -> Position:
        return self.position(
            opening_shelves(self.terms, 1), np.ones((self.terms.products, 1), dtype=np.float32)
        )

    def position(self, shelves: Shelves, level_of_trade: Numbers) -> Position:
        terms = self.terms
        left = shelves.stock
        for delay in range(terms.lead.max()):
            week = shelves.week + delay
            unsold = np.maximum(left - self.model.mean[min(week, terms.weeks - 1)] * level_of_trade, 0)
            fresh = shelves.fresh_after(week)
            if fresh is not None:
                unsold = np.minimum(unsold, fresh)
            left = np.where(terms.lead[:, None] > delay, unsold + shelves.arrivals[week + 1], left)
        level_of_trade = np.broadcast_to(level_of_trade, left.shape)
        return Position(
            shelves.stock.astype(np.float32), left.astype(np.float32), level_of_trade, shelves.spendable
        )

    def chance_of_paying(self, week: int, position: Position, orders: Floats) -> Numbers:
        """The chance that this week ends with its bills paid."""
        terms, books = self.terms, self.terms.books
        shelf = position.stock + orders.astype(np.float32) * (terms.lead == 0)[:, None]
        needed = books.overhead[week] - position.cash
        if terms.trades_on or week < terms.weeks - 1:
            due = Due(needed + terms.cost_now @ orders, shelf, books.price, position.level_of_trade)
        else:  # all debts are settled, and the whole shelf fetches its salvage at least
            salvage = books.salvage * (terms.life > 1)
            needed = needed + books.cost @ orders - salvage @ shelf
            due = Due(needed, shelf, books.price - salvage, position.level_of_trade)
        return self.takings[week].chance_of_covering(due)


class Ladder:
    """One setting's reorder points, for each week and price of cash."""

    def __init__(self, outlook: Outlook, setting: Setting) -> None:
        self.outlook = outlook
        self.setting = setting
        self.prices_of_cash = _prices_of_cash(outlook, setting)
        self.arrivals = [
            each.with_goodwill(setting.goodwill, setting.fresh_goodwill) for each in outlook.arrivals
        ]
        self.reorder = [arrival.reorder(self.prices_of_cash) for arrival in self.arrivals]

    def first_orders(self) -> tuple[int, ...]:
        return tuple(int(units) for units in self.opening_decision.orders[:, 0])

    def held_back(self, orders: tuple[int, ...]) -> tuple[int, ...]:
        """What the rule itself would add with no worry about cash. A cut for profit's sake does not count."""
        carefree = self.wanted(0, self.outlook.opening, FOR_PROFIT)[:, 0]
        kept_back = carefree - np.maximum(orders, self.first_orders())
        return tuple(int(units) for units in np.maximum(kept_back, 0))

    @cached_property
    def opening_decision(self) -> Decision:
        return self.choose(0, self.outlook.opening, np.ones(1, dtype=bool))

    def choose(self, week: int, position: Position, is_open: Numbers) -> Decision:
        outlook, rungs = self.outlook, len(self.prices_of_cash)
        rung = np.zeros(len(position.cash), dtype=np.int64)
        orders = self.wanted(week, position, rung)
        cut = np.zeros(orders.shape, dtype=bool)
        risk = 1 - outlook.chance_of_paying(week, position, orders)
        unaffordable = outlook.terms.cost_now @ orders > np.maximum(position.cash, 0)
        tight = np.flatnonzero(is_open & (unaffordable | (risk * self.setting.caution > _NEGLIGIBLE_RISK)))
        if not tight.size:
            return Decision(orders, rung, cut)

        # Every tight path is tried on every rung at once, as (products, rungs * paths).
        trials = position.on(np.tile(tight, rungs))
        wanted = self.wanted(week, trials, np.repeat(np.arange(rungs), tight.size))
        offers = within_cash(outlook.terms, wanted, np.maximum(trials.cash, 0))
        shelf = trials.left + offers.astype(np.float32)
        gain = self.arrivals[week].gain(shelf, trials.level_of_trade).sum(axis=0)
        gain = gain.reshape(rungs, -1)
        chance = outlook.chance_of_paying(week, trials, offers).reshape(rungs, -1)
        at_stake = self.setting.caution * outlook.weekly_margin + gain - gain.max(axis=0)
        rung[tight] = ((chance + _SLIM_CHANCE) * at_stake).argmax(axis=0)
        best = rung[tight] * tight.size + np.arange(tight.size)
        orders[:, tight] = offers[:, best]
        cut[:, tight] = offers[:, best] < wanted[:, best]
        return Decision(orders, rung, cut)

    def wanted(self, week: int, position: Position, rung: Ints, *, never_wait: bool = False) -> Floats:
        """The orders at each path's price of cash, if the cash allowed them."""
        terms, arrival, reorder = self.outlook.terms, self.arrivals[week], self.reorder[week]
        under_level = reorder.level.take(rung, axis=1) * position.level_of_trade - position.left
        missing = under_level + reorder.pack_shift.take(rung, axis=1)
        orders = in_packs(arrival, missing) * (under_level + reorder.first_shift.take(rung, axis=1) > 0)
        for minimum in terms.minimums:
            value = terms.books.cost[minimum.products] @ orders[minimum.products]
            paths = np.flatnonzero((value > 0) & (value < minimum.value))
            if not paths.size:
                continue
            cells = np.ix_(minimum.products, paths)
            own = arrival.of(minimum.products)
            made_up = filled(terms, minimum, own, orders[cells], missing[cells])
            left, level = position.left[cells], position.level_of_trade[cells]
            gain = (own.gain(left + made_up, level) - own.gain(left, level)).sum(axis=0)
            tied_up = self.prices_of_cash[rung[paths]] * (minimum.value - value[paths])
            orders[cells] = made_up * (never_wait | (gain > tied_up))
        return np.asarray(orders)


class Follower:
    """A `ShopRule`: an owner who follows the ladder through one run of weeks, and learns from sales."""

    def __init__(self, ladder: Ladder, first_orders: Floats | None = None) -> None:
        self.ladder = ladder
        self.first_orders = first_orders
        self.levels_of_trade: list[Numbers] = []
        self.decisions: list[Decision] = []

    def __call__(self, shelves: Shelves) -> Numbers:
        outlook, week, seen = self.ladder.outlook, shelves.week, shelves.last_week
        if seen is None:  # every path starts alike, so one stands for all
            self.levels_of_trade.append(outlook.opening.level_of_trade)
            self.decisions.append(self.ladder.opening_decision)
            return self.decisions[0].orders if self.first_orders is None else self.first_orders[:, None]
        level_of_trade = outlook.model.learn(week - 1, self.levels_of_trade[-1], seen.sold, seen.sold_out)
        decision = self.ladder.choose(week, outlook.position(shelves, level_of_trade), shelves.is_open)
        self.levels_of_trade.append(level_of_trade)
        self.decisions.append(decision)
        return decision.orders


def _prices_of_cash(outlook: Outlook, setting: Setting) -> Floats:
    """From 0, and spaced so that a product with the shop's average mark-up steps down evenly."""
    from scipy.special import ndtr, ndtri

    terms = outlook.terms
    markup = float(outlook.importance @ (terms.books.price / terms.books.cost - 1))
    over = 1 / setting.fresh_goodwill if (terms.life == 1).all() else CARRYING / setting.goodwill
    fullest = ndtri(markup / (markup + over))
    rungs = _RUNGS_FOR_A_FEW if terms.products <= _A_FEW else _RUNGS
    scores = np.linspace(fullest, min(_LEANEST_SCORE, fullest - 1), rungs)
    return np.asarray(np.maximum(markup / ndtr(scores) - markup - over, 0))
