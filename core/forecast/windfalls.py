"""What the level leaves out of the mean: the chance of another large week, and of a level that wanders.

The level ignores one-offs and limits surprises, so that one bulk order does not become the usual. But a range that
keeps having them will have more. And the root of sales is less sure some weeks off than next week, which raises the
mean of its square. So each week ahead gets

    (the range's share that was left out * the line's usual sales + its root's variance beyond chance) * weight

The weight is 2 for the slowest lines, 1 at the range's mean, and falls towards 0 for best sellers: those are the lines
that have just had their luck. A few products have no long tail, and most of their quarters see no windfall, so the
weight is also small for a narrow range.
"""

import numpy as np

from ..basics import Flags, Floats
from .averages import across_products, faded_max, faded_sum
from .ordinary_trade import CHANCE_VARIANCE, Sifted

_MEMORY = 0.98
_FEW_UNITS = 20
"""Added to each line's sales, so that one which hardly sells says little."""
_WANDERING = 1.0
_WIDE_RANGE = 15
"""A range of this many products gets half the weight."""
_FULL_AFTER, _MOST_AHEAD = 5, 1.25
"""Next week has the least room for luck. The share grows by the week, and is whole after this many."""
_MOST_USUAL = 2
"""Times its recent sales, so that a line which has died gets nothing."""
_TINY = 1e-9


def windfalls(sifted: Sifted, variance: Floats, explained: Flags) -> Floats:
    """(products, weeks + 1): units a week, as known before each. `explained` weeks are no matter of luck."""
    known = ~np.isnan(sifted.demand) & ~sifted.empty & ~explained
    kept = np.where(sifted.counted, sifted.root**2 + sifted.unseen, sifted.quarter_level[:, :-1] ** 2) * known
    left_out = np.where(known, sifted.demand - kept, 0)
    weeks, usual = faded_sum(known, _MEMORY), faded_sum(kept, _MEMORY)
    shares = faded_sum(left_out, _MEMORY) / (usual + _FEW_UNITS)
    # One large week in a whole range is no pattern.
    largest = (faded_max(left_out, _MEMORY) / (usual + _FEW_UNITS)).max(axis=0)
    on_sale = np.minimum(weeks, 1)
    products = on_sale.sum(axis=0)
    share = np.maximum(shares.sum(axis=0) - largest, 0) / np.maximum(products, 1)

    recent = sifted.quarter_level**2
    own_usual = np.minimum(usual / (weeks + _TINY), _MOST_USUAL * (recent + variance))
    weight = 2 / (1 + (recent / (across_products(recent, on_sale) + _TINY)) ** 4)
    weight *= products**2 / (products**2 + _WIDE_RANGE**2)
    return np.asarray(weight * (share * own_usual + _WANDERING * np.maximum(variance - CHANCE_VARIANCE, 0)))


def share_at(ahead: int) -> float:
    return min((ahead + 1) / _FULL_AFTER, _MOST_AHEAD)
