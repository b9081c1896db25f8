"""What each of a shop's products is expected to sell, and how wrong that may be."""

import math
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import takewhile

import numpy as np

from ..forecast import Fit, at_least, footfall_and_drift, usual_slump
from ..model import MAX_MEAN, MAX_SD, Demand
from .document import Figures, Product
from .entries import Line
from .past_sales import Past, past_of, recorded

USUAL_SLUMP = 0.1

_GUESS_WEEKS, _SLOWEST_RATE = 5, 0.1


@dataclass(frozen=True, eq=False)
class ShopForecast:
    usual: list[list[Demand]]
    """For each product and week, from its sales or its typed figure."""
    demand: list[list[Demand]]
    """The same, with the owner's overrides."""
    footfall: float | None
    drift: float | None
    """The owner's own, or else from the shop's sales, or else None for the usual."""
    past: Past | None


def forecast_of(shop: Figures) -> ShopForecast:
    past = past_of(shop)
    usual = _usual(shop, past)
    prices = np.array([product.price for product in shop.products if product.history])
    footfall, drift = footfall_and_drift(past.fitted, prices) if past else (None, None)
    return ShopForecast(
        usual=usual,
        demand=[_overridden(shop, *each) for each in zip(shop.products, usual, strict=True)],
        footfall=footfall if shop.footfall is None else shop.footfall,
        drift=drift if shop.drift is None else shop.drift,
        past=past,
    )


def _overridden(shop: Figures, product: Product, usual: list[Demand]) -> list[Demand]:
    if not product.overrides:
        return usual
    own = shop.by_week(product.overrides)
    return [
        demand_law(own[day].mean, own[day].sd) if day in own else week
        for day, week in zip(shop.dates, usual, strict=True)
    ]


def _usual(shop: Figures, past: Past | None) -> list[list[Demand]]:
    forecasts = {}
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


@lru_cache(maxsize=2)
def _slump(fitted: Fit, prices: tuple[float, ...], weeks: int) -> float | None:
    return usual_slump(fitted, np.array(prices), weeks)
