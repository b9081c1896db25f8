"""How a shop's products rise and fall together, from its own sales."""

import numpy as np

from ..model import Floats
from .backtest import FIRST_TESTED
from .fitting import Fit

_LEAST_WEEKS = 20
_NEAR, _FAR = (1, 2), tuple(range(7, 13))
_LEAST_DRIFT, _MOST_DRIFT = 0.005, 0.08


def footfall_and_drift(fitted: Fit, prices: Floats) -> tuple[float | None, float | None]:
    """Each is None where the history is too short to say. Footfall also needs two products."""
    known, demand = ~np.isnan(fitted.demand), np.nan_to_num(fitted.demand)
    usual = demand.sum(axis=1) / np.maximum(known.sum(axis=1), 1)
    if known.any(axis=0).sum() < _LEAST_WEEKS or not usual.any():
        return None, None
    weight = (prices * usual / (prices @ usual))[:, None] * known
    season = np.where(fitted.seasonal[:, -1:], fitted.season[:, : demand.shape[1]], 1)

    # Footfall is what different products' forecast errors have in common.
    tested = weight * (np.cumsum(known, axis=1) > FIRST_TESTED)
    errors = tested * np.clip(demand / (fitted.level[:, :-1] * season) - 1, -1, 2)
    pairs, shared = (
        (figures.sum(axis=0) ** 2 - (figures**2).sum(axis=0)).sum() for figures in (tested, errors)
    )
    footfall = round(float(np.sqrt(np.clip(shared / pairs, 0, 1))), 3) if pairs > 1e-9 else None

    # Noise is as large between near weeks as between far ones. Drift is what grows with the distance.
    covered = weight.sum(axis=0)
    trade = (weight * demand / season / np.maximum(usual, 1e-9)[:, None]).sum(axis=0) / np.where(
        covered > 0.5, covered, np.nan
    )
    steps = [np.concatenate([(trade[lag:] - trade[:-lag]) ** 2 for lag in lags]) for lags in (_NEAR, _FAR)]
    if any(np.isnan(squares).all() for squares in steps):
        return footfall, None
    growth = (np.nanmean(steps[1]) - np.nanmean(steps[0])) / (np.mean(_FAR) - np.mean(_NEAR))
    return footfall, round(float(np.clip(np.sqrt(max(growth, 0)), _LEAST_DRIFT, _MOST_DRIFT)), 3)
