"""Tideover's forecast."""

from benchmarks.forecasts.cases import AHEAD, Case, Sources, cases_of
from benchmarks.forecasts.forecast import Forecast
from core.forecast import Observed, fan, fit


def tideover(sources: Sources) -> Forecast:
    return Forecast.joined(_forecast(case) for case in cases_of(sources))


def _forecast(case: Case) -> Forecast:
    fitted = fit(Observed.of(case.past.sales, days=case.past.days), AHEAD)
    return Forecast.negative_binomial(fitted.mean[case.scored], fan(fitted)[case.scored])
