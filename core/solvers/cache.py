"""One memory for all solves, bounded in bytes so that a public server cannot be filled."""

import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import is_dataclass
from functools import wraps
from typing import NamedTuple, ParamSpec, Protocol, TypeVar, cast, runtime_checkable

from ..model import Assortment

BUDGET_BYTES = 48 * 2**20
_ENTRY_BYTES = 16 * 2**10  # stands for the key and the Python objects, and so also caps the count
_PRODUCT_BYTES = 1_000  # of a shop that a key keeps alive
_SMALL_BYTES = 32  # a number, or anything else that holds no array

P = ParamSpec("P")
R = TypeVar("R")


class _Range(NamedTuple):
    """The products of a shop. Many entries hold the same ones, and they are counted once."""

    first: int
    """The identity of the first product."""
    size: int


class _Entry(NamedTuple):
    result: object
    size: int
    ranges: set[_Range]


class _Memory:
    """The least lately used entry is forgotten first."""

    def __init__(self) -> None:
        self.entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self.holders: Counter[_Range] = Counter()
        self.held = 0
        self.lock = threading.Lock()

    def keep(self, key: Hashable, result: object, shops: list[Assortment]) -> None:
        size = _ENTRY_BYTES + _size(result)
        ranges = {_Range(id(shop.products[0]), len(shop.products) * _PRODUCT_BYTES) for shop in shops}
        with self.lock:
            if size > BUDGET_BYTES or key in self.entries:  # one large result must not push out all others
                return
            self.entries[key] = _Entry(result, size, ranges)
            self.held += size + sum(each.size for each in ranges if each not in self.holders)
            self.holders.update(ranges)
            while self.held > BUDGET_BYTES:
                _, oldest = self.entries.popitem(last=False)
                self.holders -= Counter(oldest.ranges)
                self.held -= oldest.size + sum(
                    each.size for each in oldest.ranges if each not in self.holders
                )


_memory = _Memory()


@runtime_checkable
class _Measured(Protocol):
    """An array, or anything else that knows its own size."""

    @property
    def nbytes(self) -> int: ...


def remembered(work: Callable[P, R]) -> Callable[P, R]:
    """Keeps results by their arguments. A `progress` keyword is passed on but is no part of the key."""

    @wraps(work)
    def recall(*args: P.args, **options: P.kwargs) -> R:
        key = (work, args, tuple(sorted(item for item in options.items() if item[0] != "progress")))
        with _memory.lock:
            if key in _memory.entries:
                _memory.entries.move_to_end(key)
                return cast(R, _memory.entries[key].result)
        result = work(*args, **options)
        _memory.keep(key, result, [each for each in args if isinstance(each, Assortment)])
        return result

    return recall


def held_bytes() -> int:
    return _memory.held


def forget_all() -> None:
    with _memory.lock:
        _memory.entries.clear()
        _memory.holders.clear()
        _memory.held = 0


def _size(thing: object) -> int:
    if isinstance(thing, int | float):  # by far the most common, and the test for a protocol is slow
        return _SMALL_BYTES
    if isinstance(thing, _Measured):
        return int(thing.nbytes)
    if isinstance(thing, tuple | list):
        return sum(map(_size, thing))
    if is_dataclass(thing):
        return sum(map(_size, vars(thing).values()))
    return _SMALL_BYTES
