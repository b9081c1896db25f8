"""A smoothed level, and a spread from its own past errors. It runs on all products at once.

Arrays are (products, weeks). Column t of a result is the forecast made before week t was seen, so one
pass serves both the forecast and its backtest. NaN is a week that is left out.
"""

from typing import NamedTuple

import numpy as np

from ..model import Flags, Floats

_RATES = np.array([0.03, 0.07, 0.15, 0.25, 0.4, 0.6])[:, None]
_FIT_MEMORY, _ERROR_MEMORY = 0.97, 0.94
_PRIOR_SPREAD, _PRIOR_WEEKS, _SHORT_HISTORY = 0.25, 1.5, 1.5


class Smoothed(NamedTuple):
    level: Floats
    dispersion: Floats
    """Variance over mean. It is 1 for Poisson demand, and never less."""
    demand: Floats
    """The sales, with each sold-out week raised to what was probably asked for."""


def smooth(sales: Floats, sold_out: Flags, season: Floats) -> Smoothed:
    """Six smoothing rates are averaged by how well each has forecast lately."""
    products, weeks = sales.shape
    levels, misfit = np.zeros((len(_RATES), products)), np.zeros((len(_RATES), products))
    seen, fitted, errors, weight = np.zeros((4, products))
    result = Smoothed(np.zeros((products, weeks + 1)), np.ones((products, weeks + 1)), sales.copy())
    for week in range(weeks + 1):
        trust = (misfit.min(axis=0) + 1e-9) / (misfit + 1e-9)
        trust **= fitted / 2
        level = np.maximum((trust * levels).sum(axis=0) / trust.sum(axis=0), 0.5 / (seen + 1))
        # A few weeks say little about the spread, so they start from a wide one and are widened again.
        prior = _PRIOR_WEEKS * _ERROR_MEMORY**seen
        usual = (errors + prior * (1 + _PRIOR_SPREAD**2 * level)) / (weight + prior)
        dispersion = np.maximum(usual, 1) * (1 + _SHORT_HISTORY / np.maximum(seen, 1))
        result.level[:, week], result.dispersion[:, week] = level, dispersion
        if week == weeks:
            break
        known, factor = ~np.isnan(sales[:, week]), season[:, week]
        demand, unseen = np.nan_to_num(sales[:, week]), np.zeros(products)
        mean = np.where(seen > 0, level * factor, np.maximum(demand, 0.5))
        if (short := sold_out[:, week] & known).any():
            # The spread that was seen, not the widened one, or caution would inflate the level too.
            spread = np.sqrt(mean * (errors + _PRIOR_WEEKS) / (weight + _PRIOR_WEEKS))
            demand[short], unseen[short] = at_least(demand[short], mean[short], spread[short])
            result.demand[short, week] = demand[short]
        judged = known & (seen > 0)
        misses = demand / factor - levels
        misfit = np.where(judged, _FIT_MEMORY * misfit + misses**2, misfit)
        fitted = np.where(judged, _FIT_MEMORY * fitted + 1, fitted)
        error = ((demand - mean) ** 2 + unseen) / np.maximum(mean, np.maximum(demand / 3, 0.5))
        errors = np.where(judged, _ERROR_MEMORY * errors + error, errors)
        weight = np.where(judged, _ERROR_MEMORY * weight + 1, weight)
        seen = seen + known
        levels = levels + known * np.maximum(_RATES, 1 / np.maximum(seen, 1)) * misses
    return result


def at_least(sold: Floats, mean: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """The mean and variance of a bell curve, given that it reached `sold`."""
    from scipy.special import erfcx

    cut = np.clip((sold - 0.5 - mean) / spread, -20, None)
    hazard = np.sqrt(2 / np.pi) / erfcx(cut / np.sqrt(2))
    return np.maximum(mean + spread * hazard, sold), spread**2 * np.maximum(1 + cut * hazard - hazard**2, 0)
