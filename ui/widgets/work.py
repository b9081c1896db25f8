"""Long work: a progress bar once it has taken a moment, a fair turn, and on a public server a budget."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.basics import OutOfTime, at_checkpoints
from core.model import Progress
from ui.hosting import HOSTED_BUDGET_SECONDS, PAGE_RUNS, TURNS, data_folder

R = TypeVar("R")

_QUIET_SECONDS, _REDRAW_SECONDS, _TURN_SECONDS = 0.5, 0.15, 1.0


@dataclass(eq=False)
class _Job:
    """All the work of one run of a page."""

    started: float = field(default_factory=time.monotonic)
    waited: float = 0.0
    turn_ends: float = 0.0

    def go_on(self, while_waiting: Callable[[], None]) -> None:
        now = time.monotonic()
        if not data_folder() and now - self.started - self.waited > HOSTED_BUDGET_SECONDS:
            raise OutOfTime(
                f"this shared server allows {HOSTED_BUDGET_SECONDS} seconds for one job; "
                "plan fewer weeks or products, or run Tideover on your own computer"
            )
        if now > self.turn_ends:
            TURNS.take(self, while_waiting)
            self.waited += time.monotonic() - now
            self.turn_ends = time.monotonic() + _TURN_SECONDS

    def rest(self) -> None:
        TURNS.leave(self)
        self.turn_ends = 0.0


@dataclass
class _Bar:
    title: str
    job: _Job
    place: DeltaGenerator
    share: float = 0.0
    due: float | None = None
    drawn: bool = False

    def progress(self, share: float) -> None:
        self.share = min(share, 1.0)
        self.tick()

    def tick(self) -> None:
        """Drawing also lets Streamlit abandon work whose inputs have changed."""
        self.job.go_on(lambda: self._draw("Waiting for other visitors"))
        self._draw_if_due()

    def idle(self) -> None:
        """Another visitor is working out the same thing, and may need this one's turn to finish it."""
        self.job.rest()
        self._draw_if_due()

    def _draw_if_due(self) -> None:
        now = time.monotonic()
        if self.due is None:
            self.due = now + _QUIET_SECONDS
        elif now > self.due:
            self._draw(self.title)
            self.due = time.monotonic() + _REDRAW_SECONDS

    def _draw(self, words: str) -> None:
        self.drawn = True
        self.place.progress(self.share, words)


_job: ContextVar[_Job | None] = ContextVar("job", default=None)


@contextmanager
def working(title: str) -> Iterator[Progress]:
    """Work inside this joins the queue at its first checkpoint, so an answer from the cache never queues.

    Every page runs inside one. Use another for work that has a title and a place of its own.
    """
    bar = _Bar(title, _job.get() or _Job(), st.empty())
    token = _job.set(bar.job)
    try:
        with PAGE_RUNS.counted(), at_checkpoints(bar.tick, bar.idle):
            yield bar.progress
    finally:
        _job.reset(token)
        bar.job.rest()
        if bar.drawn:
            bar.place.empty()


def on_request(label: str, inputs: object, work: Callable[[Progress], R]) -> R | None:
    """Work that starts on a button. Its result is shown only while its `inputs` are unchanged."""
    key = f"result/{label}"
    if st.button(label, type="primary"):
        with working("Working") as progress:
            st.session_state[key] = inputs, work(progress)
    asked, result = st.session_state.get(key, (None, None))
    return cast(R, result) if asked == inputs else None
