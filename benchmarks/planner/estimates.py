"""A mean with its noise."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

from scipy import stats

_CONFIDENCE = 0.95


class Estimate(NamedTuple):
    mean: float
    noise: float
    """Half the width of Student's 95% interval."""

    @classmethod
    def of(cls, values: Sequence[float]) -> "Estimate":
        if len(values) == 1:
            return cls(values[0], math.inf)
        errors = float(stats.t.ppf((1 + _CONFIDENCE) / 2, len(values) - 1))
        return cls(fmean(values), errors * stdev(values) / math.sqrt(len(values)))

    def __str__(self) -> str:
        return f"{self.mean:+.2f} ± {self.noise:.2f}"
