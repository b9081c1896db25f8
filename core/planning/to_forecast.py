"""What each of a shop's products is expected to sell, and how wrong that may be."""

import math
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, lru_cache
from itertools import compress, takewhile

import numpy as np

from ..basics import PENNY_DECIMALS, WEEK, Floats, Numbers, Recent
from ..dues import net_of_tax, net_price
from ..forecast import (
    COUNTED,
    GUESSED_SPREAD,
    QUARTER,
    Uncertainty,
    WeekKind,
    own_lasting,
    product_uncertainty,
    refined,
    shop_uncertainty,
    widened,
    with_spread,
)
from ..limits import MAX_MEAN, MAX_SD, MAX_WEEKS
from ..model import GUESSED_DRIFT, GUESSED_FOOTFALL, USUAL_LASTING, Demand
from ..shop import Figures, Line, Product
from .borrowing import Seasons, level_under, models_of, says_enough
from .events import EVENT_DOUBT, EventWeeks, events_ahead, events_in, spread_in_event
from .other_trade import other_week
from .past_sales import Past, past_with_a_year_ahead, recorded

USUAL_SLUMP = 0.1

_SLUMP_CHANCE, _LEAST_SLUMP = 0.1, 0.01
_HUNDREDTHS = 100
_MOST_DRIFT = 0.2
_MOSTLY = 0.5
_WORTH_BORROWING = 0.05
"""A season that moves a week by less leaves the owner's figure as it was typed."""


@dataclass(frozen=True, eq=False)
class ShopForecast:
    levels: list[Demand]
    """For each product, a usual week: what to type for it, if its seasons are then borrowed."""
    ordinary: list[list[Demand]]
    """For each product and week, with its seasons. Spreads are as seen a week ahead."""
    usual: list[list[Demand]]
    """The same, with the events."""
    demand: list[list[Demand]]
    """The same, with the owner's overrides."""
    other_trade: list[float]
    """For each week, as a share of the usual."""
    price_cuts: list[float]
    """For each week, the takings that events' price cuts are expected to give away on other trade, net of tax."""
    footfall: float | None
    """The error of a week's takings, in logs. It is the owner's own, or from the sales, or None for the usual."""
    drift: float | None
    """The weekly step of the shop's level, likewise."""
    lasting: float | None
    """The share of a product's own surprise that lasts, likewise."""
    past: Past | None


_forecasts: Recent[ShopForecast] = Recent(most=8)
_laws: Recent[list[list[Demand]]] = Recent(most=8)
_uncertainties: Recent[Uncertainty] = Recent(most=8)


def forecast_of(shop: Figures) -> ShopForecast:
    return _forecasts.get(shop.goods_side, len(shop.products), lambda: _forecast(shop))


def _forecast(shop: Figures) -> ShopForecast:
    """No week's figure depends on the plan's length, and nor do the footfall and the drift."""
    past = past_with_a_year_ahead(shop)
    longer = shop.replace(weeks=max(shop.weeks, QUARTER))  # events are weighed against a quarter
    levels, ordinary = _ordinary(longer, past)
    footfall, drift, lasting = _swings(shop, past, ordinary) if past else (None, None, None)
    if shop.events:
        takings = _takings(shop, [weeks[:QUARTER] for weeks in ordinary])
        drift = _widened_by_events(drift, takings, events_ahead(shop.replace(weeks=QUARTER)))
    if longer is not shop:
        ordinary = [weeks[: shop.weeks] for weeks in ordinary]
    events, usual = events_ahead(shop), ordinary
    if shop.events:
        usual = [_moved(shop, *each) for each in zip(ordinary, events.trade, events.doubt, strict=False)]
    demand = [_overridden(shop, *each) for each in zip(shop.products, usual, events.shut, strict=False)]
    return ShopForecast(
        levels=levels,
        ordinary=ordinary,
        usual=usual,
        demand=demand,
        other_trade=events.trade[-1].tolist(),
        price_cuts=_price_cuts(shop, events),
        footfall=footfall if shop.footfall is None else shop.footfall,
        drift=drift if shop.drift is None else shop.drift,
        lasting=lasting if shop.lasting is None else shop.lasting,
        past=past and replace(past, fitted=past.fitted.first(shop.weeks)),
    )


def _ordinary(shop: Figures, past: Past | None) -> tuple[list[Demand], list[list[Demand]]]:
    """Each product's usual week, and its weeks ahead: from its own sales, or from a level and a borrowed season."""
    log, models = _ordinary_weeks(shop), models_of(shop.products)
    seasons = Seasons(shop.products, past) if past else None
    rows = _rows_with_sales(past) if past else {}
    from_sales = (
        _laws.get((past, shop.weeks), len(rows), lambda: _from_sales(past, shop.weeks)) if past else []
    )

    def level_of(product: Product, season: Numbers | None) -> Demand:
        if past is None or product.name not in rows:
            return _guessed(shop, product, product.demand, log[product.name], season)
        row = rows[product.name]
        level = level_under(past.fitted.demand[row], season) if product.like and season is not None else None
        return _scaled(from_sales[row][0], float(past.fitted.level[row, 0]) if level is None else level)

    levels, weeks = [], []
    for product in shop.products:
        model, with_a_level = models.get(product.name, (product, product))
        # Known demand is the owner's word on every week, unless they ask for another's seasons.
        is_known = product.sd == 0 and not product.like
        season = seasons.of(model) if seasons and not is_known else None
        level = level_of(with_a_level, season)
        if with_a_level is not product:
            level = _guessed(shop, product, level.mean, log[product.name], season)
        levels.append(level)
        if product.name in rows and (season is None or not product.like):
            weeks.append(from_sales[rows[product.name]])
        else:
            weeks.append(_in_season(shop, level, season))
    return levels, weeks


def _scaled(week: Demand, mean: float) -> Demand:
    """The variance keeps its ratio to the mean."""
    sd = _rounded_up(week.spread * math.sqrt(mean / week.mean)) if week.mean else None
    return demand_law(round(mean, 2), sd)


def _in_season(shop: Figures, level: Demand, season: Numbers | None) -> list[Demand]:
    """A borrowed season is as much in doubt as an event."""
    if season is None:
        return [level] * shop.weeks
    ahead = season[-MAX_WEEKS:][: shop.weeks].astype(float)
    ahead[np.abs(ahead - 1) < _WORTH_BORROWING] = 1
    return _moved(shop, [level] * shop.weeks, ahead, EVENT_DOUBT * np.minimum(np.abs(ahead - 1), ahead))


def _takings(shop: Figures, demand: list[list[Demand]]) -> Floats:
    """(products, weeks), at the usual prices and net of tax."""
    prices = np.array([[net_price(shop, product)] for product in shop.products])
    return np.asarray(prices * np.array([[week.mean for week in weeks] for weeks in demand]))


def _price_cuts(shop: Figures, events: EventWeeks) -> list[float]:
    if not events.given_away.any():
        return [0.0] * shop.weeks
    other = net_of_tax(shop, other_week(shop).takings, shop.tax.rate) * events.given_away[-1]
    return [round(float(amount), PENNY_DECIMALS) for amount in other]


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


def _moved(shop: Figures, usual: list[Demand], trade: Floats, doubt: Floats) -> list[Demand]:
    def moved(week: Demand, trade: float, doubt: float) -> Demand:
        if trade == 1 and not doubt:
            return week
        spread = with_spread(week, GUESSED_SPREAD if shop.trade == "real" else 0).spread
        sd = _rounded_up(spread_in_event(week.mean, spread, trade, doubt))
        return demand_law(round(week.mean * trade, 2), sd)

    return list(map(moved, usual, trade.tolist(), doubt.tolist()))


def _rounded_up(sd: float) -> float:
    return math.ceil(sd * _HUNDREDTHS) / _HUNDREDTHS


def _widened_by_events(drift: float | None, takings: Floats, events: EventWeeks) -> float | None:
    """A fair may disappoint for all products at once, and only the drift is shared over the weeks."""
    doubt = float((takings * events.doubt[:-1]).sum() / max((takings * events.trade[:-1]).sum(), 1))
    error_for_a_step = math.hypot(*range(QUARTER)) / QUARTER
    if not doubt:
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
    past = past_with_a_year_ahead(shop)
    if past is None:
        return USUAL_SLUMP
    poor = _uncertainty_of(shop, past).line(_SLUMP_CHANCE, shop.weeks)[0, -1]
    return max(round(1 - float(poor), 2), _LEAST_SLUMP)


@lru_cache(maxsize=4096)
def demand_law(mean: float, sd: float | None) -> Demand:
    return Demand(mean=min(mean, MAX_MEAN), sd=min(sd, MAX_SD) if mean and sd is not None else None)


def _rows_with_sales(past: Past) -> dict[str, int]:
    """A product whose history says nothing, such as one that was never in stock, keeps its typed figure."""
    telling = ~np.isnan(past.fitted.demand) & np.isin(past.fitted.kinds, (*COUNTED, WeekKind.FEAST))
    return {past.names[row]: row for row in np.flatnonzero(telling.any(axis=1)).tolist()}


def _from_sales(past: Past, weeks: int) -> list[list[Demand]]:
    fitted = past.fitted.first(weeks)
    mean = fitted.mean.round(2)
    # Rounded up, so that no spread falls under Poisson's.
    sd = np.ceil(np.maximum(fitted.sd, np.sqrt(mean)) * _HUNDREDTHS) / _HUNDREDTHS
    law = cache(demand_law)  # slow sellers have the same few laws, and a large shop has mostly those
    return [list(map(law, means.tolist(), sds.tolist())) for means, sds in zip(mean, sd, strict=True)]


def _guessed(
    shop: Figures, product: Product, guess: float, weeks: list[tuple[date, Line]], season: Numbers | None
) -> Demand:
    """`guess`, refined by each week that was closed since the product's figure was typed, with its season taken out."""
    sold = []
    for day, line in takewhile(lambda week: week[1].guess in (None, product.demand), reversed(weeks)):
        column = round((day - shop.start) / WEEK) - MAX_WEEKS  # from the season's end
        lift = float(season[column]) if season is not None and -len(season) <= column < 0 else 1
        if line.guess is not None and says_enough(lift):
            sold.append((line.sold / lift, line.sold_out))
    if not sold:
        return demand_law(guess, product.sd)
    mean, sd = refined(guess, product.sd, sold[::-1])
    return demand_law(round(mean, 2), round(sd, 2))


def _overridden(shop: Figures, product: Product, usual: list[Demand], shut: Floats) -> list[Demand]:
    """The owner's figure goes before any event, but for a closure of most of its week."""
    if not product.overrides:
        return usual
    own = shop.by_week(product.overrides)
    return [
        demand_law(own[day].mean, own[day].sd) if day in own and days_shut < _MOSTLY else week
        for day, week, days_shut in zip(shop.dates, usual, shut, strict=True)
    ]


def _swings(shop: Figures, past: Past, usual: list[list[Demand]]) -> tuple[float, float, float]:
    """Footfall, drift and what lasts. The record speaks for its share of the takings, and the rest is any guess."""
    takings = np.array(
        [product.price * weeks[0].mean for product, weeks in zip(shop.products, usual, strict=True)]
    )
    has_history = np.array([product.history is not None for product in shop.products])
    guessed = takings[~has_history].sum() / takings.sum() if takings.any() else 0
    record = _uncertainty_of(shop, past)
    footfall = guessed * GUESSED_FOOTFALL + (1 - guessed) * record.weekly[0, -1]
    drift = guessed * GUESSED_DRIFT + (1 - guessed) * record.drift[0, -1]
    prices = np.array([product.price for product in shop.products if product.history])
    lasting = guessed * USUAL_LASTING + (1 - guessed) * own_lasting(past.fitted, prices)
    return round(float(footfall), 4), round(float(drift), 4), round(float(lasting), 2)


def _uncertainty_of(shop: Figures, past: Past) -> Uncertainty:
    prices = [product.price for product in shop.products if product.history]
    return _uncertainties.get(
        (past, prices), len(prices), lambda: shop_uncertainty(past.fitted, np.array(prices))
    )
