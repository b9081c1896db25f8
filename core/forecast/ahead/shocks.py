"""The chance behind demand paths. A model asks for the shop's shocks first, and then for each week's in turn."""

import hashlib
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from ...basics import Numbers

_TINY = 1e-9
_SHOP, _TAILS, _PRODUCT, _ROUNDING = range(4)
_NAME_BYTES = 8


class Shocks(Protocol):
    paths: int

    def of_shop(self, weeks: int) -> Numbers:
        """(weeks, 1, paths), standard normal."""

    def chi_square(self, degrees: int) -> Numbers:
        """(paths,)"""

    def of_products(self) -> Numbers:
        """(products, paths), standard normal, for the next week."""

    def rounding(self) -> Numbers:
        """(products, paths), from 0 to 1."""


class Stratified:
    """Each shock is a Latin hypercube over the paths, and all come from one stream."""

    def __init__(self, products: int, paths: int, random: np.random.Generator) -> None:
        self.paths = paths
        self._products = products
        self._random = random

    def of_shop(self, weeks: int) -> Numbers:
        return self._normal((weeks, 1, self.paths))

    def chi_square(self, degrees: int) -> Numbers:
        return self._random.chisquare(degrees, self.paths)

    def of_products(self) -> Numbers:
        return self._normal((self._products, self.paths))

    def rounding(self) -> Numbers:
        return self._random.random((self._products, self.paths), dtype=np.float32)

    def _normal(self, shape: tuple[int, ...]) -> Numbers:
        """Along the last axis, one score from each of that many equally likely slices, shuffled."""
        from scipy.special import ndtri

        chances = (np.arange(self.paths) + self._random.uniform(_TINY, 1, self.paths)) / self.paths
        scores = ndtri(chances).astype(np.float32)
        return self._random.permuted(np.broadcast_to(scores, shape), axis=-1)


class ByName:
    """Independent paths, with a stream for the shop and one for each product's name.

    So a week has the same luck in two shops, whatever their other weeks and products.
    """

    def __init__(self, names: Sequence[str], paths: int, seed: tuple[int, ...]) -> None:
        self.paths = paths
        self._seed = seed
        numbers = [_number_of(name) for name in names]
        self._own = [self._stream(_PRODUCT, number) for number in numbers]
        self._rounding = [self._stream(_ROUNDING, number) for number in numbers]

    def of_shop(self, weeks: int) -> Numbers:
        return self._stream(_SHOP).standard_normal((weeks, 1, self.paths), dtype=np.float32)

    def chi_square(self, degrees: int) -> Numbers:
        return self._stream(_TAILS).chisquare(degrees, self.paths)

    def of_products(self) -> Numbers:
        return np.stack([random.standard_normal(self.paths, dtype=np.float32) for random in self._own])

    def rounding(self) -> Numbers:
        return np.stack([random.random(self.paths, dtype=np.float32) for random in self._rounding])

    def _stream(self, purpose: int, product: int = 0) -> np.random.Generator:
        return np.random.default_rng([*self._seed, purpose, product])


def _number_of(name: str) -> int:
    return int.from_bytes(hashlib.blake2b(name.casefold().encode(), digest_size=_NAME_BYTES).digest())
