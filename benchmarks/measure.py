"""Timing one job from cold caches, and printing its row."""

import gc
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from core.solvers.cache import forget_all

R = TypeVar("R")

MEMORY_LIMIT_MB = 500
wrong: list[str] = []


def peak_mb(process: int | str = "self") -> float:
    """The process's peak resident memory. Only Linux says."""
    with suppress(OSError):
        status = Path(f"/proc/{process}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024
    return float("nan")


def _empty_the_caches() -> None:
    """The solvers' shared memory, and every function of the core that remembers."""
    forget_all()
    for name, module in list(sys.modules.items()):
        if name.startswith("core."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and not isinstance(value, type):
                    value.cache_clear()


def timed(
    name: str, target: float | None, work: Callable[[], R], right: Callable[[R], bool], *, cold: bool = True
) -> tuple[R, float]:
    """Work that is not `cold` may use what the work before it left in the caches."""
    if cold:
        _empty_the_caches()
    gc.collect()
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")  # starts the peak afresh
    started = time.perf_counter()
    result = work()
    seconds, memory = time.perf_counter() - started, peak_mb()
    row(name, seconds, target, memory, right(result))
    return result, seconds


def row(
    name: str,
    seconds: float,
    target: float | None,
    memory: float,
    right: bool,
    most_mb: int = MEMORY_LIMIT_MB,
) -> None:
    late = target is not None and seconds > target
    if not right:
        verdict = "WRONG ANSWER"
        wrong.append(name)
    elif late or memory > most_mb:
        verdict = "missed"
    else:
        verdict = "ok"
    goal = f"{target:g} s" if target else ""
    print(f"{name:58} {seconds:8.2f} s {goal:>7} {memory:5.0f} MB  {verdict}", flush=True)
