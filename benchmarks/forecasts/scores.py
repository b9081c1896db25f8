"""How wrong a forecast was, in money, as a share of the takings."""

from collections.abc import Callable

import numpy as np

from benchmarks.forecasts.cases import Case
from benchmarks.forecasts.forecast import CHANCES, Forecast
from core.basics import Floats

Loss = Callable[[Forecast, Floats, int], Floats]
"""The units by which each row missed its outcome, over so many first weeks."""


def pinball(forecast: Forecast, outcome: Floats, weeks: int) -> Floats:
    short = outcome[:, :weeks, None] - forecast.quantiles[:, :weeks]
    return np.asarray(np.maximum(CHANCES * short, (CHANCES - 1) * short).mean(axis=2).sum(axis=1))


def total_error(forecast: Forecast, outcome: Floats, weeks: int) -> Floats:
    return np.asarray(np.abs((outcome - forecast.mean)[:, :weeks].sum(axis=1)))


def by_source(loss: Loss, forecast: Forecast, cases: list[Case], weeks: int) -> dict[str, float]:
    outcome = np.concatenate([case.outcome for case in cases])
    prices = np.concatenate([case.prices for case in cases])
    sources = np.array([case.source for case in cases for _ in case.scored])
    lost, takings = prices * loss(forecast, outcome, weeks), prices * outcome[:, :weeks].sum(axis=1)
    return {
        source: float(lost[sources == source].sum() / takings[sources == source].sum())
        for source in dict.fromkeys(case.source for case in cases)
    }
