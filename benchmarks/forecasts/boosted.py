"""LightGBM over all products. A source is forecast by models that were trained on the other sources alone."""

import sys
from collections import Counter
from statistics import NormalDist

import lightgbm
import numpy as np

from benchmarks.forecasts.cases import AHEAD, Case, Sources, cases_of
from benchmarks.forecasts.features import features_of, scale_of
from benchmarks.forecasts.forecast import CHANCES, Forecast
from core.basics import Floats

_TRAINED = CHANCES[::2]
"""The quantiles between these are interpolated, which nearly halves the time."""
_ORIGINS, _ROWS_A_SOURCE, _TREES, _FEATURES_SHOWN = 200, 14000, 180, 10
_NEARNESS = 1 / np.sqrt(np.arange(1, AHEAD + 1))
_SETTINGS = {
    "objective": "quantile",
    "learning_rate": 0.06,
    "num_leaves": 20,
    "min_data_in_leaf": 100,
    "feature_fraction": 0.5,
    "max_bin": 63,
    "num_threads": 1,
    "seed": 0,
    "verbose": -1,
}


def boosted(sources: Sources) -> Forecast:
    cases = cases_of(sources)
    tested = list(dict.fromkeys(case.source for case in cases))
    if len(tested) <= 1:
        sys.exit(
            "The boosted model needs two sources or more: it is never trained on the one that it forecasts."
        )
    lessons = {source: _lesson(cases_of({source: sources[source]}, _ORIGINS)) for source in tested}
    names = list(features_of(cases[0]))
    gains: Counter[str] = Counter()
    parts = []
    for source in tested:
        rows = np.vstack([lesson for other, lesson in lessons.items() if other != source])
        data = lightgbm.Dataset(rows[:, :-1], rows[:, -1])
        models = [lightgbm.train({**_SETTINGS, "alpha": chance}, data, _TREES) for chance in _TRAINED]
        for model in models:
            gains.update(dict(zip(names, model.feature_importance("gain"), strict=True)))
        for case in (case for case in cases if case.source == source):
            table = _table(case)
            roots = _filled(np.column_stack([model.predict(table, num_threads=1) for model in models]))
            shares = np.maximum(roots, 0) ** 2
            parts.append(Forecast.in_units(shares.reshape(-1, AHEAD, len(CHANCES)) * _scale(case)[..., None]))
    shown = (f"{name} {gain / gains.total():.0%}" for name, gain in gains.most_common(_FEATURES_SHOWN))
    print("The boosted model's gain by feature:", ", ".join(shown))
    return Forecast.joined(parts)


def _lesson(cases: list[Case]) -> Floats:
    """Features, then the outcome's root. Rows are drawn by takings and nearness, as the scores weigh them."""
    rows = np.vstack(
        [np.column_stack([_table(case), np.sqrt(case.outcome / _scale(case)).ravel()]) for case in cases]
    )
    takings = np.concatenate(
        [np.outer(case.prices * _scale(case)[:, 0], _NEARNESS).ravel() for case in cases]
    )
    return rows[np.random.default_rng(0).choice(len(rows), _ROWS_A_SOURCE, p=takings / takings.sum())]


def _table(case: Case) -> Floats:
    return np.column_stack([figures.ravel() for figures in features_of(case).values()])


def _scale(case: Case) -> Floats:
    return scale_of(case.past.sales[case.scored])


def _filled(trained: Floats) -> Floats:
    """Quantiles lie nearer to a line against normal scores than against chances."""
    wanted, known = ([NormalDist().inv_cdf(chance) for chance in chances] for chances in (CHANCES, _TRAINED))
    weights = np.array([np.interp(wanted, known, unit) for unit in np.eye(len(known))])
    return np.asarray(np.sort(trained, axis=1) @ weights)
