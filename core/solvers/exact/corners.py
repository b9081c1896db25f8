"""One corner of the trade-off curve, and what can be read off several with no further solve."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .bellman import SERVICE, SURVIVAL, VALUE, Solve

NOISE = 1e-12
WORTH_A_SWAP = 5e-4  # a smaller gain in survival does not justify another first order, or another search

_FINEST_STEP = 5e-4  # in service, between two corners of the curve
_LEAST_CHART = 0.002  # the least width and height by which a gap in the curve is measured
_STEEPEST_GAP = 0.4  # so that the last plunge in survival does not take all the points


@dataclass(frozen=True, eq=False)
class Choice:
    """A first order, and a solve's levels for the later weeks."""

    solved: Solve
    index: int

    @property
    def service_weight(self) -> float:
        return self.solved.aim.service_weight

    @property
    def order(self) -> int:
        return int(self.solved.orders[self.index])

    @property
    def value(self) -> float:
        return float(self.solved.figures[VALUE, self.index])

    @property
    def survival(self) -> float:
        return float(self.solved.figures[SURVIVAL, self.index])

    @property
    def service(self) -> float:
        return float(self.solved.figures[SERVICE, self.index])

    def reaches(self, target: float) -> bool:
        """By the solve's own tables, which in lots are a little off."""
        return self.service >= target - NOISE

    def survival_at(self, target: float) -> float:
        """Where this corner's tangent to the curve meets `target`. The curve lies under it."""
        return self.survival + self.service_weight * (self.service - target)


def closest_fit(overshooting: Choice, seen: list[Choice], target: float) -> Choice:
    """A corner can overshoot. Another first order, ahead of some corner's later weeks, may fit closer."""
    best = overshooting
    for corner in seen:
        figures = corner.solved.figures
        survival = np.where(figures[SERVICE] >= target - NOISE, figures[SURVIVAL], -1)
        if survival.max() > max(best.survival, overshooting.survival + WORTH_A_SWAP):
            smallest_of_the_best = int(np.argmax(survival >= survival.max() - NOISE))
            best = Choice(corner.solved, smallest_of_the_best)
    return best


def widest_gap(corners: list[Choice], closed: set[float]) -> tuple[Choice, Choice] | None:
    """The neighbours that lie furthest apart on the chart, of those that may have a corner between them."""
    height = max(corners[0].survival - corners[-1].survival, _LEAST_CHART)
    width = max(corners[-1].service - corners[0].service, _LEAST_CHART)

    def length(gap: tuple[Choice, Choice]) -> float:
        low, high = gap
        across = (high.service - low.service) / width
        down = (low.survival - high.survival) / height
        return math.hypot(across, min(down, _STEEPEST_GAP))

    gaps = [
        (low, high)
        for low, high in pairwise(corners)
        if low.service_weight not in closed and high.service - low.service > _FINEST_STEP
    ]
    return max(gaps, key=length, default=None)
