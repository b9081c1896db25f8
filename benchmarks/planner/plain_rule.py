"""The plain rule that the planner must beat. It shares no code with the planner's own rule.

1. Each product is stocked up to a newsvendor's quantile of its negative binomial demand over the lead time and a
   week, with a price of cash on each unit left over. The prices form a ladder.
2. From a base rung, it goes leaner while the balance projected over the next weeks falls under a reserve.
3. What is paid for on the spot goes leaner still, until it fits the cash in hand.
4. The settings come from a small grid, on paths of their own: the best survival, and then the best earnings.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from scipy import stats

from core.basics import Flags, Floats, Ints, Numbers
from core.forecast import DemandModel, Paths
from core.solvers import CARRYING, FITTING, Shelves, trade_weeks
from core.solvers.planner.market.scoring import Scores, joined, score
from core.solvers.planner.market.terms import KEEPS, Terms
from core.solvers.planner.market.trading import checked
from core.solvers.planner.plan import batches

PRICES_OF_CASH = np.array([0, *np.geomspace(0.03, 100, 23)])
"""As shares of a unit's cost. One more rung, after these, orders nothing."""
_NOTHING = len(PRICES_OF_CASH)
_LEAST_DISPERSION = 1.001
"""A negative binomial's variance must pass its mean."""
_TINY = 1e-6

_TUNING_SEED = 7_001
_TUNING_PRODUCT_PATHS = 20_000
_TUNING_PATHS = (300, 1_000)
_TUNING_ROUNDS = 2
_TIED_SURVIVAL = 0.0025


class Setting(NamedTuple):
    base: int = 4
    weeks: int = 6
    """How many weeks the balance is projected over, this one among them."""
    reserve: float = 1.0
    """In weeks of margin."""
    leanest: int = 12
    """The rung at which saving for the reserve stops, since bare shelves earn nothing."""
    patience: float = 0.5
    """From 0, which buys a pack for any need at all, to 1, which rounds to the nearest pack."""
    worth_filling: float = 0.5
    """The share of a supplier's minimum from which an order is filled up. A smaller one waits."""


_GRID: dict[str, tuple[float, ...]] = {
    "leanest": (8, 10, 12, 14, 17),
    "base": (0, 2, 4, 6, 8, 10, 12),
    "reserve": (-1, 0, 0.5, 1, 2, 3),
    "weeks": (3, 4, 6),
    "patience": (0, 0.5, 1),
    "worth_filling": (0.2, 0.5, 0.8),
}


class Stocking:
    """What a shop's rule needs whatever its setting."""

    def __init__(self, terms: Terms, model: DemandModel) -> None:
        self.terms = terms
        self.model = model
        self.spoils = terms.life < KEEPS
        # Trade after the plan's end is taken to be like its last week's.
        weeks = np.minimum(np.arange(terms.weeks + terms.lead.max()), terms.weeks - 1)
        self.mean = model.mean[weeks, :, 0]
        self.variance = model.spread[weeks, :, 0] ** 2
        self.usual = self.mean[: terms.weeks].mean(axis=0)
        margin = terms.books.price - terms.books.cost
        self.weekly_margin = float(margin @ self.usual + terms.other_trade.mean())
        self.levels = [self._levels(week) for week in range(terms.weeks)]

    def _levels(self, week: int) -> Floats:
        """(products, rungs)"""
        terms, books = self.terms, self.terms.books
        ahead = np.arange(len(self.mean))[:, None] - week
        # Goods that spoil cannot be stocked for the whole wait, so they are bought for the week they come in.
        covered = (ahead >= terms.lead * self.spoils) & (ahead <= terms.lead)
        mean = (self.mean * covered).sum(axis=0)
        chance_variance = (self.variance * covered).sum(axis=0)
        drift_weeks = np.where(self.spoils, terms.lead, terms.lead / 2)
        variance = chance_variance + drift_weeks * (self.model.drift * mean) ** 2

        margin = (books.price - books.cost)[:, None]
        wasted = np.where(self.spoils, 1 / terms.life**2, 0)[:, None]
        left_over = books.cost[:, None] * (CARRYING + wasted + PRICES_OF_CASH)
        levels = _quantiles(margin / (margin + left_over), mean[:, None], variance[:, None])
        levels = np.where(chance_variance[:, None] > 0, levels, mean[:, None])
        return np.column_stack([levels, np.zeros(terms.products)])


def _quantiles(chances: Floats, mean: Floats, variance: Floats) -> Floats:
    mean = np.maximum(mean, _TINY)
    variance = np.maximum(variance, _LEAST_DISPERSION * mean)
    return np.asarray(stats.nbinom.ppf(chances, mean**2 / (variance - mean), mean / variance))


class PlainRule:
    """A `ShopRule`. It remembers the level of trade, so it serves one run at a time."""

    def __init__(self, stocking: Stocking, setting: Setting) -> None:
        self.stocking = stocking
        self.setting = setting
        self.trade: Numbers = np.ones(0)

    def __call__(self, shelves: Shelves) -> Floats:
        terms, setting = shelves.terms, self.setting
        self._learn(shelves)
        position = self._position(shelves)
        room, paid_by = self._room(shelves)
        in_hand = np.maximum(shelves.spendable, 0)

        def orders_at(rungs: Ints, paths: Ints) -> Floats:
            return self._orders(shelves.week, rungs, self.trade[:, paths], position[:, paths])

        def keeps_the_reserve(rungs: Ints, paths: Ints) -> Flags:
            return np.asarray((paid_by @ orders_at(rungs, paths) <= room[:, paths]).all(axis=0))

        def fits_the_cash(rungs: Ints, paths: Ints) -> Flags:
            return np.asarray(terms.cost_now @ orders_at(rungs, paths) <= in_hand[paths])

        every_path = np.arange(len(in_hand))
        base = np.full(len(in_hand), setting.base)
        rungs = _first_rungs(keeps_the_reserve, every_path, base, max(setting.leanest, setting.base))
        orders = orders_at(rungs, every_path)

        short = np.flatnonzero(terms.cost_now @ orders > in_hand)
        leaner = _first_rungs(fits_the_cash, short, rungs[short] + 1, _NOTHING)
        on_credit = terms.credit[:, None] > 0
        orders[:, short] = np.where(on_credit, orders[:, short], orders_at(leaner, short))
        return orders

    def _learn(self, shelves: Shelves) -> None:
        last = shelves.last_week
        if last is None:
            self.trade = np.ones(shelves.stock.shape)
        else:
            self.trade = self.stocking.model.learn(shelves.week - 1, self.trade, last.sold, last.sold_out)

    def _position(self, shelves: Shelves) -> Floats:
        """Stock and goods on order. Of goods that spoil, only what should be left when today's order comes."""
        terms, week = shelves.terms, shelves.week
        position = shelves.stock + shelves.arrivals[week + 1 :].sum(axis=0)
        for product in np.flatnonzero(self.stocking.spoils):
            arrivals = shelves.arrivals[:, product]
            left = shelves.stock[product]
            for passing in range(week, week + terms.lead[product]):
                unsold = left - self.trade[product] * self.stocking.mean[passing, product]
                fresh = arrivals[max(0, passing - terms.life[product] + 2) : passing + 1].sum(axis=0)
                left = np.clip(unsold, 0, fresh) + arrivals[passing + 1]
            position[product] = left
        return np.asarray(position)

    def _room(self, shelves: Shelves) -> tuple[Floats, Floats]:
        """For each week ahead: the balance over the reserve with no order today, and a unit's cost by then."""
        terms, books, stocking = shelves.terms, shelves.terms.books, self.stocking
        coming = slice(shelves.week, min(shelves.week + self.setting.weeks, terms.weeks))
        mean = stocking.mean[coming]
        ahead = np.arange(len(mean))[:, None]
        # From next week on, each order is taken to replace a week's sales.
        restocking = books.cost * (ahead > terms.credit)
        trading = (mean * (books.price - restocking)) @ self.trade
        other_trade = terms.other_trade[coming, None] * self.trade.mean(axis=0)
        bills = np.array(books.overhead[coming])[:, None] + shelves.owed[coming]
        balance = shelves.cash + np.cumsum(trading + other_trade - bills, axis=0)
        reserve = self.setting.reserve * stocking.weekly_margin
        return balance - reserve, books.cost * (ahead >= terms.credit)

    def _orders(self, week: int, rungs: Ints, trade: Numbers, position: Floats) -> Floats:
        terms = self.stocking.terms
        pack, smallest = terms.books.pack[:, None], terms.books.smallest_order[:, None]
        level = np.rint(self.stocking.levels[week][:, rungs] * trade)
        # Half the level at most is let go, or a slow seller in a large pack would never be bought.
        let_go = self.setting.patience * np.minimum(smallest - 1, level) / 2
        need = level - let_go - position
        orders = np.maximum(np.ceil(need / pack) * pack, smallest) * (need > 0)
        if week == 0:
            orders[terms.ordered_already] = 0
        if not terms.trades_on:
            orders[week + terms.lead >= terms.weeks] = 0
        for minimum in terms.minimums:
            orders[minimum.products] = self._filled(orders[minimum.products], minimum.products, minimum.value)
        return np.asarray(orders)

    def _filled(self, orders: Floats, products: Ints, minimum: float) -> Floats:
        """One supplier's order: dropped, or brought up to the minimum with what sells."""
        books = self.stocking.terms.books
        cost, pack = books.cost[products], books.pack[products, None]
        value = cost @ orders
        orders = orders * (value >= self.setting.worth_filling * minimum)
        under = np.flatnonzero((value < minimum) & orders.any(axis=0))
        if not under.size:
            return np.asarray(orders)

        # What spoils is the filling only where the supplier has next to nothing else.
        pace = (self.stocking.usual[products] + _TINY) * np.where(self.stocking.spoils[products], _TINY, 1)
        more_weeks = (minimum - value[under]) / (cost @ pace)
        filled = orders[:, under] + np.floor(pace[:, None] * more_weeks / pack) * pack
        filled *= filled >= books.smallest_order[products, None]

        fastest = np.argmax(pace / books.smallest_order[products])
        missing = np.maximum(minimum - cost @ filled, 0)
        topped_up = filled[fastest] + np.ceil(missing / (cost[fastest] * pack[fastest])) * pack[fastest]
        filled[fastest] = np.maximum(topped_up, books.smallest_order[products[fastest]] * (topped_up > 0))
        orders[:, under] = filled
        return np.asarray(orders)


def _first_rungs(suits: Callable[[Ints, Ints], Flags], paths: Ints, first: Ints, last: int) -> Ints:
    """For each of `paths`, the fullest rung from `first` that suits, or else `last`. It halves the ladder."""
    low, high = first.copy(), np.full(len(paths), last)
    tried = first.copy()  # most paths need go no further
    while (undecided := np.flatnonzero(low < high)).size:
        suited = suits(tried[undecided], paths[undecided])
        high[undecided[suited]] = tried[undecided[suited]]
        low[undecided[~suited]] = tried[undecided[~suited]] + 1
        tried = (low + high) // 2
    return high


def follow_plain_rule(stocking: Stocking, setting: Setting, demand: Iterable[Paths]) -> Scores:
    terms = stocking.terms
    takings = terms.books.price * stocking.usual + _TINY
    runs = (trade_weeks(terms, checked(PlainRule(stocking, setting)), batch) for batch in demand)
    return joined([score(terms, takings / takings.sum(), run) for run in runs])


def tuned(stocking: Stocking) -> Setting:
    """The grid is searched one line at a time, which costs a fiftieth of all its points or less."""
    paths = int(np.clip(_TUNING_PRODUCT_PATHS // stocking.terms.products, *_TUNING_PATHS))
    demand = list(batches(stocking.model, paths, _TUNING_SEED, FITTING))
    survival: dict[Setting, float] = {}
    earnings: dict[Setting, float] = {}
    best = Setting()
    for name, values in _TUNING_ROUNDS * _lines(stocking.terms):
        for value in values:
            setting = Setting._make((best._asdict() | {name: value}).values())
            if setting not in survival:
                scores = follow_plain_rule(stocking, setting, demand)
                survival[setting] = float(scores.lasted.mean())
                earnings[setting] = float(scores.profit.mean())
        enough = max(survival.values()) - _TIED_SURVIVAL
        best = max((setting for setting in survival if survival[setting] >= enough), key=earnings.__getitem__)
    return best


def _lines(terms: Terms) -> list[tuple[str, tuple[float, ...]]]:
    """The lines of the grid that can matter to this shop."""
    matters = {"patience": terms.books.smallest_order.max() > 1, "worth_filling": bool(terms.minimums)}
    return [(name, values) for name, values in _GRID.items() if matters.get(name, True)]
