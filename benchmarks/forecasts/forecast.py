"""What every method hands in."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from core.basics import Floats
from core.forecast.backtest import level_at

CHANCES = np.arange(1, 10) / 10


@dataclass(frozen=True, eq=False)
class Forecast:
    """One row a scored product, case after case."""

    mean: Floats
    """(rows, weeks ahead)"""
    quantiles: Floats
    """(rows, weeks ahead, chances)"""

    @classmethod
    def negative_binomial(cls, mean: Floats, sd: Floats) -> Self:
        return cls(mean, np.stack([level_at(chance, mean, sd) for chance in CHANCES], axis=-1))

    @classmethod
    def in_units(cls, quantiles: Floats) -> Self:
        """Sales are whole and never negative. A method that does not know it should not lose by that.

        The quantiles' average stands for the mean.
        """
        quantiles = np.sort(np.maximum(quantiles, 0), axis=-1)
        return cls(quantiles.mean(axis=-1), quantiles.round())

    @classmethod
    def joined(cls, parts: Iterable["Forecast"]) -> Self:
        means, quantiles = zip(*((part.mean, part.quantiles) for part in parts), strict=True)
        return cls(np.concatenate(means), np.concatenate(quantiles))
