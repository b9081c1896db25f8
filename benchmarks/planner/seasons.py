"""Orders that look past the plan: one or two buys for a season of uncertain size, and the plan's own length.

Demand is drawn here, by code that shares nothing with the forecast or the planner's paths. The shop has two years of
sales, of the season's line and of one that sells all year. Both follow a level of trade that wanders, and each
season has a size of its own as well.
"""

from collections.abc import Callable, Sequence
from datetime import date
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

import numpy as np

from benchmarks.measure import wrong
from benchmarks.planner.estimates import Estimate
from benchmarks.planner.shops_with_terms import REPORTED_SEEDS, shop_with_terms
from benchmarks.planner.steadiness import moved
from core import Supplier, recommend
from core.basics import WEEK, Floats
from core.model import as_assortment
from core.planning import problem_of
from core.shop import Delivery, History, Product, Shop

_FIRST_ORDER = date(2027, 9, 6)
_YEAR, _WEEKS_TO_THE_END = 52, 16
_FIRST_WEEK = _FIRST_ORDER - 2 * _YEAR * WEEK
_SEASONS = range(120)
_SIZE_ERROR, _WEEKLY_SWING, _LEVEL_KEPT = 0.12, 0.2, 0.97
"""In logs; as a share; and a week."""
_PEAK, _WIDTH, _LEVEL_STEP = (20, 250), (2, 3.5), (0.02, 0.07)
_MARKUP, _SALVAGE = (1.4, 3.2), (0, 0.8)
"""Each pair is a range to draw from evenly. These two are in times the cost."""
_PRICE, _TEA_SALES = 20, 200
_MOST_WASTE_ERROR = 0.25

_LENGTHS = (13, 20, 26)
_AMPLE = 50
_NEARLY_THE_SAME, _LEAST_ALIKE = 0.05, 38


class Season(NamedTuple):
    line: Product
    tea: tuple[float, ...]
    """The sales of the line that sells all year, from the record's first week to the season's end."""
    every: int
    """Weeks between orders. The second, if there is one, is placed once the season has begun."""
    last_year: Floats
    asked: Floats
    """These two are for each week from the first order."""


class Lived(NamedTuple):
    profit: float
    waste: float


def season(seed: int) -> Season:
    draw = np.random.default_rng([seed, 3])
    weeks_to_go = np.arange(_WEEKS_TO_THE_END)[::-1]
    shape = draw.uniform(*_PEAK) * np.exp(-(((weeks_to_go - 1) / draw.uniform(*_WIDTH)) ** 2) / 2)

    weeks, step = 2 * _YEAR + _WEEKS_TO_THE_END, draw.uniform(*_LEVEL_STEP)
    level = np.exp(list(accumulate(draw.normal(0, step, weeks), lambda now, move: _LEVEL_KEPT * now + move)))

    def sold(usual: Floats) -> Floats:
        swing = draw.gamma(_WEEKLY_SWING**-2, _WEEKLY_SWING**2, weeks)
        return np.asarray(draw.poisson(usual * level * swing), dtype=float)

    years = [np.pad(size * shape, (0, _YEAR - len(shape))) for size in draw.lognormal(0, _SIZE_ERROR, 3)]
    units = sold(np.concatenate(years)[:weeks])
    cost = round(_PRICE / draw.uniform(*_MARKUP), 2)
    has_two_orders = seed % 2
    line = Product(
        name="Hamper",
        supplier="Importer",
        price=_PRICE,
        cost=cost,
        salvage=round(cost * draw.uniform(*_SALVAGE), 2),
        demand=0,
        lead_time=2 if has_two_orders else 8,
        last_sale=_FIRST_ORDER + _WEEKS_TO_THE_END * WEEK - date.resolution,
        history=History(first=_FIRST_WEEK, units=tuple(units[: 2 * _YEAR])),
    )
    tea, every = tuple(sold(np.full(weeks, _TEA_SALES))), 11 if has_two_orders else 26
    return Season(line, tea, every, units[_YEAR:][:_WEEKS_TO_THE_END], units[2 * _YEAR :])


Way = Callable[[Season, Shop], int]


def _advised(_: Season, shop: Shop) -> int:
    return recommend(problem_of(shop)).orders[1]


def _mean_forecast(season: Season, shop: Shop) -> int:
    line = as_assortment(problem_of(shop)).products[1]
    return _topped_up(season, shop, [week.mean for week in line.demand + line.later_demand])


def _last_years_units(season: Season, shop: Shop) -> int:
    return _topped_up(season, shop, season.last_year[(shop.start - _FIRST_ORDER) // WEEK :].tolist())


def _topped_up(season: Season, shop: Shop, expected: Sequence[float]) -> int:
    line = shop.products[1]
    left = max(line.stock - sum(expected[: line.lead_time]), 0)
    return max(round(sum(expected[line.lead_time : line.lead_time + season.every]) - left), 0)


def _shop(season: Season, week: int, line: Product) -> Shop:
    sales = History(first=_FIRST_WEEK, units=season.tea[: 2 * _YEAR + week])
    tea = Product(name="Tea", price=5, cost=2, demand=_TEA_SALES, history=sales)
    importer = Supplier(name="Importer", order_every=season.every, next_order=_FIRST_ORDER)
    return Shop(start=_FIRST_ORDER + week * WEEK, cash=100_000, suppliers=(importer,), products=(tea, line))


def _lived(season: Season, way: Way) -> Lived:
    line, coming, takings, bought = season.line, dict[int, int](), 0.0, 0
    for week, asked in enumerate(season.asked):
        line = line.replace(stock=line.stock + coming.pop(week, 0))
        if week % season.every == 0:
            due = [Delivery(units=units, due=_FIRST_ORDER + when * WEEK) for when, units in coming.items()]
            coming[week + line.lead_time] = way(season, _shop(season, week, line.replace(on_order=due)))
            bought += coming[week + line.lead_time]
        sold, past = int(min(asked, line.stock)), line.history
        assert past is not None
        sold_out = (*past.sold_out, *[len(past.units)] * bool(sold < asked))
        line = line.replace(
            stock=line.stock - sold, history=past.replace(units=(*past.units, sold), sold_out=sold_out)
        )
        takings += sold * line.price
    return Lived(
        takings + line.stock * line.salvage - bought * line.cost, line.stock * (line.cost - line.salvage)
    )


def seasons(seeds: Sequence[int] = _SEASONS) -> None:
    cases = [season(seed) for seed in seeds]
    margins = [(case.line.price - case.line.cost) * case.asked.sum() for case in cases]
    advised = [_lived(case, _advised) for case in cases]
    for name, way in {"last year's units": _last_years_units, "the mean forecast": _mean_forecast}.items():
        rival = [_lived(case, way) for case in cases]
        gain = Estimate.of(
            [100 * (a.profit - b.profit) / m for a, b, m in zip(advised, rival, margins, strict=True)]
        )
        print(f"  The advice over {name}: {gain}% of the season's margin")
        if gain.mean <= 0:
            wrong.append(name)
    stated = fmean(recommend(problem_of(_shop(case, 0, case.line))).waste or 0 for case in cases)
    real = fmean(each.waste for each in advised)
    verdict = "missed" if abs(stated - real) > _MOST_WASTE_ERROR * real else "ok"
    print(f"  Waste, stated with the first order: {stated:,.0f}; real: {real:,.0f}  {verdict}")


def lengths(seeds: Sequence[int] = REPORTED_SEEDS) -> None:
    """With ample cash, how far a longer plan moves this week's order."""
    moves = []
    for seed in seeds:
        shortest, *longer = (shop_with_terms(seed, weeks) for weeks in _LENGTHS)
        cash = _AMPLE * shortest.cash
        moves.append(max(moved(shortest.replace(cash=cash), each.replace(cash=cash)) for each in longer))
    alike = sum(share <= _NEARLY_THE_SAME for share in moves)
    verdict = "missed" if alike < _LEAST_ALIKE else "ok"
    print(
        f"  {alike} of {len(moves)} orders are within {_NEARLY_THE_SAME:.0%}; the most is {max(moves):.1%}  {verdict}"
    )
