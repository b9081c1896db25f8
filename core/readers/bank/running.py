"""The running balance as evidence: the right reading is the one in which it follows from the amounts."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ...basics import HALF_PENNY


class Step(NamedTuple):
    row: int
    day: date
    amount: float
    balance: float | None
    text: str


class Run(NamedTuple):
    steps: list[Step]
    """Oldest first."""
    agreed: int
    broken: list[int]
    """The rows whose balance does not follow from the one before."""

    @property
    def is_proven(self) -> bool:
        return self.agreed > 0 and not self.broken

    @property
    def merit(self) -> tuple[bool, int]:
        return self.is_proven, self.agreed - len(self.broken)


def runs(steps: Sequence[Step]) -> Iterator[Run]:
    """Dates give the order of the days. Within a day the rows may go either way, whichever way the days do."""
    as_written, backwards = list(steps), list(reversed(steps))
    is_newest_first = steps[0].day > steps[-1].day
    orders = (backwards, as_written) if is_newest_first else (as_written, backwards)
    for order in orders:
        by_day = sorted(order, key=lambda step: step.day)
        yield _checked(by_day)
        if _has_one_balance_a_day(by_day):
            yield _checked(_with_evenings_only(by_day))


def signed_by_balance(run: Run) -> Run:
    """For amounts that have no sign. Nothing shows which way the first went, so it counts as nothing."""
    signed = [run.steps[0]._replace(amount=0.0)]
    for before, step in pairwise(run.steps):
        fell = before.balance is not None and step.balance is not None and step.balance < before.balance
        signed.append(step._replace(amount=-step.amount) if fell else step)
    return _checked(signed)


def _checked(steps: list[Step]) -> Run:
    agreed, broken = 0, []
    expected = None
    for step in steps:
        if expected is not None:
            expected += step.amount
        if step.balance is None:
            continue
        if expected is not None and abs(step.balance - expected) < HALF_PENNY:
            agreed += 1
        elif expected is not None:
            broken.append(step.row)
        expected = step.balance
    return Run(steps, agreed, broken)


def _has_one_balance_a_day(steps: list[Step]) -> bool:
    """Some banks repeat the evening's balance on each of the day's rows."""
    same_day = [(one, other) for one, other in pairwise(steps) if one.day == other.day]
    return bool(same_day) and all(one.balance == other.balance for one, other in same_day)


def _with_evenings_only(steps: list[Step]) -> list[Step]:
    earlier = [one._replace(balance=None) if one.day == other.day else one for one, other in pairwise(steps)]
    return [*earlier, steps[-1]]
