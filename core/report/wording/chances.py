"""A chance in words: as an owner sees it, or with how it was obtained."""

from typing import Literal

from ...basics import as_percent, percent
from ...model import Outcome, Target, Trade

Chance = Literal["survival", "service"]

_SUREST = 0.97
"""Real trade holds surprises that no history shows, so its odds are never stated beyond this."""
_TYPED_DECIMALS = 3


def odds(chance: float, trade: Trade) -> str:
    """In whole per cents."""
    if trade == "real" and chance > _SUREST:
        return f"over {_SUREST:.0%}"
    if trade == "real" and chance < 1 - _SUREST:
        return f"under {1 - _SUREST:.0%}"
    return percent(chance, 0)


def target_shown(target: float) -> str:
    """A typed target stays as typed. One from a point of the curve has many decimals, and is rounded."""
    return as_percent(target) if round(target, _TYPED_DECIMALS) == target else percent(target, 0)


def target_in_words(service: Target, served: float | None) -> str:
    if served is not None:
        return f"{target_shown(served)} of demand served"
    return "auto" if service == "auto" else f"{target_shown(service)} of never selling out"


def basis(outcome: Outcome, chance: Chance) -> str:
    """How a chance was obtained."""
    ends = _interval(outcome, chance)
    if ends:
        return f"simulated, 95% interval {_span(*ends)}"
    return "exact" if outcome.basis == "exact" else "in-sample estimate"


def stated(outcome: Outcome, chance: Chance) -> str:
    return f"{percent(_value(outcome, chance))} ({basis(outcome, chance)})"


def brief(outcome: Outcome, chance: Chance) -> str:
    """For a table, whose caption says that a range is a simulation's 95% interval."""
    ends = _interval(outcome, chance)
    how = _span(*ends) if ends else outcome.basis
    return f"{percent(_value(outcome, chance))} ({how})"


def both(outcome: Outcome) -> str:
    if outcome.basis == "simulated":
        return f"survival {stated(outcome, 'survival')} and service {stated(outcome, 'service')}"
    return f"survival {percent(outcome.survival)} and service {stated(outcome, 'service')}"


def _value(outcome: Outcome, chance: Chance) -> float:
    return outcome.survival if chance == "survival" else outcome.service


def _interval(outcome: Outcome, chance: Chance) -> tuple[float, float] | None:
    return outcome.survival_interval if chance == "survival" else outcome.service_interval


def _span(low: float, high: float) -> str:
    if percent(low) == percent(high):
        return f"all {percent(low)}"
    return f"{percent(low)} to {percent(high)}"
