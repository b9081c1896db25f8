"""Tells a product's ordinary trade from sell-outs, one-offs and empty weeks, and follows its level.

It works on the square root of sales, where chance alone has a spread of 1/2 at any volume. Each week is
held against the recent level and the usual surprise, which come from earlier weeks alone:

- a week that sold out is raised to what was probably asked for;
- a surprise counts up to 3 usual ones, and up to 3 more for each week that it has lasted;
- a first week that is over 6 usual surprises high is a one-off, and is left out;
- up to 3 weeks with no sales are left out where that is no chance, and any number if the whole shop was shut;
- a share of a longer period moves the level in full, and says nothing of the usual surprise.
"""

from dataclasses import dataclass

import numpy as np

from ..basics import Flags, Floats
from .observed import Observed, WeekKind
from .sell_outs import at_least

SETTLING_WEEKS = 3
"""A product's first weeks are taken as they come."""
CHANCE_VARIANCE = 0.25
"""The variance of the root of Poisson sales."""
EMPTY_WEEKS = 3
"""So many weeks without sales are set aside on sight. Longer spells are for `absences.py`."""

_LIMIT, _ONE_OFF = 3, 6
_SURE_TO_SELL = 6
"""Chance alone leaves a week empty 1 time in 400 where 6 units are expected."""
_RECENT_RATE, _SURPRISE_MEMORY = 0.25, 0.96
_MEMORIES = np.array([[0.92], [0.98]])
"""A week's weight for each week of age: in the last quarter's level, and in the last year's."""
_FIRST_SPREAD, _FIRST_SPREAD_WEEKS = 0.12, 2
_AWAY, _LASTING_WEEKS, _CHANGED_MEMORY = 1.5, 6, 0.25
"""After six weeks running that far from the level, trade has changed and the past is soon forgotten."""


@dataclass(frozen=True, eq=False)
class Sifted:
    """Arrays are (products, weeks). Levels have a column more, and come from the weeks before each."""

    demand: Floats
    """The sales, with sold-out weeks raised. NaN where nothing is known."""
    unseen: Floats
    """The variance of the root in a sold-out week."""
    root: Floats
    """The root of demand, with its surprise limited."""
    counted: Flags
    high: Flags
    """Far above the level, or said by the owner to be a one-off or a yearly peak."""
    empty: Flags
    is_share: Flags
    quarter_level: Floats
    year_level: Floats
    rates: Floats
    """(2, products, weeks): how far each week moved the quarter's level, and the year's, towards itself."""

    def as_levels(self, figures: Floats) -> Floats:
        """`figures` are (signals, products, weeks). Each is averaged as the sales were, into both levels."""
        levels = np.zeros((len(self.rates), *figures.shape[:-1], figures.shape[-1] + 1))
        for week in range(figures.shape[-1]):
            so_far = levels[..., week]
            levels[..., week + 1] = so_far + self.rates[:, None, :, week] * (figures[..., week] - so_far)
        return levels


class _Trade:
    """What is believed of each product as the weeks go by."""

    def __init__(self, products: int) -> None:
        self.seen, self.recent, self.squares, self.weight = np.zeros((4, products))
        self.streak, self.away, self.empty_weeks = np.zeros((3, products))
        self.levels, self.level_weights, self.rates = np.zeros((3, len(_MEMORIES), products))

    def usual_surprise(self, first_spread: float) -> Floats:
        first = CHANCE_VARIANCE + (first_spread * self.recent) ** 2
        variance = (self.squares + _FIRST_SPREAD_WEEKS * first) / (self.weight + _FIRST_SPREAD_WEEKS)
        return np.asarray(np.sqrt(np.maximum(variance, CHANCE_VARIANCE)))

    def empty(self, nothing: Flags, known: Flags, usual: Floats) -> Flags:
        """Which of the products that sold `nothing` did so for some other reason than chance."""
        expected = self.recent**2
        if known.sum() > 1 and nothing[known].all() and expected[known].sum() > _SURE_TO_SELL:
            return nothing
        unlikely = (expected > _SURE_TO_SELL) & (self.recent > _LIMIT * usual)
        return nothing & unlikely & (self.empty_weeks < EMPTY_WEEKS)

    def learn(
        self,
        surprise: Floats,
        unseen: Floats,
        counted: Flags,
        usual: Floats,
        has_changed: Flags,
        is_share: Flags,
    ) -> None:
        """`has_changed` is where the owner says so, and the levels start afresh."""
        root = self.recent + surprise
        judged = counted & (self.seen > 0) & ~is_share
        self.squares = np.where(judged, _SURPRISE_MEMORY * self.squares + surprise**2 + unseen, self.squares)
        self.weight = np.where(judged, _SURPRISE_MEMORY * self.weight + 1, self.weight)
        self.seen = self.seen + counted
        self.recent = self.recent + counted * surprise / np.clip(self.seen, 1, 1 / _RECENT_RATE)
        gap = root - self.levels[0]
        side = np.sign(gap) * (np.abs(gap) > _AWAY * usual)
        self.away = np.where(counted, _lengthened(self.away, side), self.away)
        memories = np.where(np.abs(self.away) >= _LASTING_WEEKS, _CHANGED_MEMORY, _MEMORIES)
        weights = self.level_weights * memories * ~has_changed + 1
        self.level_weights = np.where(counted, weights, self.level_weights)
        self.rates = counted / weights
        self.levels = self.levels + self.rates * (root - self.levels)


def _lengthened(run: Floats, side: Floats) -> Floats:
    """Counts weeks in a row on one `side`: upwards for 1, downwards for -1. A 0 ends the run."""
    return np.asarray(side * (np.maximum(side * run, 0) + 1))


def sift(observed: Observed) -> Sifted:
    products, weeks = observed.sales.shape
    # An empty shelf that sold nothing says nothing about demand.
    demand = np.where(observed.sold_out & (observed.sales == 0), np.nan, observed.sales)
    demand[np.isin(observed.ruled, (WeekKind.EVENT, WeekKind.EMPTY))] = np.nan
    known = ~np.isnan(demand)
    sold_out, nothing, is_share = observed.sold_out & known, demand == 0, observed.is_share
    ordinary = observed.ruled == WeekKind.ORDINARY
    # One unusual week that the owner calls ordinary counts in full. A run of them is a new level.
    earlier = np.pad(ordinary, ((0, 0), (2, 0)))
    has_changed = ordinary & earlier[:, 1:-1] & ~earlier[:, :-2]
    ruled_out = known & np.isin(observed.ruled, (WeekKind.ONE_OFF, WeekKind.YEARLY))
    root, unseen = np.sqrt(np.nan_to_num(demand)), np.zeros(demand.shape)
    counted, high, empty = known & ~ruled_out, ruled_out.copy(), np.zeros(demand.shape, dtype=bool)
    levels = np.zeros((len(_MEMORIES), products, weeks + 1))
    rates = np.zeros((len(_MEMORIES), products, weeks))
    trade = _Trade(products)
    for week in range(weeks):
        usual = trade.usual_surprise(_FIRST_SPREAD)
        if sold_out[:, week].any():
            rows = sold_out[:, week]
            expected = np.where(trade.seen > 0, trade.recent, root[:, week])
            least = np.sqrt(np.maximum(demand[rows, week] - 0.5, 0))  # sales are rounded demand
            seen = trade.usual_surprise(0)  # a cautious spread would raise the level too
            root[rows, week], unseen[rows, week] = at_least(least, expected[rows], seen[rows])
            demand[rows, week] = np.maximum(root[rows, week] ** 2 + unseen[rows, week], demand[rows, week])
        if nothing[:, week].any():
            empty[:, week] = trade.empty(nothing[:, week], known[:, week], usual) & ~ordinary[:, week]
            counted[:, week] &= ~empty[:, week]
        trade.empty_weeks = np.where(root[:, week] > 0, 0, trade.empty_weeks + nothing[:, week])

        surprise = root[:, week] - trade.recent
        doubted = counted[:, week] & ~ordinary[:, week] & ~is_share[:, week] & (trade.seen >= SETTLING_WEEKS)
        side = np.where(doubted & (np.abs(surprise) > _LIMIT * usual), np.sign(surprise), 0)
        trade.streak = _lengthened(trade.streak, side)
        lasted = np.maximum(np.abs(trade.streak) - 1, 0)
        far_above = doubted & (surprise > _ONE_OFF * usual)
        high[:, week] |= far_above
        counted[:, week] &= ~far_above | (lasted > 0)
        limit = np.where(doubted, _LIMIT * (1 + lasted) * usual, np.inf)
        surprise = np.minimum(np.maximum(surprise, -limit), limit)
        root[:, week] = trade.recent + surprise
        trade.learn(
            surprise, unseen[:, week], counted[:, week], usual, has_changed[:, week], is_share[:, week]
        )
        levels[:, :, week + 1], rates[:, :, week] = trade.levels, trade.rates
    return Sifted(demand, unseen, root, counted, high, empty, is_share, levels[0], levels[1], rates)
