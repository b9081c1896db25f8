"""The two measures of service. Each has a name of its own, and neither is called just "service"."""

from typing import NamedTuple

from ...advice import Frontier
from ...basics import percent
from ...model import Outcome, ServiceField


class ServiceMeasure(NamedTuple):
    field: ServiceField
    """Of an `Outcome`."""
    label: str
    """As among the figures on This week."""
    name: str
    phrase: str
    """With a place for an amount."""
    brief: str
    """To follow an amount."""

    def line(self, curve: Frontier) -> tuple[Outcome, ...]:
        """The curve, ranked by this measure."""
        return curve.points if self.field == "service" else curve.curve

    def of(self, outcome: Outcome) -> float:
        return outcome.level(self.field)

    def shown(self, outcome: Outcome) -> str:
        return percent(self.of(outcome), 0)

    def at(self, outcome: Outcome) -> str:
        return self.phrase.format(self.shown(outcome))


SERVED = ServiceMeasure(
    "share_served", "Demand served", "share of demand served", "{} of demand served", "served"
)
NEVER_OUT = ServiceMeasure(
    "service",
    "Never sold out",
    "chance of never selling out",
    "a {} chance of never selling out",
    "never sold out",
)
SERVICE_MEASURES = (SERVED, NEVER_OUT)
"""Owners get the first."""
