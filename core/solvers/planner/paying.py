"""The chance that a week's takings cover what must be paid:

    P(sum of price * min(demand, shelf) + other trade >= needed)

Where the week has few outcomes, they are counted. Elsewhere the chance is that of trade reaching the level
at which the bills are just paid.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ...forecast import DemandModel
from ...model import Demand, Floats, Numbers, compact
from .newsvendor import LOGISTIC_SCALE, expected_excess

_MOST_OUTCOMES = 12
"""Of all products but the last, whose own chance is read from its law."""
_COUNTED = 0.999
"""A product's outcomes are listed up to this chance, and the rest count as the largest."""
_LEAST_SCALE = 1e-3
_FAR = 30.0
_TINY = 1e-9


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

    def chance_of_covering(self, due: Due) -> Numbers:
        if self._outcomes is None:
            return np.where(due.needed > 0, self._by_break_even(due), 1)
        return self._by_counting(due, self._outcomes)

    @cached_property
    def _outcomes(self) -> list[Outcome] | None:
        """None where products move together, or have too many outcomes to count."""
        *others, _ = (laws[self.week] for laws in self.model.laws)
        if self.model.drift or (self.model.footfall and (others or self.other_trade)):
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

    def _by_counting(self, due: Due, outcomes: list[Outcome]) -> Numbers:
        last_law = self.model.laws[-1][self.week]
        chance = np.zeros(len(due.needed))
        for outcome in outcomes:
            from_others = due.price[:-1] @ np.minimum(outcome.units[:, None], due.shelf[:-1])
            must_sell = np.ceil((due.needed - self.other_trade - from_others) / due.price[-1])
            chance += outcome.chance * (must_sell <= due.shelf[-1]) * (1 - last_law.cdf(must_sell - 1))
        return chance

    def _by_break_even(self, due: Due) -> Numbers:
        """The break-even level is found by one Newton step from the level that would do with full shelves."""
        from scipy.special import ndtr

        model, week = self.model, self.week
        price = compact(due.price)
        expected = compact(model.mean[week]) * due.level_of_trade
        swing = max(float(model.takings_swing[week, 0, 0]), _TINY)
        other_trade = self._other_trade_at(due.level_of_trade)
        usual = np.maximum(price @ expected + other_trade, _TINY)
        break_even = compact(np.maximum(due.needed, 0)) / usual

        # Even at a known level of trade, products stray from it, and so some of them sell out.
        straying = np.sqrt(np.maximum(model.swing[week] ** 2 - (model.with_takings[week] / swing) ** 2, 0))
        asked = expected * break_even
        scale = compact(LOGISTIC_SCALE * straying) * asked + _LEAST_SCALE
        missed = expected_excess(asked - due.shelf, scale)
        in_stock = np.exp(-np.minimum(missed / scale, _FAR))
        break_even = break_even + price @ missed / np.maximum(
            price @ (expected * in_stock) + other_trade, _TINY
        )

        # The cube root of takings is close to normal (Wilson and Hilferty).
        swing_of_all = np.maximum(swing + (model.footfall - swing) * other_trade / usual, _TINY)
        score = (1 - swing_of_all**2 / 9 - np.cbrt(break_even)) * (3 / swing_of_all)
        return np.asarray(ndtr(score))

    def _other_trade_at(self, level_of_trade: Numbers) -> Numbers | float:
        if not self.other_trade:
            return 0.0
        return np.asarray(
            self.other_trade * (1 + compact(self.model.weight[self.week, :, 0]) @ (level_of_trade - 1))
        )


def _chances_of(law: Demand) -> Floats:
    at_most = law.cdf(np.arange(law.quantile(_COUNTED)))
    return np.diff(at_most, prepend=0, append=1)
