"""The ordering rule: a newsvendor level for each product, at the price of cash that the week calls for.

A price of cash is an extra charge on every unit that may be left over (newsvendor.py). The prices form a
ladder. On the first rung the price is 0 and the shop orders for profit alone, and each further rung gives
leaner shelves. Each week the rule takes the rung with the highest

    merit = chance of paying this week's bills * (caution * a week's margin - the profit that the rung gives up)

so it gives up profit only where that buys safety. It has three dials:

    goodwill          what a missed sale costs, in times its margin. 1 is profit alone, and more buys service.
    fresh goodwill    the same for goods that spoil, whose service is paid for in waste.
    caution           what staying open is worth, in weeks of margin.

The rule sees only what the owner would: sales, sell-outs, stock, orders and cash.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...model import Flags, Floats, Ints, Numbers, compact
from .buying import filled, in_packs, within_cash
from .newsvendor import Arrival, Reorder
from .outlook import Outlook, Position
from .scoring import CARRYING
from .trading import Shelves

FOR_PROFIT = np.zeros(1, dtype=np.int64)
"""The first rung, on which cash has no price."""

_NEGLIGIBLE_RISK = 0.01
"""In weeks of margin. A risk that is worth less than this is not worth weighing leaner orders for."""
_LEANEST_SCORE = -1.6
_RUNGS = 8
_A_FEW = 2
_RUNGS_FOR_A_FEW = 16
"""Finer steps pay only where a unit or two decides the week, and the level of trade is known."""
_SLIM_CHANCE = 1e-4
"""Added to every chance, so that a shop which cannot pay still orders for profit."""


class Dials(NamedTuple):
    goodwill: float = 1.0
    fresh_goodwill: float = 1.0
    caution: float = 2.0


class Decision(NamedTuple):
    orders: Floats
    rung: Ints
    """Each path's place among the prices of cash."""
    cut: Flags
    """Where the cash did not cover what was wanted."""


class _Offer(NamedTuple):
    orders: Floats
    cut: Flags
    chance: Numbers
    """Of paying this week's bills."""


class Ladder:
    """One setting's reorder points, for each week and price of cash."""

    def __init__(self, outlook: Outlook, dials: Dials) -> None:
        self.outlook = outlook
        self.dials = dials
        self.prices_of_cash = _prices_of_cash(outlook, dials)
        # A week is worked out when it is asked for, since a large shop is only asked for its first.
        self._arrivals: dict[int, Arrival] = {}
        self._reorders: dict[int, Reorder] = {}

    def arrival(self, week: int) -> Arrival:
        if week not in self._arrivals:
            plain = self.outlook.arrival(week)
            self._arrivals[week] = plain.with_goodwill(self.dials.goodwill, self.dials.fresh_goodwill)
        return self._arrivals[week]

    def reorder(self, week: int) -> Reorder:
        if week not in self._reorders:
            self._reorders[week] = self.arrival(week).reorder(self.prices_of_cash)
        return self._reorders[week]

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
        """Each path steps down the ladder for as long as a leaner order might have more merit."""
        staying_open = self.dials.caution * self.outlook.weekly_margin
        rung = np.zeros(len(position.cash), dtype=np.int64)
        orders, cut, chance = self._offer(week, position, 0)
        at_risk = (1 - chance) * self.dials.caution > _NEGLIGIBLE_RISK
        paths = np.flatnonzero(is_open & (at_risk | cut.any(axis=0)))
        if not paths.size:
            return Decision(orders, rung, cut)

        position, chance = position.on(paths), chance[paths]
        fullest_gain = self._gain(week, position, orders[:, paths])
        best_merit = (chance + _SLIM_CHANCE) * staying_open
        for leaner in range(1, len(self.prices_of_cash)):
            offer = self._offer(week, position, leaner)
            at_stake = staying_open + self._gain(week, position, offer.orders) - fullest_gain
            merit = (offer.chance + _SLIM_CHANCE) * at_stake
            better = np.flatnonzero(merit > best_merit)
            rung[paths[better]] = leaner
            orders[:, paths[better]] = offer.orders[:, better]
            cut[:, paths[better]] = offer.cut[:, better]
            best_merit = np.maximum(best_merit, merit)

            # Further down the gain only falls, and so does a chance that has begun to.
            hopeful = (at_stake > best_merit) & (offer.chance >= chance - _SLIM_CHANCE)
            going_on = np.flatnonzero(hopeful | offer.cut.any(axis=0))
            if not going_on.size:
                break
            paths, position, chance = paths[going_on], position.on(going_on), offer.chance[going_on]
            fullest_gain, best_merit = fullest_gain[going_on], best_merit[going_on]
        return Decision(orders, rung, cut)

    def _offer(self, week: int, position: Position, rung: int) -> _Offer:
        wanted = self.wanted(week, position, np.array([rung]))
        orders = within_cash(self.outlook.terms, wanted, np.maximum(position.cash, 0))
        return _Offer(orders, orders < wanted, self.outlook.chance_of_paying(week, position, orders))

    def _gain(self, week: int, position: Position, orders: Floats) -> Numbers:
        shelf = position.left + orders.astype(np.float32)
        return np.asarray(self.arrival(week).gain(shelf, position.level_of_trade).sum(axis=0))

    def wanted(self, week: int, position: Position, rung: Ints, *, never_wait: bool = False) -> Floats:
        """The orders if the cash allowed them. `rung` has an entry for each path, or one for all."""
        terms, arrival, reorder = self.outlook.terms, self.arrival(week), self.reorder(week)
        under_level = reorder.level.take(rung, axis=1) * position.level_of_trade - position.left
        missing = under_level + reorder.pack_shift.take(rung, axis=1)
        orders = in_packs(arrival, missing) * (under_level + reorder.first_shift.take(rung, axis=1) > 0)
        if not terms.minimums:
            return np.asarray(orders)

        bound = terms.bound
        value = bound.value(orders[bound.products])
        is_short = (value > 0) & (value < bound.minimum)
        paths = np.flatnonzero(is_short.any(axis=0))
        if paths.size:
            cells = np.ix_(bound.products, paths)
            own, as_wanted = arrival.of(bound.products), orders[cells]
            made_up = filled(bound, own, as_wanted, missing[cells])
            left, level = position.left[cells], position.level_of_trade[cells]
            gain = bound.members @ (own.gain(left + compact(made_up), level) - own.gain(left, level))
            tied_up = (self.prices_of_cash[rung] * (bound.minimum - value))[:, paths]
            is_worth_it = never_wait | (gain > tied_up)
            short = is_short[:, paths][bound.supplier]
            orders[cells] = np.where(short, made_up * is_worth_it[bound.supplier], as_wanted)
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


def _prices_of_cash(outlook: Outlook, dials: Dials) -> Floats:
    """From 0, and spaced so that a product with the shop's average mark-up steps down evenly."""
    from scipy.special import ndtr, ndtri

    terms = outlook.terms
    markup = float(outlook.importance @ (terms.books.price / terms.books.cost - 1))
    over = 1 / dials.fresh_goodwill if (terms.life == 1).all() else CARRYING / dials.goodwill
    fullest = ndtri(markup / (markup + over))
    rungs = _RUNGS_FOR_A_FEW if terms.products <= _A_FEW and not outlook.model.drift else _RUNGS
    scores = np.linspace(fullest, min(_LEANEST_SCORE, fullest - 1), rungs)
    return np.asarray(np.maximum(markup / ndtr(scores) - markup - over, 0))
