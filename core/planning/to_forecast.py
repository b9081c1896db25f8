"""What each of a shop's products is expected to sell, and how wrong that may be."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache
from itertools import compress, takewhile

import numpy as np

from ..basics import PENNY_DECIMALS, WEEK, Floats, Recent
from ..dues import net_of_tax, net_price
from ..forecast import (
    COUNTED,
    GUESSED_SPREAD,
    Uncertainty,
    WeekKind,
    product_uncertainty,
    refined,
    shop_uncertainty,
    widened,
    with_spread,
)
from ..limits import MAX_MEAN, MAX_SD
from ..model import GUESSED_DRIFT, GUESSED_FOOTFALL, Demand
from ..shop import Figures, Line, Product
from .events import EventWeeks, events_ahead, events_in, spread_in_event
from .other_trade import other_week
from .past_sales import Past, past_of, recorded

USUAL_SLUMP = 0.1

_SLUMP_CHANCE, _LEAST_SLUMP = 0.1, 0.01
_HUNDREDTHS = 100
_MOST_DRIFT = 0.2


@dataclass(frozen=True, eq=False)
class ShopForecast:
    ordinary: list[list[Demand]]
    """For each product and week, from its sales or typed figure. Spreads are as seen a week ahead."""
    usual: list[list[Demand]]
    """The same, with the events."""
    demand: list[list[Demand]]
    """The same, with the owner's overrides."""
    other_trade: list[float]
    """For each week, as a share of the usual."""
    price_cuts: list[float]
    """For each week, the takings that events' price cuts are expected to give away, net of tax."""
    footfall: float | None
    """The error of a week's takings, in logs. It is the owner's own, or from the sales, or None for the usual."""
    drift: float | None
    """The weekly step of the shop's level, likewise."""
    past: Past | None


_forecasts: Recent[ShopForecast] = Recent(most=8)
_laws: Recent[dict[str, list[Demand]]] = Recent(most=8)
_uncertainties: Recent[Uncertainty] = Recent(most=8)


def forecast_of(shop: Figures) -> ShopForecast:
    return _forecasts.get(shop.goods_side, len(shop.products), lambda: _forecast(shop))


def _forecast(shop: Figures) -> ShopForecast:
    past, log = past_of(shop), _ordinary_weeks(shop)
    from_sales = _laws.get(past, len(past.names), lambda: _from_sales(past)) if past else {}
    usual = [
        from_sales.get(product.name) or [_guessed(product, log[product.name])] * shop.weeks
        for product in shop.products
    ]
    footfall, drift = _footfall_and_drift(shop, past, usual) if past else (None, None)
    events, with_events = events_ahead(shop), usual
    if shop.events:
        with_events = [_in_events(shop, weeks, events, row) for row, weeks in enumerate(usual)]
        drift = _widened_by_events(drift, _takings(shop, usual), events)
    demand = [_overridden(shop, *each) for each in zip(shop.products, with_events, strict=True)]
    return ShopForecast(
        ordinary=usual,
        usual=with_events,
        demand=demand,
        other_trade=events.trade[-1].tolist(),
        price_cuts=_price_cuts(shop, demand, events),
        footfall=footfall if shop.footfall is None else shop.footfall,
        drift=drift if shop.drift is None else shop.drift,
        past=past,
    )


def _takings(shop: Figures, demand: list[list[Demand]]) -> Floats:
    """(products, weeks), at the usual prices and net of tax."""
    prices = np.array([[net_price(shop, product)] for product in shop.products])
    return np.asarray(prices * np.array([[week.mean for week in weeks] for weeks in demand]))


def _price_cuts(shop: Figures, demand: list[list[Demand]], events: EventWeeks) -> list[float]:
    if not events.given_away.any():
        return [0.0] * shop.weeks
    planned = (_takings(shop, demand) * (1 - events.price_kept[:-1])).sum(axis=0)
    other = net_of_tax(shop, other_week(shop).takings, shop.tax.rate) * events.given_away[-1]
    return [round(float(amount), PENNY_DECIMALS) for amount in planned + other]


def _ordinary_weeks(shop: Figures) -> dict[str, list[tuple[date, Line]]]:
    """Each product's closed weeks, less those that an event moved."""
    log = recorded(shop)
    if not shop.events:
        return log
    days = sorted({day for weeks in log.values() for day, _ in weeks})
    trade = events_in(shop, days, [day + WEEK for day in days]).trade
    for product, own in zip(shop.products, trade, strict=False):
        moved = set(compress(days, own != 1))
        log[product.name] = [(day, line) for day, line in log[product.name] if day not in moved]
    return log


def _in_events(shop: Figures, usual: list[Demand], events: EventWeeks, row: int) -> list[Demand]:
    def moved(week: Demand, trade: float, doubt: float) -> Demand:
        if trade == 1 and not doubt:
            return week
        spread = with_spread(week, GUESSED_SPREAD if shop.trade == "real" else 0).spread
        sd = math.ceil(spread_in_event(week.mean, spread, trade, doubt) * _HUNDREDTHS) / _HUNDREDTHS
        return demand_law(round(week.mean * trade, 2), sd)

    return list(map(moved, usual, events.trade[row].tolist(), events.doubt[row].tolist()))


def _widened_by_events(drift: float | None, takings: Floats, events: EventWeeks) -> float | None:
    """A fair may disappoint for all products at once, and only the drift is shared over the weeks."""
    doubt = float((takings * events.doubt[:-1]).sum() / max((takings * events.trade[:-1]).sum(), 1))
    weeks = takings.shape[1]
    error_for_a_step = math.hypot(*range(weeks)) / weeks
    if not doubt or not error_for_a_step:
        return drift
    usual = GUESSED_DRIFT if drift is None else drift
    return round(min(math.hypot(usual, doubt / error_for_a_step), _MOST_DRIFT), 4)


def fan_of(shop: Figures, index: int) -> list[Demand]:
    """One product's weeks as they look from today, which is less sure the further off they are."""
    forecast, name = forecast_of(shop), shop.products[index].name
    drift, past = GUESSED_DRIFT, forecast.past
    if past and name in past.names:
        drift = float(product_uncertainty(past.fitted.only(past.names.index(name))).drift[0, -1])
    weeks = forecast.demand[index]
    if shop.trade == "real":
        weeks = [with_spread(week, GUESSED_SPREAD) for week in weeks]
    mean, sd = np.array([(week.mean, week.spread) for week in weeks]).T
    return list(map(demand_law, mean.tolist(), widened(mean, sd, drift).tolist()))


def slump_of(shop: Figures) -> float:
    """The owner's own figure, or else the shortfall that has 1 chance in 10 by the shop's record, or a tenth."""
    if shop.slump is not None:
        return shop.slump
    past = forecast_of(shop).past
    if past is None:
        return USUAL_SLUMP
    poor = _uncertainty_of(shop, past).line(_SLUMP_CHANCE, shop.weeks)[0, -1]
    return max(round(1 - float(poor), 2), _LEAST_SLUMP)


@lru_cache(maxsize=4096)
def demand_law(mean: float, sd: float | None) -> Demand:
    return Demand(mean=min(mean, MAX_MEAN), sd=min(sd, MAX_SD) if mean and sd is not None else None)


def _from_sales(past: Past) -> dict[str, list[Demand]]:
    """A product whose history says nothing, such as one that was never in stock, keeps its typed figure."""
    mean = past.fitted.mean.round(2)
    # Rounded up, so that no spread falls under Poisson's.
    sd = np.ceil(np.maximum(past.fitted.sd, np.sqrt(mean)) * _HUNDREDTHS) / _HUNDREDTHS
    telling = ~np.isnan(past.fitted.demand) & np.isin(past.fitted.kinds, (*COUNTED, WeekKind.FEAST))
    law = cache(demand_law)  # slow sellers have the same few laws, and a large shop has mostly those
    return {
        past.names[row]: list(map(law, mean[row].tolist(), sd[row].tolist()))
        for row in np.flatnonzero(telling.any(axis=1))
    }


def _guessed(product: Product, weeks: list[tuple[date, Line]]) -> Demand:
    """The typed figure, refined by each week that was closed since it was typed."""
    newest_first = (line for _, line in reversed(weeks))
    since = list(takewhile(lambda line: line.guess in (None, product.demand), newest_first))
    sold = [(line.sold, line.sold_out) for line in reversed(since) if line.guess is not None]
    if not sold:
        return demand_law(product.demand, product.sd)
    mean, sd = refined(product.demand, product.sd, sold)
    return demand_law(round(mean, 2), round(sd, 2))


def _overridden(shop: Figures, product: Product, usual: list[Demand]) -> list[Demand]:
    if not product.overrides:
        return usual
    own = shop.by_week(product.overrides)
    return [
        demand_law(own[day].mean, own[day].sd) if day in own else week
        for day, week in zip(shop.dates, usual, strict=True)
    ]


def _footfall_and_drift(shop: Figures, past: Past, usual: list[list[Demand]]) -> tuple[float, float]:
    """The record speaks for the share of the takings that has one. The rest is as unsure as any guess."""
    takings = np.array(
        [product.price * weeks[0].mean for product, weeks in zip(shop.products, usual, strict=True)]
    )
    has_history = np.array([product.history is not None for product in shop.products])
    guessed = takings[~has_history].sum() / takings.sum() if takings.any() else 0
    record = _uncertainty_of(shop, past)
    footfall = guessed * GUESSED_FOOTFALL + (1 - guessed) * record.weekly[0, -1]
    drift = guessed * GUESSED_DRIFT + (1 - guessed) * record.drift[0, -1]
    return round(float(footfall), 4), round(float(drift), 4)


def _uncertainty_of(shop: Figures, past: Past) -> Uncertainty:
    prices = [product.price for product in shop.products if product.history]
    return _uncertainties.get(
        (past, prices), len(prices), lambda: shop_uncertainty(past.fitted, np.array(prices))
    )
