"""The chance behind demand paths, with a stream for the shop and one for each product's name.

So a week has the same luck in two shops, whatever their other weeks and products, and however those are listed.
Each shock is a Latin hypercube over the paths, unless they must be independent for an interval to be exact.
"""

import hashlib
import math
from collections.abc import Sequence

import numpy as np

from ...basics import Numbers, compact

_TINY = 1e-9
_SHOP, _TAILS, _PRODUCT, _ROUNDING = range(4)
_NAME_BYTES = 8
_QUARTER = 13


class Shocks:
    def __init__(
        self, names: Sequence[str], weeks: int, paths: int, seed: tuple[int, ...], *, independent: bool
    ) -> None:
        from scipy.special import ndtri

        self._numbers = [_number_of(name) for name in names]
        self._weeks = weeks
        self._paths = paths
        self._seed = seed
        self._independent = independent
        within_a_slice = self._stream(_PRODUCT).uniform(_TINY, 1, paths)
        self._chances = (np.arange(paths) + within_a_slice) / paths
        self._scores = compact(ndtri(self._chances))

    def of_shop(self) -> Numbers:
        """(weeks, paths), standard normal.

        Whether the cash lasts turns on a run of weeks more than on any one. So what is stratified is a quarter's slow
        waves, the principal components of a random walk. They are orthonormal, so the weeks stay independent.
        """
        odd = 2 * np.arange(_QUARTER) + 1
        waves = 2 * np.cos(np.outer(odd, odd) * np.pi / (4 * _QUARTER + 2)) / math.sqrt(2 * _QUARTER + 1)
        quarters = math.ceil(self._weeks / _QUARTER)
        heights = self._drawn(self._scores, quarters * _QUARTER, self._stream(_SHOP))
        weekly = waves @ heights.reshape(quarters, _QUARTER, self._paths)
        return compact(weekly.reshape(-1, self._paths)[: self._weeks])

    def chi_square(self, degrees: int) -> Numbers:
        """(paths,)"""
        from scipy.special import chdtri

        return np.asarray(self._drawn(chdtri(degrees, self._chances), 1, self._stream(_TAILS))[0])

    def of_products(self) -> Numbers:
        """(weeks, products, paths), standard normal."""
        streams = (self._stream(_PRODUCT, number) for number in self._numbers)
        return np.stack([self._drawn(self._scores, self._weeks, random) for random in streams], axis=1)

    def rounding(self) -> Numbers:
        """(weeks, products, paths), from 0 to 1."""
        streams = (self._stream(_ROUNDING, number) for number in self._numbers)
        return np.stack([random.random((self._weeks, self._paths), np.float32) for random in streams], axis=1)

    def _drawn(self, slices: Numbers, times: int, random: np.random.Generator) -> Numbers:
        """(times, paths), from a figure for each equally likely slice."""
        if self._independent:
            return random.choice(slices, (times, self._paths))
        return random.permuted(np.broadcast_to(slices, (times, self._paths)), axis=1)

    def _stream(self, purpose: int, product: int = 0) -> np.random.Generator:
        return np.random.default_rng([*self._seed, purpose, product])


def _number_of(name: str) -> int:
    return int.from_bytes(hashlib.blake2b(name.casefold().encode(), digest_size=_NAME_BYTES).digest())
