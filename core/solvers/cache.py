"""One memory for all solves, bounded in bytes so that a public server cannot be filled."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import is_dataclass
from functools import wraps
from typing import ParamSpec, Protocol, TypeVar, cast, runtime_checkable

BUDGET_BYTES = 48 * 2**20
_ENTRY_BYTES = 16 * 2**10  # stands for the key and the Python objects, and so also caps the count
_SMALL_BYTES = 32  # a number, or anything else that holds no array

P = ParamSpec("P")
R = TypeVar("R")


class _Memory:
    """The least lately used entry is forgotten first."""

    def __init__(self) -> None:
        self.entries: OrderedDict[Hashable, tuple[object, int]] = OrderedDict()
        self.held = 0
        self.lock = threading.Lock()

    def keep(self, key: Hashable, result: object) -> None:
        size = _ENTRY_BYTES + _size(result)
        with self.lock:
            if size > BUDGET_BYTES or key in self.entries:  # one large result must not push out all others
                return
            self.entries[key] = result, size
            self.held += size
            while self.held > BUDGET_BYTES:
                _, (_, freed) = self.entries.popitem(last=False)
                self.held -= freed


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
                return cast(R, _memory.entries[key][0])
        result = work(*args, **options)
        _memory.keep(key, result)
        return result

    return recall


def held_bytes() -> int:
    return _memory.held


def forget_all() -> None:
    with _memory.lock:
        _memory.entries.clear()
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
