"""Places in long work where whoever runs it may pause it, or stop it by raising."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[], None] | None] = ContextVar("watcher", default=None)


def checkpoint() -> None:
    """Every loop that may take a second calls this, so no caller has to remember which work is long."""
    watcher = _watcher.get()
    if watcher:
        watcher()


@contextmanager
def at_checkpoints(watcher: Callable[[], None]) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
