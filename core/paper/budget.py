"""A time limit for a run of many solves."""

import time
from typing import TypeVar

from ..basics import OutOfTime
from ..model import Progress
from .solving import Solving

How = TypeVar("How", bound=Solving)

_LEAST_SECONDS = 0.01


class Budget:
    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    def watching(self, progress: Progress) -> Progress:
        """`progress`, which also stops the work once the time is up."""

        def watched(share: float) -> None:
            if time.monotonic() > self._deadline:
                raise OutOfTime("the time budget ran out")
            progress(share)

        return watched

    def limiting(self, how: How, solves: int = 1) -> How:
        """`how`, with a time limit at which that many solves fit in what is left."""
        share = (self._deadline - time.monotonic()) / solves
        return how.replace(time_limit=max(_LEAST_SECONDS, min(how.time_limit, share)))
