"""What the owner's events do to each week: closures, fairs and sales."""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from dateutil.relativedelta import relativedelta

from ..basics import WEEK, Floats
from ..shop import Event, Figures, Product

EVENT_DOUBT = 0.3
"""Of what an event is said to add or take away. A closure is certain."""


class Occasion(NamedTuple):
    """One time that an event comes round."""

    event: Event
    first: date
    last: date


class EventWeeks(NamedTuple):
    """(products, weeks), as shares of the usual demand. A last row is for other trade."""

    trade: Floats
    doubt: Floats
    given_away: Floats
    """Of the usual takings, by cutting prices."""
    shut: Floats
    """Of the week's days."""

    @property
    def price_kept(self) -> Floats:
        """The mean price of what is sold, as a share of the usual price."""
        return 1 - self.given_away / np.where(self.trade > 0, self.trade, 1)


def occasions(events: Sequence[Event], first: date, last: date) -> Iterator[Occasion]:
    """Those that touch these days. A yearly event also came round in earlier years."""
    for event in events:
        years = range(first.year - event.last.year, last.year - event.first.year + 1) if event.yearly else [0]
        for later in years:
            begins, ends = (day + relativedelta(years=later) for day in (event.first, event.last))
            if begins <= last and ends >= first:
                yield Occasion(event, begins, ends)


def events_ahead(shop: Figures) -> EventWeeks:
    """This week is what is left of it."""
    return events_in(shop, [shop.as_of, *shop.dates[1:]], [day + WEEK for day in shop.dates])


def events_until(shop: Figures, end: date) -> EventWeeks:
    """One column, for the days from the balance's date to just before `end`."""
    return events_in(shop, [shop.as_of], [end])


def events_in(shop: Figures, firsts: Sequence[date], ends: Sequence[date]) -> EventWeeks:
    """Each week runs from its first day to just before its end, and all its days sell alike."""
    trade = np.ones((len(shop.products) + 1, len(firsts)))
    doubt, given_away, shut = np.zeros((3, *trade.shape))
    reach = {id(event): _reach(shop, event) for event in shop.events}
    for week, (first, end) in enumerate(zip(firsts, ends, strict=True) if shop.events else ()):
        own = list(occasions(shop.events, first, end - timedelta(days=1)))
        if not own:
            continue
        by_day, price = np.ones((2, len(trade), (end - first).days))
        for event, begins, last in own:
            days = slice(max((begins - first).days, 0), (last - first).days + 1)
            by_day[reach[id(event)], days] *= event.trade
            price[reach[id(event)], days] *= 1 - event.price_cut
        trade[:, week] = by_day.mean(axis=1)
        doubt[:, week] = EVENT_DOUBT * (np.abs(by_day - 1) * (by_day > 0)).mean(axis=1)
        given_away[:, week] = (by_day * (1 - price)).mean(axis=1)
        shut[:, week] = (by_day == 0).mean(axis=1)
    return EventWeeks(trade, doubt, given_away, shut)


def spread_in_event(mean: float, sd: float, trade: float, doubt: float) -> float:
    """Poisson's part of the variance grows with the trade, and the rest with its square. Known demand stays known."""
    if not sd:
        return 0.0
    by_chance = min(sd**2, mean)
    return math.sqrt(by_chance * trade + (sd**2 - by_chance) * trade**2 + (doubt * mean) ** 2)


def moves(event: Event, product: Product) -> bool:
    return _mover(event)(product)


def _mover(event: Event) -> Callable[[Product], bool]:
    names, category = {name.casefold() for name in event.products}, event.category.casefold() or None
    if not (names or category):
        return lambda _: True
    return lambda product: product.name.casefold() in names or product.category.casefold() == category


def _reach(shop: Figures, event: Event) -> list[bool]:
    """Whether it moves each product, and then other trade."""
    return [*map(_mover(event), shop.products), not (event.products or event.category)]
