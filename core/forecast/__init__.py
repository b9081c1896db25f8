"""From weekly sales to what to expect, how wrong that may be, and how past forecasts fared."""

from .backtest import FIRST_TESTED, Backtest, backtest_of
from .feast_lift import NO_FEAST
from .feasts import FEAST_NAMES, countries, country_code
from .fitting import LEAST_WEEKS, QUARTER, Fit, fit, fit_one
from .guesses import refined
from .observed import COUNTED, Kinds, Observed, WeekKind
from .paths import GUESSED_SPREAD, DemandModel, Paths, with_spread
from .rises import Rise, recent_rise
from .shares import weeks_covered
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
    "FEAST_NAMES",
    "FIRST_TESTED",
    "GUESSED_SPREAD",
    "LEAST_WEEKS",
    "NO_FEAST",
    "QUARTER",
    "Backtest",
    "ByName",
    "DemandModel",
    "Fit",
    "Kinds",
    "Observed",
    "Paths",
    "Rise",
    "Uncertainty",
    "WeekKind",
    "backtest_of",
    "countries",
    "country_code",
    "fan",
    "fit",
    "fit_one",
    "product_uncertainty",
    "recent_rise",
    "refined",
    "shop_uncertainty",
    "weeks_covered",
    "widened",
    "with_spread",
]
