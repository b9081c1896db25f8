"""The days of events and feasts, as charts shade them."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ...basics import WEEK, Numbers
from ...forecast import FEAST_NAMES, NO_FEAST, Fit
from ...planning import moves, occasions, past_of
from ...shop import Figures

_SHOPS_FEAST = 0.25
"""A feast is the whole shop's in a week in which it moves products with this share of the takings."""
_STILL_LIFTED = 1.2
"""Times the middle week ahead."""
_BLACK_FRIDAY, _CHRISTMAS = FEAST_NAMES.index("Black Friday"), FEAST_NAMES.index("Christmas")


class Period(NamedTuple):
    """Days that are shaded, with both ends included."""

    name: str
    first: date
    last: date


def shop_periods(shop: Figures) -> list[Period]:
    """From its first week of sales to the plan's end."""
    days = _all_weeks(shop)
    times = occasions(shop.events, days[0], days[-1] + WEEK - date.resolution)
    return [*(Period(event.name, first, last) for event, first, last in times), *shop_feasts(shop)]


def product_periods(shop: Figures, index: int) -> list[Period]:
    product, past, days = shop.products[index], past_of(shop), _all_weeks(shop)
    own = [event for event in shop.events if moves(event, product)]
    times = occasions(own, days[0], days[-1] + WEEK - date.resolution)
    periods = [Period(event.name, first, last) for event, first, last in times]
    if past and product.name in past.names:
        periods += feast_periods(named_feasts(past.fitted.only(past.names.index(product.name)))[0], days)
    return periods


def shop_feasts(shop: Figures) -> list[Period]:
    past = past_of(shop)
    if past is None:
        return []
    prices = np.array([product.price for product in shop.products if product.history])
    takings = prices * past.fitted.mean.sum(axis=1)
    feasts = named_feasts(past.fitted)
    moved = np.array([takings @ (feasts == place) for place in range(len(FEAST_NAMES))])
    is_the_shops = moved.sum(axis=0) > _SHOPS_FEAST * takings.sum()
    return feast_periods(np.where(is_the_shops, moved.argmax(axis=0), NO_FEAST), _all_weeks(shop))


def named_feasts(fitted: Fit) -> Numbers:
    """`Fit.feasts`, and also the weeks ahead into which a run-up that is under way is carried on."""
    feasts, past = fitted.feasts.copy(), fitted.demand.shape[1]
    under_way = feasts[:, past - 1 : past]
    # Black Friday has no run-up, and falls within that of Christmas.
    under_way = np.where(under_way == _BLACK_FRIDAY, _CHRISTMAS, under_way)
    is_high = fitted.mean > _STILL_LIFTED * np.median(fitted.mean, axis=1, keepdims=True)
    carried_on = np.logical_and.accumulate(is_high, axis=1) & (feasts[:, past:] == NO_FEAST)
    feasts[:, past:] = np.where(carried_on, under_way, feasts[:, past:])
    return feasts


def feast_periods(feasts: Numbers, days: Sequence[date]) -> list[Period]:
    """`feasts` is a row of `named_feasts`, and `days` has the first day of each of its weeks."""
    periods: list[Period] = []
    for week in np.flatnonzero(feasts != NO_FEAST).tolist():
        period = Period(FEAST_NAMES[int(feasts[week])], days[week], days[week] + WEEK - date.resolution)
        # One quiet week does not make two feasts of one.
        if periods and periods[-1].name == period.name and period.first - periods[-1].last < 2 * WEEK:
            period = period._replace(first=periods.pop().first)
        periods.append(period)
    return periods


def _all_weeks(shop: Figures) -> list[date]:
    past = past_of(shop)
    weeks_past = past.sales.shape[1] if past else 0
    return [shop.start + week * WEEK for week in range(-weeks_past, shop.weeks)]
