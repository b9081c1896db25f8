"""What each of a shop's products is expected to sell, before the owner's overrides."""

import math
from collections import defaultdict
from datetime import date
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ..forecast import LEAST_WEEKS, Fit, at_least, fit, footfall_and_drift, usual_slump
from ..model import MAX_MEAN, MAX_SD, Demand, Flags, Floats
from .document import WEEK, Figures, History, Product, Shop
from .entries import Line

USUAL_SLUMP = 0.1

_WEEKS_USED, _WEEKS_A_YEAR = 312, 52.1775
_GUESS_WEEKS, _SLOWEST_RATE = 5, 0.1

Sold = tuple[tuple[date, float, bool], ...]
"""Weeks that the owner has recorded: the first day, the units, and whether they sold out."""


class Past(NamedTuple):
    """(products, weeks), up to last week, for the products that have a history."""

    names: list[str]
    sales: Floats
    sold_out: Flags
    days: list[list[date]]
    fitted: Fit


def past_of(shop: Figures) -> Past | None:
    log = recorded(shop)
    known = tuple(
        (
            product.name,
            product.history,
            tuple((day, line.sold, line.sold_out) for day, line in log[product.name]),
        )
        for product in shop.products
        if product.history
    )
    return _past(known, shop.start) if known else None


def recorded(shop: Figures) -> dict[str, list[tuple[date, Line]]]:
    """Each product's closed weeks."""
    found = defaultdict(list)
    for entry in shop.log if isinstance(shop, Shop) else ():
        for line in entry.lines:
            found[line.product].append((entry.start, line))
    return found


def usual_demand(shop: Figures) -> list[list[Demand]]:
    """For each product and week."""
    past, forecasts = past_of(shop), {}
    if past:
        means, sds = (np.round(figures, 2).tolist() for figures in past.fitted.ahead(shop.weeks))
        forecasts = {
            name: list(map(demand_law, *week)) for name, *week in zip(past.names, means, sds, strict=True)
        }
    log = recorded(shop)
    return [forecasts.get(p.name) or [_learned(p, log[p.name])] * shop.weeks for p in shop.products]


def _learned(product: Product, weeks: list[tuple[date, Line]]) -> Demand:
    """The typed figure counts as a few weeks of sales. Each week closed since it was typed refines it."""
    since = list(
        takewhile(lambda line: line.guess in (None, product.demand), (line for _, line in reversed(weeks)))
    )
    lines = [line for line in reversed(since) if line.guess is not None]
    typed = demand_law(product.demand, product.sd)
    mean, variance = typed.mean, typed.spread**2
    for count, line in enumerate(lines, start=_GUESS_WEEKS + 1):
        asked, unseen, rate = float(line.sold), 0.0, max(1 / count, _SLOWEST_RATE)
        if line.sold_out:
            asked, unseen = map(float, at_least(np.array(asked), np.array(mean), np.sqrt(max(variance, 1))))
        variance += rate * ((asked - mean) ** 2 + unseen - variance)
        mean += rate * (asked - mean)
    return demand_law(round(mean, 2), round(math.sqrt(variance), 2)) if lines else typed


@lru_cache(maxsize=4096)
def demand_law(mean: float, sd: float | None) -> Demand:
    return Demand(mean=min(mean, MAX_MEAN), sd=min(sd, MAX_SD) if mean and sd is not None else None)


def slump_of(shop: Figures) -> float:
    """The owner's own figure, or else the shop's 1-in-10 shortfall, or else a tenth."""
    if shop.slump is not None:
        return shop.slump
    if past := past_of(shop):
        prices = tuple(product.price for product in shop.products if product.history)
        if (own := _slump(past.fitted, prices, shop.weeks)) is not None:
            return own
    return USUAL_SLUMP


def shared_of(shop: Figures) -> tuple[float | None, float | None]:
    """Footfall and drift: the owner's own, or else from the shop's sales, or else None for the usual."""
    past, prices = past_of(shop), np.array([product.price for product in shop.products if product.history])
    footfall, drift = footfall_and_drift(past.fitted, prices) if past else (None, None)
    return footfall if shop.footfall is None else shop.footfall, drift if shop.drift is None else shop.drift


@lru_cache(maxsize=2)
def _slump(fitted: Fit, prices: tuple[float, ...], weeks: int) -> float | None:
    return usual_slump(fitted, np.array(prices), weeks)


@lru_cache(maxsize=4)
def _past(known: tuple[tuple[str, History, Sold], ...], start: date) -> Past:
    sales = np.full((len(known), _WEEKS_USED), np.nan)
    sold_out, days = np.zeros(sales.shape, dtype=bool), []
    for row, (_, history, sold) in enumerate(known):
        first = round((history.first - start) / WEEK)
        shift = _shift(first, history, min([round((day - start) / WEEK) for day, _, _ in sold], default=0))
        weeks = {first + shift + n: (units, n in history.sold_out) for n, units in enumerate(history.units)}
        # By week, so that one which is both imported and recorded counts once, as it was recorded.
        weeks |= {round((day - start) / WEEK): (units, out) for day, units, out in sold}
        for week, (units, out) in weeks.items():
            if -_WEEKS_USED <= week < 0 and units is not None:
                sales[row, week], sold_out[row, week] = units, out
        last = first + shift + len(history.units)
        days.append([start + (week - shift * (week < last)) * WEEK for week in range(-_WEEKS_USED, 0)])
    used = slice(int(np.argmax(~np.isnan(sales).all(axis=0))), None)
    sales, sold_out = sales[:, used], sold_out[:, used]
    return Past(
        [name for name, _, _ in known], sales, sold_out, [row[used] for row in days], fit(sales, sold_out)
    )


def _shift(first: int, history: History, next_known: int) -> int:
    """Old sales move up by whole years, which keeps their seasons. Sales dated ahead of the shop move back."""
    end = first + len(history.units)
    if sum(units is not None for units in history.units[: max(0, -first)]) < LEAST_WEEKS:
        return min(0, -end)
    return round(max(0, (next_known - end) // _WEEKS_A_YEAR) * _WEEKS_A_YEAR)


def demand_of(shop: Figures) -> list[list[Demand]]:
    """For each product and week."""
    forecasts = usual_demand(shop)
    for product, weeks in zip(shop.products, forecasts, strict=True):
        own = shop.by_week(product.overrides)
        for week, day in enumerate(shop.dates if own else ()):
            if day in own:
                weeks[week] = demand_law(own[day].mean, own[day].sd)
    return forecasts
