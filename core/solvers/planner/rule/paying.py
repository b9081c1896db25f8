"""The chance that a week's takings cover what must be paid:

    P(sum of price * min(demand, shelf) + other trade >= needed)

Where the week has few outcomes, a unit or two decides it, and a smooth curve around the balance to expect would
mislead. So there the outcomes are counted.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ....basics import Floats, Numbers, cached_property
from ....forecast import DemandModel
from ....model import Demand

_MOST_OUTCOMES = 12
"""Of all products but the last, whose own chance is read from its law."""
_COUNTED = 0.999
"""A product's outcomes are listed up to this chance, and the rest count as the largest."""


class Due(NamedTuple):
    """The last axis is the paths."""

    needed: Numbers
    """The takings that leave the cash at zero."""
    shelf: Numbers
    price: Floats
    level_of_trade: Numbers


class Outcome(NamedTuple):
    units: Floats
    chance: float


@dataclass(frozen=True, eq=False)
class Takings:
    """How one week's takings may turn out."""

    model: DemandModel
    week: int
    other_trade: float

    @property
    def can_be_counted(self) -> bool:
        return self._outcomes is not None

    @cached_property
    def _outcomes(self) -> list[Outcome] | None:
        """None where products move together, or have too many outcomes to count."""
        *others, _ = (laws[self.week] for laws in self.model.laws)
        if (self.model.drift or self.model.footfall) and (others or self.other_trade):
            return None
        count = 1
        for law in others:
            count *= law.quantile(_COUNTED) + 1
            if count > _MOST_OUTCOMES:
                return None
        chances = [_chances_of(law) for law in others]
        return [
            Outcome(np.array(units), float(np.prod([own[n] for own, n in zip(chances, units, strict=True)])))
            for units in product(*(range(len(own)) for own in chances))
        ]

    def chance_of_covering(self, due: Due) -> Numbers:
        """Only for a week that `can_be_counted`."""
        last_law = self.model.laws[-1][self.week]
        chance = np.zeros(len(due.needed))
        for outcome in self._outcomes or ():
            from_others = due.price[:-1] @ np.minimum(outcome.units[:, None], due.shelf[:-1])
            must_sell = np.ceil((due.needed - self.other_trade - from_others) / due.price[-1])
            enough_asked_for = 1 - last_law.cdf((must_sell - 1) / due.level_of_trade[-1])
            chance += outcome.chance * (must_sell <= due.shelf[-1]) * enough_asked_for
        return chance


def _chances_of(law: Demand) -> Floats:
    at_most = law.cdf(np.arange(law.quantile(_COUNTED)))
    return np.diff(at_most, prepend=0, append=1)
