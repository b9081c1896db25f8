"""Places in long work where whoever runs it may pause it, or stop it by raising."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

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
