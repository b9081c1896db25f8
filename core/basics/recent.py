"""Remembering the last few results that are as large as a shop. Only one of the largest is kept."""

import threading
from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from ..limits import MAX_PRODUCTS

R = TypeVar("R")

_SMALL_SHOPS = 2_000
"""Products. On a shared server, small shops must not push out the largest."""


class _Kept(NamedTuple, Generic[R]):
    key: object
    products: int
    result: R


class Recent(Generic[R]):
    """Keys are compared and not hashed, which takes no time for the parts that two shops share."""

    def __init__(self, most: int, products: int = MAX_PRODUCTS + _SMALL_SHOPS) -> None:
        self._most, self._products = most, products
        self._kept: list[_Kept[R]] = []
        self._lock = threading.Lock()

    def get(self, key: object, products: int, work: Callable[[], R]) -> R:
        with self._lock:
            for place in reversed(range(len(self._kept))):
                if self._kept[place].key == key:
                    self._kept.append(self._kept.pop(place))
                    return self._kept[-1].result
            self._make_room(products)  # first, so that the old and the new are never held together
        result = work()
        with self._lock:
            self._make_room(products)
            self._kept.append(_Kept(key, products, result))
        return result

    def cache_clear(self) -> None:
        with self._lock:
            self._kept.clear()

    def _make_room(self, products: int) -> None:
        while self._kept:
            held = sum(kept.products for kept in self._kept)
            if len(self._kept) < self._most and held + products <= self._products:
                return
            del self._kept[0]
