"""A chance in words, with how it was obtained."""

from typing import Literal

from ..model import Outcome, percent


def _span(low: float, high: float) -> str:
    if percent(low) == percent(high):
        return f"all {percent(low)}"
    return f"{percent(low)} to {percent(high)}"


def basis(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    """How a chance was obtained."""
    ends = outcome.survival_interval if chance == "survival" else outcome.service_interval
    if ends:
        return f"simulated, 95% interval {_span(*ends)}"
    return "exact" if outcome.basis == "exact" else "in-sample estimate"


def stated(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    return f"{percent(getattr(outcome, chance))} ({basis(outcome, chance)})"


def brief(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    """For a table, whose caption says that a range is a simulation's 95% interval."""
    ends = getattr(outcome, f"{chance}_interval")
    how = _span(*ends) if ends else outcome.basis
    return f"{percent(getattr(outcome, chance))} ({how})"


def both(outcome: Outcome) -> str:
    if outcome.basis == "simulated":
        return f"survival {stated(outcome, 'survival')} and service {stated(outcome, 'service')}"
    return f"survival {percent(outcome.survival)} and service {stated(outcome, 'service')}"
