"""What the boosted model knows of a week ahead. Sales are over the product's level, so that shops can be pooled."""

from datetime import timedelta

import numpy as np

from benchmarks.forecasts.cases import AHEAD, YEAR, Case
from core.basics import Floats

_LAGS, _WINDOWS, _NEAR = (1, 2, 3, 4), (2, 4, 8, 13, 26, YEAR), 2
_QUARTER, _MEMORY, _LEAST_SCALE = 13, 0.75, 0.5
_PADDED, _TINY = 2 * YEAR, 0.01


def scale_of(sales: Floats, least: float = _LEAST_SCALE) -> Floats:
    """(rows, 1): a smoothed level, in roots to damp spikes, so that the trees need only correct a fair forecast."""
    weights = np.where(np.isnan(sales), np.nan, _MEMORY ** np.arange(sales.shape[1])[::-1])
    return np.maximum((_mean(weights * np.sqrt(sales)) / _mean(weights)) ** 2, least)


def features_of(case: Case) -> dict[str, Floats]:
    """Each is (scored products, weeks ahead), with NaN where the history is too short."""
    past = case.past
    own = past.sales[case.scored]
    # Products count alike in the shop's figure, so that one promotion does not pass for a season.
    shop = _mean((past.sales / np.maximum(_mean(past.sales), _LEAST_SCALE)).T).T
    coming = [past.days[-1] + timedelta(weeks=ahead + 1) for ahead in range(AHEAD)]
    features = {
        "weeks ahead": np.arange(AHEAD),
        "day of the year": np.array([day.timetuple().tm_yday for day in coming]),
        "day of the year now": np.array(coming[0].timetuple().tm_yday),
        "log level": np.log(scale_of(own)),
        **_of_series(own),
        **{f"shop's {name}": figures for name, figures in _of_series(shop / scale_of(shop, _TINY)).items()},
    }
    return {name: np.broadcast_to(figures, (len(own), AHEAD)) for name, figures in features.items()}


def _of_series(sales: Floats) -> dict[str, Floats]:
    scaled = np.pad(sales / scale_of(sales), ((0, 0), (_PADDED, 0)), constant_values=np.nan)
    quarter = scaled[:, -_QUARTER:]
    year_ago, years_ago = (scaled[:, -back : AHEAD - back] for back in (YEAR, 2 * YEAR))
    near = np.hstack(
        [_mean(scaled[:, week - _NEAR : week + _NEAR + 1]) for week in range(-YEAR, AHEAD - YEAR)]
    )
    level_then = _mean(scaled[:, -YEAR - _QUARTER : -YEAR]) + _TINY
    return {
        **{f"lag {lag}": scaled[:, [-lag]] for lag in _LAGS},
        **{f"mean of {weeks}": _mean(scaled[:, -weeks:]) for weeks in _WINDOWS},
        "median of 13": np.median(quarter, axis=1, keepdims=True),
        "least of 13": quarter.min(axis=1, keepdims=True),
        "spread of 13": quarter.std(axis=1, keepdims=True),
        "median of 52": np.nanmedian(scaled[:, -YEAR:], axis=1, keepdims=True),
        "weekly step": _mean(np.abs(np.diff(scaled[:, -YEAR:]))),
        "week a year ago": year_ago,
        "week two years ago": years_ago,
        "five weeks a year ago": near,
        "rise to the week a year ago": year_ago / level_then,
        "rise to five weeks a year ago": near / level_then,
    }


def _mean(figures: Floats) -> Floats:
    """Of each row's known figures. Unlike `nanmean`, it does not warn of a row with none."""
    known = np.count_nonzero(~np.isnan(figures), axis=1, keepdims=True)
    return np.asarray(np.nansum(figures, axis=1, keepdims=True) / np.where(known, known, np.nan))
