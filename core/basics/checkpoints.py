"""Places in long work where whoever runs it may pause it, or stop it by raising.

Work that is paused must hold no lock that other work needs. So take a lock with `holding`, and use the
`cached_property` here.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any, Generic, TypeVar

R = TypeVar("R")

_watcher: ContextVar[Callable[[], None] | None] = ContextVar("watcher", default=None)
_idler: ContextVar[Callable[[], None] | None] = ContextVar("idler", default=None)


def checkpoint() -> None:
    """Every loop that may take a second calls this, so no caller has to remember which work is long."""
    watcher = _watcher.get()
    if watcher:
        watcher()


def idler() -> Callable[[], None] | None:
    """What to call now and then while waiting for another thread's result. None if this work must not wait."""
    return _idler.get()


@contextmanager
def at_checkpoints(
    watcher: Callable[[], None], while_idle: Callable[[], None] | None = None
) -> Iterator[None]:
    """`while_idle` must let go of whatever the other thread may need, such as a turn to work."""
    token, idle_token = _watcher.set(watcher), _idler.set(while_idle)
    try:
        yield
    finally:
        _idler.reset(idle_token)
        _watcher.reset(token)


@contextmanager
def holding(lock: AbstractContextManager[object]) -> Iterator[None]:
    """Others may be waiting for the lock, so the work in here is never paused, queued or given up."""
    with lock, at_checkpoints(lambda: None):
        yield


class cached_property(Generic[R]):
    """As in functools from Python 3.12 on. Before that, all objects of a class share one lock for each property."""

    def __init__(self, work: Callable[[Any], R]) -> None:
        self._work = work
        self.__doc__ = work.__doc__

    def __get__(self, holder: object, _: type | None = None) -> R:
        if holder is None:  # the class itself was asked, as `help` does
            return self  # type: ignore[return-value]
        # Python finds the kept value first from now on. If two threads work it out, both get the first's.
        kept: R = vars(holder).setdefault(self._work.__name__, self._work(holder))
        return kept
