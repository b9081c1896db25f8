"""Whether this is the owner's own computer or a public server, and how a public server is shared."""

import ctypes
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

HOSTED_BUDGET_SECONDS = 90
_RUNS_AT_ONCE = 2
_M_ARENA_MAX, _M_MMAP_THRESHOLD, _M_TRIM_THRESHOLD = -8, -3, -1
_LARGE_BLOCK_BYTES = 4 * 2**20
_SPARE_BYTES = 16 * 2**20


def data_folder() -> Path | None:
    """The `tideover` command sets it. Without it, this is a hosted copy."""
    folder = os.environ.get("TIDEOVER_DATA")
    return Path(folder) if folder else None


def opens_the_demo() -> bool:
    """With TIDEOVER_FIRST_VISIT=small, a first visit opens the one-product example, which takes no time."""
    return os.environ.get("TIDEOVER_FIRST_VISIT") != "small"


def share_one_heap() -> None:
    """Streamlit runs each page in a new thread, and glibc would give each a heap that it never hands back.

    Large blocks stay out of that heap, where they would leave holes.
    """
    _tell_glibc("mallopt", _M_ARENA_MAX, 1)
    _tell_glibc("mallopt", _M_MMAP_THRESHOLD, _LARGE_BLOCK_BYTES)
    _tell_glibc("mallopt", _M_TRIM_THRESHOLD, _SPARE_BYTES)


def hand_back_memory() -> None:
    """What earlier runs have freed, such as the rows of an upload."""
    _tell_glibc("malloc_trim", 0)


def _tell_glibc(function: str, *figures: int) -> None:
    if sys.platform == "linux":
        with suppress(AttributeError):
            getattr(ctypes.CDLL(None), function)(*figures)


class Turns:
    """A queue of which only the first few may work. That bounds memory, and nobody waits for a whole run."""

    def __init__(self, at_once: int) -> None:
        self.at_once = at_once
        self._queue: deque[object] = deque()
        self._changed = threading.Condition()

    def take(self, run: object, while_waiting: Callable[[], None]) -> None:
        """Joins the back of the queue, giving up any turn that `run` has."""
        self.leave(run)
        with self._changed:
            self._queue.append(run)
        while True:
            with self._changed:
                if self._changed.wait_for(lambda: self._queue.index(run) < self.at_once, timeout=0.3):
                    return
            while_waiting()

    def leave(self, run: object) -> None:
        with self._changed, suppress(ValueError):
            self._queue.remove(run)
            self._changed.notify_all()


class Runs:
    """Whether any page is being drawn, so that work in the background can stand back."""

    def __init__(self) -> None:
        self._running: set[object] = set()

    @contextmanager
    def counted(self) -> Iterator[None]:
        run = object()
        self._running.add(run)
        try:
            yield
        finally:
            self._running.discard(run)

    @property
    def any(self) -> bool:
        return bool(self._running)


TURNS = Turns(_RUNS_AT_ONCE)
PAGE_RUNS = Runs()
