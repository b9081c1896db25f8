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

_entries: OrderedDict[Hashable, tuple[object, int]] = OrderedDict()
_lock = threading.Lock()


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
        with _lock:
            if key in _entries:
                _entries.move_to_end(key)
                return cast(R, _entries[key][0])
        result = work(*args, **options)
        size = _ENTRY_BYTES + _size(result)
        with _lock:
            _entries[key] = result, size
            while held_bytes() > BUDGET_BYTES:
                _entries.popitem(last=False)
        return result

    return recall


def held_bytes() -> int:
    return sum(size for _, size in _entries.values())


def forget_all() -> None:
    with _lock:
        _entries.clear()


def _size(thing: object) -> int:
    if isinstance(thing, _Measured):
        return int(thing.nbytes)
    if isinstance(thing, tuple | list):
        return sum(map(_size, thing))
    if is_dataclass(thing):
        return sum(map(_size, vars(thing).values()))
    return _SMALL_BYTES
