"""How often real quarters fall under their 5% line: `python -m benchmarks.forecasts.lines FOLDER`.

Each shop's best sellers are taken in ranges, and a quarter of their takings starts in every week.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.forecasts.cases import AHEAD, Shop, sources_in
from core.basics import Flags, Floats, Ints
from core.forecast import Observed, fit, shop_uncertainty

_FIRST_ORIGIN, _BEST_SELLERS, _RANGE = 17, 24, 8
_POOR, _GOOD = 0.05, 0.95
_PEAK, _WEEKS_AFTER_A_PEAK = 1.3, 3
"""A peak is the highest week since a quarter before it and until three after, and that far over the half-year's."""


def _after_a_peak(takings: Floats) -> Flags:
    after = np.zeros(len(takings), dtype=bool)
    for week in range(AHEAD, len(takings)):
        around = takings[week - AHEAD : week + _WEEKS_AFTER_A_PEAK + 1]
        usual = np.median(takings[max(week - 2 * AHEAD, 0) : week])
        if takings[week] == around.max() and takings[week] > _PEAK * usual:
            after[week + 1 : week + 1 + _WEEKS_AFTER_A_PEAK] = True
    return after


def _counts(shop: Shop) -> Iterator[Ints]:
    """For each range: quarters, those under and over their lines, those after a peak, and those of them under."""
    best_first = np.argsort(-np.nansum(shop.sales, axis=1) * shop.prices)[:_BEST_SELLERS]
    for first in range(0, len(best_first), _RANGE):
        rows = best_first[first : first + _RANGE]
        sales, prices = shop.sales[rows], shop.prices[rows]
        fitted = fit(Observed.of(sales, days=shop.days), 1)
        uncertainty = shop_uncertainty(fitted, prices)
        origins = np.arange(_FIRST_ORIGIN, sales.shape[1] - AHEAD + 1)
        quarters = np.column_stack([sales[:, week : week + AHEAD].sum(axis=1) for week in origins])
        on_sale = ~np.isnan(quarters) & (np.cumsum(~np.isnan(sales), axis=1)[:, origins] > AHEAD)
        taken = prices @ np.where(on_sale, quarters, 0)
        expected = prices @ (fitted.past_quarter[:, origins] * on_sale)
        under = taken < expected * uncertainty.line(_POOR, AHEAD)[0, origins]
        over = taken > expected * uncertainty.line(_GOOD, AHEAD)[0, origins]
        after = _after_a_peak(prices @ np.nan_to_num(sales))[origins]
        yield np.array([np.ones_like(under), under, over, after, under & after])[:, expected > 0].sum(axis=1)


def main(folder: str) -> None:
    sources = sources_in(Path(folder))
    counts = {
        name: np.sum([each for shop in shops for each in _counts(shop)], axis=0)
        for name, shops in sources.items()
    }
    counts["all"] = np.sum(list(counts.values()), axis=0)
    print(f"{'':22}quarters   under 5%   over 95%   under 5% after a peak")
    for name, (quarters, under, over, after, under_after) in counts.items():
        print(
            f"{name:22}{quarters:8} {under:5} {under / quarters:5.1%} {over / quarters:9.1%}   {under_after} of {after}"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
