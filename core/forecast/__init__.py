"""From weekly sales to what to expect, how wrong that may be, and how past forecasts fared."""

from .backtest import FIRST_TESTED, Backtest, backtest_of
from .fitting import LEAST_WEEKS, QUARTER, Fit, fit, fit_one
from .guesses import refined
from .observed import COUNTED, Observed, WeekKind
from .paths import DemandModel
from .uncertainty import (
    Uncertainty,
    fan,
    product_uncertainty,
    shop_uncertainty,
    widened,
)

__all__ = [
    "COUNTED",
    "FIRST_TESTED",
    "LEAST_WEEKS",
    "QUARTER",
    "Backtest",
    "DemandModel",
    "Fit",
    "Observed",
    "Uncertainty",
    "WeekKind",
    "backtest_of",
    "fan",
    "fit",
    "fit_one",
    "product_uncertainty",
    "refined",
    "shop_uncertainty",
    "widened",
]
