"""Names for the array types that the core passes around."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Numbers = NDArray[Any]
"""Whole numbers or floats: the same arithmetic runs on exact ticks and on averages."""


def compact(figures: ArrayLike) -> Numbers:
    """In half the memory, which is about twice as quick. For estimates only, and never for the books."""
    return np.asarray(figures, dtype=np.float32)
