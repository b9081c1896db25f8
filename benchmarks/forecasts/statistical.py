"""statsforecast's models, each fitted to one product at a time."""

from collections.abc import Callable

import numpy as np
from statsforecast.models import IMAPA, MSTL, AutoETS, Theta

from benchmarks.forecasts.cases import AHEAD, YEAR, Sources, cases_of
from benchmarks.forecasts.flat import flat
from benchmarks.forecasts.forecast import Forecast
from core.basics import Floats

_INTERVALS = [20, 40, 60, 80]
_QUANTILES = ["lo-80", "lo-60", "lo-40", "lo-20", "mean", "hi-20", "hi-40", "hi-60", "hi-80"]
_SIGNIFICANT = 1.645


def ets(sources: Sources) -> Forecast:
    """52 seasonal states are too many for ETS to estimate, so STL takes the season out first, as is usual."""

    def predict(sales: Floats) -> dict[str, Floats]:
        plain = AutoETS(model="AZN")  # multiplicative errors explode after a promotion
        model = MSTL(YEAR, plain) if _seasonal(sales) else plain
        return dict(model.forecast(sales, AHEAD, level=_INTERVALS))

    return _each(sources, predict)


def theta(sources: Sources) -> Forecast:
    def predict(sales: Floats) -> dict[str, Floats]:
        return dict(Theta(YEAR if _seasonal(sales) else 1).forecast(sales, AHEAD, level=_INTERVALS))

    return _each(sources, predict)


def imapa(sources: Sources) -> Forecast:
    model = IMAPA()
    return flat(sources, lambda sales: float(model.forecast(sales, 1)["mean"][0]))


def _each(sources: Sources, predict: Callable[[Floats], dict[str, Floats]]) -> Forecast:
    """The models are given roots, whose errors are nearer to the normal ones that they assume."""
    answers = [predict(np.sqrt(sales)) for case in cases_of(sources) for sales in case.histories]
    roots = np.array([np.column_stack([answer[name] for name in _QUANTILES]) for answer in answers])
    return Forecast.in_units(np.maximum(roots, 0) ** 2)


def _seasonal(sales: Floats) -> bool:
    """The M4 competition's test: two years, and a significant autocorrelation at a year."""
    if len(sales) <= 2 * YEAR or not sales.std():
        return False
    centred = sales - sales.mean()
    products = np.correlate(centred, centred, "full")[len(sales) - 1 :]
    *within, yearly = products[1 : YEAR + 1] / products[0]
    return bool(yearly > _SIGNIFICANT * np.sqrt((1 + 2 * np.square(within).sum()) / len(sales)))
