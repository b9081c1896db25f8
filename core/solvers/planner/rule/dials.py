"""How a shop is stocked for the whole plan. The SAA sets these dials, and the rule orders by them."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ....basics import Floats, Ints, Numbers

RULES_CHOICE, FILLS, WAITS, AS_IT_IS = range(4)
"""What becomes of an order that is too small for its supplier's minimum, or for free delivery."""

_FULLNESS = (-10, 20)
_CAUTION = (0.01, 1000)
"""At the least, no coming bill trims an order."""


@dataclass(frozen=True, eq=False)
class Dials:
    """An array has an entry for each product, or is one figure for all."""

    fullness: Floats = field(default_factory=lambda: np.zeros(()))
    """The logarithm of the goodwill, which is what a missed sale costs in times its margin. 0 is profit alone."""
    caution: float = 3.0
    """What the rule takes getting through one tight week to be worth, in weeks of margin."""
    short_orders: Ints = field(default_factory=lambda: np.full((), RULES_CHOICE))
    """This week, for the product's supplier. Later weeks are always the rule's choice."""
    eagerness: float = 1.0
    """How many times the rule counts the sales that it would miss by waiting for a supplier's minimum."""

    def among(self, products: Ints) -> "Dials":
        fullness = self.fullness[products] if self.fullness.ndim else self.fullness
        short_orders = self.short_orders[products] if self.short_orders.ndim else self.short_orders
        return replace(self, fullness=fullness, short_orders=short_orders)

    def moved(self, fuller: Numbers | float = 0, warier: float = 0, keener: float = 0) -> "Dials":
        """By steps in the fullness, and in the logarithms of the caution and the eagerness."""
        return replace(
            self,
            fullness=np.asarray(np.clip(self.fullness + fuller, *_FULLNESS)),
            caution=float(np.clip(self.caution * math.exp(warier), *_CAUTION)),
            eagerness=self.eagerness * math.exp(keener),
        )

    def towards(self, other: "Dials", share: float) -> "Dials":
        """That share of the way, which may be over 1. Short orders go as at the nearer end."""
        moved = self.moved(
            share * (other.fullness - self.fullness),
            share * math.log(other.caution / self.caution),
            share * math.log(other.eagerness / self.eagerness),
        )
        return replace(moved, short_orders=other.short_orders) if share > 1 - share else moved

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dials) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @property
    def _key(self) -> tuple[bytes, float, bytes, float]:
        return self.fullness.tobytes(), self.caution, self.short_orders.tobytes(), self.eagerness


AS_USUAL = Dials(caution=min(_CAUTION))
"""An owner who has the same forecast, orders for profit, and is stopped only by an empty bank."""
