"""What is lost when a shop has only monthly totals: `python -m benchmarks.forecasts.months FOLDER [SOURCE ...]`.

Real weeks are summed into calendar months, and each month is spread over its weeks by days, as a report is. The
forecast is made at a month's end, and is judged on the true weeks that follow.
"""

import sys
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import numpy as np

from benchmarks.forecasts.cases import AHEAD, Shop, sources_in
from core.basics import Floats, Ints
from core.forecast import LEAST_WEEKS, Observed, fit, shop_uncertainty
from core.forecast.backtest import level_at

_DAYS = 7
_BEST_SELLERS, _ORIGINS = 24, 24
_POOR, _GOOD = 0.05, 0.95
_HISTORIES = {"1 month": (1, 0), "3 months": (3, 0), "12 months": (12, 0), "12 months, then 6 weeks": (12, 6)}
"""The months that are spread, and the observed weeks after them."""
_WAYS = ("true weeks", "shares as weeks", "shares as shares")
_COLUMNS = ("sd / true", "loss / true", "week < 5%", "week > 95%", "13 < 5%", "13 > 95%")


def _months_of(shop: Shop) -> Floats:
    """(whole months, weeks): the days that each has in each."""
    days = [shop.days[0] + timedelta(day) for day in range(len(shop.days) * _DAYS)]
    month = np.array([day.year * 12 + day.month for day in days]).reshape(-1, _DAYS)
    return np.array([(month == each).sum(axis=1) for each in np.unique(month)[1:-1]], dtype=float)


def _pasts(shop: Shop, months: Floats, weeks_after: int) -> Iterator[tuple[int, list[Observed], Ints]]:
    """The origin, the past in each of the ways, and the rows that they hold. Nothing if there are too few weeks."""
    touched = np.flatnonzero(months.any(axis=0))
    whole = np.flatnonzero(months.sum(axis=0) == _DAYS)
    first, origin = whole[0], touched[-1] + 1 + weeks_after
    if origin + AHEAD > len(shop.days) or len(whole) < LEAST_WEEKS:
        return
    on_sale = ~np.isnan(shop.sales[:, touched[0] : origin + AHEAD]).any(axis=1)
    takings = np.where(on_sale, shop.prices * shop.sales[:, first:origin].sum(axis=1), 0)
    rows = np.argsort(-takings, kind="stable")[: min(_BEST_SELLERS, np.count_nonzero(takings))]
    if not len(rows):
        return
    true = np.nan_to_num(shop.sales[rows])
    a_day = true @ months.T / _DAYS / months.sum(axis=1)
    shared = true.copy()
    shared[:, whole] = (a_day @ months)[:, whole]
    if not weeks_after and touched[-1] != whole[-1]:  # it runs on into the next month, so no way may see it
        true[:, touched[-1]] = shared[:, touched[-1]] = np.nan
    spread = {int(week - first): int(months[months[:, week].argmax()].sum()) for week in whole}
    days, span = shop.days[first:origin], np.s_[:, first:origin]
    pasts = [Observed.of(true[span], days=days), Observed.of(shared[span], days=days)]
    yield origin, [*pasts, Observed.of(shared[span], days=days, spread=spread)], rows


def _scores(past: Observed, outcome: Floats, prices: Floats) -> list[float]:
    """The first week's sd and loss in money, its shares outside the 90% range, and the same for a quarter's takings."""
    fitted = fit(past, AHEAD)
    mean, sd, week = fitted.mean[:, 0], fitted.sd[:, 0], outcome[:, 0]
    low, high = level_at(_POOR, mean, sd), level_at(_GOOD, mean, sd)
    loss = sum(
        np.maximum(chance * (week - level), (chance - 1) * (week - level))
        for chance, level in ((_POOR, low), (_GOOD, high))
    )
    uncertainty = shop_uncertainty(fitted, prices)
    taken = prices @ outcome.sum(axis=1) / max(prices @ fitted.mean.sum(axis=1), 1e-9)
    poor, good = (uncertainty.line(chance, AHEAD)[0, -1] for chance in (_POOR, _GOOD))
    in_money = [float(prices @ sd), float(prices @ loss)]
    return [*in_money, (week < low).mean(), (week > high).mean(), taken < poor, taken > good]


def _source(shops: list[Shop], count: int, weeks_after: int) -> Floats:
    """(cases, ways, columns)"""
    cases = [
        (shop, case)
        for shop in shops
        for months in [_months_of(shop)]
        for last in range(count, len(months) + 1)
        for case in _pasts(shop, months[last - count : last], weeks_after)
    ]
    chosen = np.linspace(0, len(cases) - 1, min(_ORIGINS, len(cases))).round().astype(int)
    scores = []
    for shop, (origin, pasts, rows) in (cases[place] for place in chosen):
        outcome = shop.sales[rows, origin : origin + AHEAD]
        scores.append([_scores(past, outcome, shop.prices[rows]) for past in pasts])
    return np.array(scores, dtype=float)


def main(folder: str, *names: str) -> None:
    sources = {name: shops for name, shops in sources_in(Path(folder)).items() if name in names or not names}
    for history, (count, weeks_after) in _HISTORIES.items():
        scored = [scores for shops in sources.values() if len(scores := _source(shops, count, weeks_after))]
        means = np.array([scores.mean(axis=0) for scores in scored])
        means[..., :2] /= means[:, :1, :2]
        print(f"\n{history}: {sum(map(len, scored))} origins in {len(scored)} sources, which count equally")
        print(f"{'':18}" + "".join(f"{column:>13}" for column in _COLUMNS))
        for way, (sd, loss, *shares) in zip(_WAYS, means.mean(axis=0), strict=True):
            print(f"{way:18}{sd:13.2f}{loss:13.2f}" + "".join(f"{share:13.1%}" for share in shares))


if __name__ == "__main__":
    main(*sys.argv[1:])
