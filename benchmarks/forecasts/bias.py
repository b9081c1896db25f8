"""Whether the mean is right over whole ranges: `python -m benchmarks.forecasts.bias FOLDER`.

At each origin, every product that is on sale is forecast, slow ones too. A figure is the next quarter's takings as a
multiple of their forecast, averaged over the origins. The rival is the plain last quarter.
"""

import sys
from pathlib import Path

import numpy as np

from benchmarks.forecasts.cases import AHEAD, Case, cases_of, sources_in
from core.basics import Floats
from core.forecast import Observed, fit

_ORIGINS = 30
_HEADINGS = ("whole range", "slower half", "last quarter", "slower half")


def multiples(case: Case, expected: Floats) -> list[float]:
    """For the scored products, and for the half of them that took least in the last quarter."""
    taken, forecast = case.prices * case.outcome.sum(axis=1), case.prices * expected
    slower = len(taken) // 2
    return [taken.sum() / forecast.sum(), taken[slower:].sum() / forecast[slower:].sum()]


def _beside_the_rival(case: Case) -> list[float]:
    fitted = fit(Observed.of(case.past.sales, days=case.past.days), AHEAD)
    both = (fitted.mean[case.scored], case.past.sales[case.scored, -AHEAD:])
    return [multiple for weeks in both for multiple in multiples(case, weeks.sum(axis=1))]


def main(folder: str) -> None:
    cases = cases_of(sources_in(Path(folder)), _ORIGINS, best_sellers=None)
    rows = {
        source: np.mean([_beside_the_rival(case) for case in cases if case.source == source], axis=0)
        for source in dict.fromkeys(case.source for case in cases)
    }
    rows["mean distance from 1"] = np.abs(np.array(list(rows.values())) - 1).mean(axis=0)
    print(" " * 22, *(f"{heading:>14}" for heading in _HEADINGS))
    for name, figures in rows.items():
        print(f"{name:22}", *(f"{figure:14.3f}" for figure in figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
