"""A typed figure is a guess, which the weeks closed since then refine."""

import math
from collections.abc import Sequence

import numpy as np

from ..sell_outs import at_least
from .paths import GUESSED_SPREAD

_GUESS_WEEKS, _SLOWEST_RATE = 5, 0.1


def refined(mean: float, sd: float | None, weeks: Sequence[tuple[float, bool]]) -> tuple[float, float]:
    """The mean and spread after `weeks` of (units sold, whether sold out). The guess counts as a few weeks."""
    variance = mean + (GUESSED_SPREAD * mean) ** 2 if sd is None else sd**2
    for count, (sold, sold_out) in enumerate(weeks, start=_GUESS_WEEKS + 1):
        asked, unseen = sold, 0.0
        if sold_out:
            tail = at_least(np.array(sold - 0.5), np.array(mean), np.sqrt(max(variance, 1)))
            asked, unseen = max(float(tail[0]), asked), float(tail[1])
        rate = max(1 / count, _SLOWEST_RATE)
        variance += rate * ((asked - mean) ** 2 + unseen - variance)
        mean += rate * (asked - mean)
    return mean, math.sqrt(variance)
