"""A week that sold out shows the least that customers wanted."""

import numpy as np

from ..basics import Floats

_NO_NEWS = -20
"""Selling out this many deviations under the mean says nothing, and erfcx would overflow."""


def at_least(least: Floats, mean: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """The mean and variance of a bell curve, given that it reached `least`."""
    from scipy.special import erfcx  # slow to import, and most histories have no sell-out

    cut = np.maximum((least - mean) / spread, _NO_NEWS)
    hazard = np.sqrt(2 / np.pi) / erfcx(cut / np.sqrt(2))
    return mean + spread * hazard, spread**2 * np.maximum(1 + cut * hazard - hazard**2, 0)
