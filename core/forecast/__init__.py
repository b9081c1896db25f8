"""In: weekly sales. `fitting.py` takes the steps, and a new forecast joins `blend.py`.
Out: what to expect, how wrong that may be, paths of demand, and the record of past forecasts.
"""

from .ahead.guesses import refined
from .ahead.paths import GUESSED_SPREAD, DemandModel, Paths, with_spread
from .backtest import FIRST_TESTED, Backtest, backtest_of
from .fitting import LEAST_WEEKS, QUARTER, Fit, fit, fit_one
from .observed import COUNTED, Kinds, Observed, WeekKind
from .rises import Rise, recent_rise
from .shares import weeks_covered
from .uncertainty import Uncertainty, fan, own_lasting, product_uncertainty, shop_uncertainty, widened
from .year.feast_lift import NO_FEAST
from .year.feasts import FEAST_NAMES, countries, country_code

__all__ = [
    "COUNTED",
    "FEAST_NAMES",
    "FIRST_TESTED",
    "GUESSED_SPREAD",
    "LEAST_WEEKS",
    "NO_FEAST",
    "QUARTER",
    "Backtest",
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
    "own_lasting",
    "product_uncertainty",
    "recent_rise",
    "refined",
    "shop_uncertainty",
    "weeks_covered",
    "widened",
    "with_spread",
]
