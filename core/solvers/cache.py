"""One memory for all solves, bounded in bytes so that a public server cannot be filled."""

import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, is_dataclass
from functools import wraps
from typing import NamedTuple, ParamSpec, Protocol, TypeVar, cast, runtime_checkable

from ..basics import idler
from ..model import Assortment

BUDGET_BYTES = 48 * 2**20
_ENTRY_BYTES = 16 * 2**10  # stands for the key and the Python objects, and so also caps the count
_PRODUCT_BYTES = 1_000  # of a shop that a key keeps alive
_SMALL_BYTES = 32  # a number, or anything else that holds no array
_PINNED_SHARE = 0.5  # of the budget, at most
_IDLE_SECONDS = 0.1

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


@dataclass
class _UnderWay:
    """Work that one thread is doing, and that others may wait for."""

    thread: int = field(default_factory=threading.get_ident)
    ended: threading.Event = field(default_factory=threading.Event)
    waiting: int = 0


class _Memory:
    """The least lately used entry is forgotten first, unless it is pinned."""

    def __init__(self) -> None:
        self.entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self.holders: Counter[_Range] = Counter()
        self.held = 0
        self.pinned: set[Hashable] = set()
        self.under_way: dict[Hashable, _UnderWay] = {}
        self.lock = threading.Lock()

    def pin(self, key: Hashable) -> None:
        with self.lock:
            if key in self.entries:
                size = sum(self.entries[each].size for each in self.pinned | {key})
                if size <= _PINNED_SHARE * BUDGET_BYTES:
                    self.pinned.add(key)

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
                oldest_key = next((each for each in self.entries if each not in self.pinned), None)
                if oldest_key is None:
                    break
                oldest = self.entries.pop(oldest_key)
                self.holders -= Counter(oldest.ranges)
                self.held -= oldest.size + sum(
                    each.size for each in oldest.ranges if each not in self.holders
                )


_memory = _Memory()
_pinning: ContextVar[bool] = ContextVar("pinning", default=False)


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
        is_pinned = _pinning.get()
        token = _pinning.set(False)  # what this work asks for on its way is not pinned
        try:
            result = _recalled(key, lambda: work(*args, **options), args)
        finally:
            _pinning.reset(token)
        if is_pinned:
            _memory.pin(key)
        return cast(R, result)

    return recall


def _recalled(key: Hashable, work: Callable[[], object], args: Sequence[object]) -> object:
    """If another thread is at the same work, it waits for that. Should that be given up, it takes over."""
    own, while_idle = _UnderWay(), idler()
    while True:
        with _memory.lock:
            if key in _memory.entries:
                _memory.entries.move_to_end(key)
                return _memory.entries[key].result
            first = _memory.under_way.setdefault(key, own)
        if first is own or while_idle is None:
            break
        _wait_for(first, while_idle)
    try:
        result = work()
        _memory.keep(key, result, [each for each in args if isinstance(each, Assortment)])
        return result
    finally:
        if first is own:
            with _memory.lock:
                del _memory.under_way[key]
            own.ended.set()


def _wait_for(work: _UnderWay, while_idle: Callable[[], None]) -> None:
    with _memory.lock:
        work.waiting += 1
    try:
        while_idle()
        while not work.ended.wait(_IDLE_SECONDS):
            while_idle()
    finally:
        with _memory.lock:
            work.waiting -= 1


def is_awaited() -> bool:
    """Whether another thread is waiting for what this one is working out."""
    with _memory.lock:
        return any(
            work.waiting for work in _memory.under_way.values() if work.thread == threading.get_ident()
        )


@contextmanager
def pinning() -> Iterator[None]:
    """The results that are asked for in here are never pushed out. They take the place of those pinned before."""
    with _memory.lock:
        _memory.pinned.clear()
    token = _pinning.set(True)
    try:
        yield
    finally:
        _pinning.reset(token)


def held_bytes() -> int:
    return _memory.held


def forget_all() -> None:
    with _memory.lock:
        _memory.entries.clear()
        _memory.holders.clear()
        _memory.pinned.clear()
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
