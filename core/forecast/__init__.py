"""From weekly sales to what to expect, how wrong that may be, and how past forecasts fared."""

from .backtest import FIRST_TESTED, Backtest, backtest_of
from .fitting import LEAST_WEEKS, QUARTER, Fit, fit, fit_one
from .guesses import refined
from .observed import COUNTED, Kinds, Observed, WeekKind
from .paths import GUESSED_SPREAD, DemandModel, Paths, with_spread
from .shocks import ByName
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
    "GUESSED_SPREAD",
    "LEAST_WEEKS",
    "QUARTER",
    "Backtest",
    "ByName",
    "DemandModel",
    "Fit",
    "Kinds",
    "Observed",
    "Paths",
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
    "with_spread",
]
