"""Demand paths for a whole shop, and what an owner learns from each week's sales.

Each week has a shock z for the whole shop and a shock e for each product, all standard normal:

    score  = pull * z + sqrt(1 - pull^2) * e       pull = footfall / (spread / mean), at most 1
    demand = level * (the week's law, read at that score)
    level  = level * exp(drift * z + lasting * own * e)           from 1, and with a mean of 1

So each week's law is kept as it was given, products rise and fall together, and part of each surprise lasts.
`own` is the part of a product's spread that is neither footfall nor the chance of single purchases. In real
trade each path scales its z by one draw, which gives the tails of Student's t. Demand that is known stays known.
"""

import math
import operator
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...basics import Flags, Floats, Ints, Numbers, Recent, cached_property, checkpoint, compact
from ...limits import MAX_SD, MAX_WEEKS
from ...model import USUAL_LASTING, WEEKS_TO_CLEAR, Assortment, Demand, Item
from .shocks import Shocks

GUESSED_SPREAD = 0.35
"""Of its mean, on top of Poisson's: the spread in real trade of a figure that came without one."""

_DEGREES_OF_FREEDOM = 6
_TAIL_VARIANCE = _DEGREES_OF_FREEDOM / (_DEGREES_OF_FREEDOM - 2)
_WIDEST_SCALE = 3.0
_REACH = 5.0
_SCORES = 2048
"""Each law is tabulated at this many scores, up to `_REACH` standard deviations on either side."""
_FASTEST_LEARNING = 0.8
_HIDDEN_BY_A_SELL_OUT = 0.7
"""In standard deviations: about how far demand passes a shelf that it empties."""
_LEAST_LEVEL = 0.05
_QUIET, _QUIET_WEEKS = 0.05, 8
"""A season has ended if so many weeks sell that share of its best."""
_IN_SEASON = 0.3
"""Of a product's best week."""
_NO_DEMAND = Demand(mean=0)
_BYTES_A_WEEK = 32
"""For each product: about what a model holds that it does not share with its shop."""
_TINY = 1e-9


class Paths(NamedTuple):
    demand: Numbers
    """(weeks, products, paths): whole units. Where a season ends, one more week holds all the demand after the plan."""
    trade: Numbers
    """(weeks, paths): the whole shop's trade, as a share of its forecast."""


@dataclass(frozen=True)
class DemandModel:
    laws: tuple[tuple[Demand, ...], ...]
    """For each product and week."""
    names: tuple[str, ...]
    """Each product's luck goes by its name."""
    prices: tuple[float, ...]
    """As shares of the first, since they only weigh the products against each other."""
    footfall: float
    drift: float
    heavy_tails: bool
    lasting: float = USUAL_LASTING
    later: tuple[tuple[Demand, ...], ...] = ()
    """For each product, as many weeks after the plan as are known."""

    @classmethod
    def of(cls, shop: Assortment) -> "DemandModel":
        """Remembered, so that a shop whose money alone has changed keeps its model."""
        key = (shop.shared, shop.lasting, shop.real, shop.start, shop.products)
        return _models.get(key, len(shop.products), lambda: _model_of(shop))

    def part(self, products: Ints, weights: Floats) -> "DemandModel":
        """Some of the products, each weighing as much as `weights` of its kind."""
        if len(products) == len(self.laws):
            return self
        prices = np.array(self.prices)[products] * weights
        return replace(
            self,
            laws=tuple(self.laws[place] for place in products),
            names=tuple(self.names[place] for place in products),
            later=tuple(self.later[place] for place in products) if self.later else (),
            prices=tuple(prices.tolist()),
        )

    @property
    def onward(self) -> "DemandModel":
        """The plan's weeks, and those after it."""
        return self._with_later if self.later else self

    @cached_property
    def _with_later(self) -> "DemandModel":
        return replace(self, laws=tuple(map(operator.add, self.laws, self.later)), later=())

    @cached_property
    def season_ends(self) -> Flags:
        """(products,): whether its demand dies away for a spell, so that what is left over will not soon sell."""
        mean = self.onward.mean[..., 0]
        if not self.later or len(mean) <= _QUIET_WEEKS:
            return np.zeros(len(self.laws), dtype=bool)
        before = self.onward.mean_before
        spell = (before[_QUIET_WEEKS + 1 :] - before[1:-_QUIET_WEEKS]) / _QUIET_WEEKS
        peak = np.maximum.accumulate(mean)[:-_QUIET_WEEKS]
        return np.asarray((spell < _QUIET * peak).any(axis=0))

    @cached_property
    def unpriced(self) -> "DemandModel":
        """All that sampling depends on."""
        return replace(self, prices=())

    @property
    def nbytes(self) -> int:
        return self.onward.mean.size * _BYTES_A_WEEK

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(vars(self)[field.name] for field in fields(self)))

    # The arrays below are (weeks, products, 1), so that a week's row broadcasts over paths.

    @cached_property
    def mean(self) -> Floats:
        return self._of_each_law("mean")

    @cached_property
    def mean_before(self) -> Floats:
        """(weeks + 1, products): the demand expected before each week, and before the end."""
        return np.vstack([np.zeros(len(self.laws)), self.mean[..., 0].cumsum(axis=0)])

    @cached_property
    def spread(self) -> Floats:
        return self._of_each_law("spread")

    @cached_property
    def swing(self) -> Floats:
        """The spread as a share of the mean."""
        return self.spread / np.maximum(self.mean, _TINY)

    @cached_property
    def shared_swing(self) -> Floats:
        return np.minimum(self.swing, self.footfall)

    @cached_property
    def own_swing(self) -> Floats:
        return np.sqrt(self.swing**2 - self.shared_swing**2)

    @cached_property
    def own_step(self) -> Floats:
        """The standard deviation of the weekly step in each product's own level."""
        if not self.drift:
            return np.zeros_like(self.mean)
        beyond_chance = np.maximum(self.own_swing**2 - 1 / np.maximum(self.mean, _TINY), 0)
        # A stray sale out of season says little of how large the season will be.
        in_season = np.minimum(self.mean / np.maximum(_IN_SEASON * self.onward.mean.max(axis=0), _TINY), 1)
        return np.asarray(self.lasting * np.sqrt(np.log1p(beyond_chance)) * in_season)

    @cached_property
    def weight(self) -> Floats:
        """Each product's share of the week's expected takings."""
        takings = self.mean * np.array(self.prices)[:, None]
        return np.asarray(takings / np.maximum(takings.sum(axis=1, keepdims=True), _TINY))

    @cached_property
    def with_takings(self) -> Floats:
        """The covariance of each product's surprise with the shop's, both as shares."""
        footfall = (self.weight * self.shared_swing).sum(axis=1, keepdims=True)
        return np.asarray(self.shared_swing * footfall + self.weight * self.own_swing**2)

    @cached_property
    def takings_swing(self) -> Floats:
        """(weeks, 1, 1): the standard deviation of the takings asked for, as a share."""
        return np.asarray(np.sqrt((self.weight * self.with_takings).sum(axis=1, keepdims=True)))

    @cached_property
    def shop_learning(self) -> Floats:
        """(weeks, 1, 1): the share of a surprise in the shop's takings that lasts."""
        lasting = self.drift * self.shared_swing + self.weight * self.own_step * self.own_swing
        covariance = (self.weight * lasting).sum(axis=1, keepdims=True)
        return np.asarray(np.minimum(covariance / (self.takings_swing**2 + _TINY), _FASTEST_LEARNING))

    @cached_property
    def own_learning(self) -> Floats:
        """The share that lasts of a product's surprise against the rest of the shop."""
        return self.own_step / np.maximum(self.own_swing, _TINY)

    def sample(self, paths: int, seed: tuple[int, ...], *, independent: bool = False) -> Paths:
        weeks, products, _ = self.mean.shape
        if self.season_ends.any():
            demand, trade = self.onward.sample(paths, seed, independent=independent)
            return Paths(
                np.concatenate([demand[:weeks], demand[weeks:].sum(axis=0, keepdims=True)]), trade[:weeks]
            )
        shocks = Shocks(self.names, weeks, paths, seed, independent=independent)
        shop_shocks = shocks.of_shop() * self._tail_scale(shocks)
        rounding = shocks.rounding()
        weekly_scale = 1 / math.sqrt(_TAIL_VARIANCE) if self.heavy_tails else 1.0
        level = np.ones((products, paths), dtype=np.float32)
        demand = np.empty((weeks, products, paths), dtype=np.float32)
        trade = _mean_one(self.footfall * weekly_scale * shop_shocks)
        shop_level = np.ones(paths, dtype=np.float32)
        for week, own_shocks in enumerate(shocks.of_products()):
            checkpoint()
            pull = compact(self.shared_swing[week] / np.maximum(self.swing[week], _TINY))
            scores = pull * weekly_scale * shop_shocks[week] + np.sqrt(1 - pull**2) * own_shocks
            demand[week] = self._read_laws(week, scores)
            if not self.drift:
                continue
            if week:
                drifted = np.floor(demand[week] * level + rounding[week])
                demand[week] = np.where(self.spread[week] > 0, drifted, demand[week])
            trade[week] *= shop_level
            shop_step = _mean_one(self.drift * shop_shocks[week])
            shop_level *= shop_step
            level *= shop_step
            level *= _mean_one(compact(self.own_step[week]) * own_shocks)
        return Paths(demand, trade)

    def learn(self, week: int, level: Numbers, sold: Numbers, sold_out: Numbers) -> Numbers:
        """(products, paths): the level that an owner would believe in after seeing this week's sales alone."""
        if not self.drift:
            return level
        expected = level * compact(np.maximum(self.mean[week], _TINY))
        surprise = sold.astype(np.float32) / expected - 1
        hidden = compact(_HIDDEN_BY_A_SELL_OUT * self.swing[week])
        surprise = np.where(sold_out, np.maximum(surprise + hidden, 0), surprise)
        shop_surprise = compact(self.weight[week].T) @ surprise
        own_learning = compact(self.own_learning[week])
        shop_learning = compact(self.shop_learning[week] * (self.spread[week] > 0))
        change = shop_learning * shop_surprise + own_learning * (surprise - shop_surprise)
        return np.asarray(np.maximum(level * (1 + change), _LEAST_LEVEL))

    def _of_each_law(self, figure: str) -> Floats:
        """Weeks and products share few laws, so each is asked once."""
        laws = list(chain.from_iterable(self.laws))
        figures = {
            key: getattr(law, figure) for key, law in dict(zip(map(id, laws), laws, strict=True)).items()
        }
        by_product = np.fromiter(map(figures.get, map(id, laws)), float, len(laws)).reshape(
            len(self.laws), -1
        )
        return np.ascontiguousarray(by_product.T)[..., None]

    def _read_laws(self, week: int, scores: Numbers) -> Numbers:
        tables = np.stack([_by_score(product[week]) for product in self.laws])
        cells = np.clip((scores + _REACH) * (_SCORES / (2 * _REACH)), 0, _SCORES - 1).astype(np.intp)
        return tables.take(cells + _SCORES * np.arange(len(tables))[:, None])

    def _tail_scale(self, shocks: Shocks) -> Numbers:
        if not self.heavy_tails:
            return np.ones(1, dtype=np.float32)
        scale = np.sqrt(_DEGREES_OF_FREEDOM / shocks.chi_square(_DEGREES_OF_FREEDOM))
        return np.minimum(scale, _WIDEST_SCALE).astype(np.float32)


_models: Recent[DemandModel] = Recent(most=4)


def _model_of(shop: Assortment) -> DemandModel:
    products, real, (footfall, drift) = shop.products, shop.real, shop.shared
    lasting = USUAL_LASTING if shop.lasting is None else shop.lasting
    usual_spread = GUESSED_SPREAD if real else footfall
    weeks_known = max(len(item.later_demand) for item in products) * real
    if weeks_known or (real and shop.weeks == MAX_WEEKS):  # the longest plan has no forecast after it
        weeks_known = max(weeks_known, WEEKS_TO_CLEAR)
    onward = [_laws_of(item, shop.last_week_of(item), weeks_known, usual_spread) for item in products]
    laws = tuple(weeks[: shop.weeks] for weeks in onward)
    later = tuple(weeks[shop.weeks :] for weeks in onward) if weeks_known else ()
    prices = tuple(float(np.float32(item.price / products[0].price)) for item in products)
    names = tuple(item.name for item in products) if len(products) > 1 else ("",)  # so lone products compare
    return DemandModel(
        laws, names, prices, footfall, drift, heavy_tails=real and drift > 0, lasting=lasting, later=later
    )


def _laws_of(item: Item, last_week: int | None, later_weeks: int, spread: float) -> tuple[Demand, ...]:
    laws = (*item.demand, *item.later_demand[:later_weeks])
    laws += laws[-1:] * (len(item.demand) + later_weeks - len(laws))
    if last_week is not None:
        laws = tuple(law if week <= last_week else _NO_DEMAND for week, law in enumerate(laws))
    return tuple([with_spread(law, spread) if law.sd is None else law for law in laws])


def with_spread(law: Demand, share: float) -> Demand:
    """A law that was given by its mean alone gets `share` of that mean on top of Poisson's spread."""
    if law.sd is not None or law.probabilities is not None or not share or not law.mean:
        return law
    return _spread_out(law, share)


@lru_cache(maxsize=4096)
def _spread_out(law: Demand, share: float) -> Demand:
    return Demand(mean=law.mean, sd=min(math.hypot(law.spread, share * law.mean), MAX_SD))


def _mean_one(steps: Numbers) -> Numbers:
    """Factors from steps in logs, scaled so that the forecast stays the mean."""
    factors = np.exp(steps)
    return np.asarray(factors / factors.mean(axis=-1, keepdims=True))


@lru_cache(maxsize=6000)
def _by_score(law: Demand) -> Numbers:
    """Most take one byte for each score."""
    units = law.quantiles(_score_chances())
    return units.astype(np.min_scalar_type(units[-1]))


@lru_cache(maxsize=1)
def _score_chances() -> Floats:
    from scipy.special import ndtr

    middles = (np.arange(_SCORES) + 0.5) * (2 * _REACH / _SCORES) - _REACH
    return np.asarray(ndtr(middles))
