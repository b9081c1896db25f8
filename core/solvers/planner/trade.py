"""Demand paths on which products rise and fall together.

A week's footfall pulls every product's draw the same way, and leaves each product's own law as it is. A
level that wanders from week to week then multiplies them all. Demand that is known stays known.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model import MAX_SD, Assortment, Demand, Floats, Numbers

_MOST_PULL = 0.95


class Paths(NamedTuple):
    demand: Numbers
    """(weeks, paths, products)"""
    trend: Floats
    """(weeks, paths): the level of trade as it can be judged from earlier weeks."""


@dataclass(frozen=True)
class Trade:
    laws: tuple[tuple[Demand, ...], ...]
    """For each week and product."""
    footfall: float
    drift: float

    @classmethod
    def of(cls, shop: Assortment) -> "Trade":
        footfall, drift = shop.shared

        def widened(law: Demand) -> Demand:
            if law.sd is not None or law.probabilities is not None or not footfall or not law.mean:
                return law
            return Demand(mean=law.mean, sd=min(math.hypot(law.spread, footfall * law.mean), MAX_SD))

        wider = {law: widened(law) for law in {law for product in shop.products for law in product.demand}}
        weeks = zip(*(product.demand for product in shop.products), strict=True)
        return cls(tuple(tuple(wider[law] for law in week) for week in weeks), footfall, drift)

    def moments(self) -> tuple[Floats, Floats, Floats]:
        """(weeks, products): the mean, the spread, and the correlation with footfall."""
        mean = np.array([[law.mean for law in week] for week in self.laws])
        spread = np.array([[law.spread for law in week] for week in self.laws])
        return mean, spread, np.minimum(self.footfall * mean / np.maximum(spread, 1e-9), _MOST_PULL)

    def sample(self, paths: int, random: np.random.Generator) -> Paths:
        from scipy.special import ndtr, ndtri

        def stratified(*shape: int) -> Floats:
            slices = random.permuted(np.broadcast_to(np.arange(paths), (*shape, paths)), axis=-1)
            return np.asarray(
                ndtri(np.clip((slices + random.random(slices.shape)) / paths, 1e-12, 1 - 1e-12))
            )

        mean, spread, pull = self.moments()
        weeks, products = mean.shape
        footfall, steps = stratified(weeks), self.drift * stratified(weeks) - self.drift**2 / 2
        level = np.exp(np.cumsum(steps, axis=0) - steps[0])
        demand = np.empty((weeks, products, paths), dtype=np.int64)
        for product in range(products):
            own = pull[:, [product]]
            chances = ndtr(own * footfall + np.sqrt(1 - own**2) * stratified(weeks))
            for week in range(weeks):
                drawn = self.laws[week][product].quantiles(chances[week])
                drifts = self.drift and spread[week, product]
                demand[week, product] = (
                    np.floor(drawn * level[week] + random.random(paths)) if drifts else drawn
                )
        compact = np.ascontiguousarray(demand.transpose(0, 2, 1), np.min_scalar_type(demand.max()))
        return Paths(compact, self._trend(demand, mean, spread))

    def _trend(self, demand: Numbers, mean: Floats, spread: Floats) -> Floats:
        """A Kalman filter on each week's demand against its forecast, as a weekly forecast would follow it."""
        trend, doubt = np.ones((len(mean), demand.shape[2])), 0.0
        for week in range(len(mean) - 1):
            trust = np.where(spread[week] > 0, mean[week] / np.maximum(spread[week], 1e-9) ** 2, 0)
            trend[week + 1] = trend[week]
            if doubt and (information := trust @ mean[week]):
                gain = doubt / (doubt + self.footfall**2 + 1 / information)
                trend[week + 1] += gain * (trust @ demand[week] / information - trend[week])
                doubt *= 1 - gain
            doubt += self.drift**2
        return trend
