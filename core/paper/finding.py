"""What one method claims, and what it gives on the fresh paths that all the methods share."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..model import Outcome, interval
from .solving import Effort

BASELINE = "Archibald's baseline"

ClaimBasis = Literal["exact", "simulated", "in-sample", "upper bound"]


class Claim(NamedTuple):
    """A method's own figure for survival over the whole horizon."""

    survival: float
    basis: ClaimBasis
    paths: int = 0
    """Those that the figure rests on, if any."""

    @property
    def at_least(self) -> float:
        """The figure, less its own noise."""
        return interval(self.survival, self.paths)[0] if self.paths else self.survival


class Estimate(NamedTuple):
    """A chance on fresh paths, and its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, kw_only=True)
class Finding:
    method: str = ""
    order: int | None = None
    claim: Claim | None = None
    survival: Estimate | None = None
    service: Estimate | None = None
    profit: float | None = None
    """This and the two before are on the common fresh paths."""
    result: Outcome | None = None
    """The best knowledge of what following the method gives, which is exact where that can be had."""
    in_sample: float | None = None
    """The optimum of the first window, however many weeks that covers."""
    bound: float | None = None
    effort: Effort | None = None
    note: str = ""
    seconds: float | None = None


def on_fresh_paths(fresh: Outcome) -> Finding:
    survival_ends = fresh.survival_interval or interval(fresh.survival, fresh.paths)
    service_ends = fresh.service_interval or interval(fresh.service, fresh.paths)
    return Finding(
        order=fresh.order,
        survival=Estimate(fresh.survival, *survival_ends),
        service=Estimate(fresh.service, *service_ends),
        profit=fresh.profit,
        result=fresh,
    )
