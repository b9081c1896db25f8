"""From weekly sales to what to expect, how wrong that may be, and how past forecasts fared."""

from .backtest import FIRST_TESTED, backtest_of, usual_slump
from .fitting import LEAST_WEEKS, Fit, caveats, fit, forecast_product
from .paths import DemandModel
from .shared_swings import footfall_and_drift
from .smoothing import at_least

__all__ = [
    "FIRST_TESTED",
    "LEAST_WEEKS",
    "DemandModel",
    "Fit",
    "at_least",
    "backtest_of",
    "caveats",
    "fit",
    "footfall_and_drift",
    "forecast_product",
    "usual_slump",
]
