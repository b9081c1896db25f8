"""Takings that reach the bank weeks after the sale. A week's share comes in evenly over one later week."""

from datetime import date
from typing import NamedTuple

from ..basics import WEEK
from ..dues import net_price
from ..limits import MONEY_DECIMALS
from ..shop import Entry, Figures, Shop
from .to_forecast import forecast_of


class LateTakings(NamedTuple):
    """From one week's sales of the planned products, net of tax."""

    week: int
    """From 0, the week in which they come."""
    amount: float
    estimated: bool
    """The log does not have those sales, so the forecast's usual week stands in."""


def takings_to_come(shop: Figures) -> list[LateTakings]:
    """All that comes in this week or later, from the sales before the balance's date."""
    log = shop.log if isinstance(shop, Shop) else ()
    found = [_logged(shop, entry) for entry in log]
    if shop.late_share:
        logged = {_weeks_on(shop, entry.start) for entry in log}
        usual = shop.late_share * _usual_takings(shop)
        unknown = [week for week in range(-shop.late_weeks, 0) if week not in logged]
        found += [LateTakings(week + shop.late_weeks, usual, estimated=True) for week in unknown]
        found.append(LateTakings(shop.late_weeks, shop.late_share * _takings_so_far(shop), estimated=False))
    return [each for each in found if each.week >= 0 and each.amount]


def late_takings_before(shop: Figures, day: date) -> float:
    """What comes in from the balance's date to a day in this week, or its end."""
    this_week = sum(each.amount for each in takings_to_come(shop) if each.week == 0)
    return round(this_week * ((day - shop.as_of) / WEEK), MONEY_DECIMALS)


def takings_due(shop: Figures) -> list[tuple[int, float]]:
    """Weeks from 0, with what is still to come in them."""
    return [(week, amount if week else amount * shop.week_left) for week, amount, _ in takings_to_come(shop)]


def _logged(shop: Figures, entry: Entry) -> LateTakings:
    """A week that was closed with no late share had one all the same, if its balance came from the bank."""
    share, weeks = entry.late_share, entry.late_weeks
    if not share and entry.cash_checked:
        share, weeks = shop.late_share, shop.late_weeks
    week = _weeks_on(shop, entry.start) + weeks
    is_to_come = share and week >= 0
    return LateTakings(week, share * entry.whole_takings if is_to_come else 0, estimated=False)


def _usual_takings(shop: Figures) -> float:
    products = zip(shop.products, forecast_of(shop).usual, strict=True)
    return sum(net_price(shop, product) * weeks[0].mean for product, weeks in products)


def _takings_so_far(shop: Figures) -> float:
    """In this week's days before the balance's date."""
    if not shop.days_gone:
        return 0
    sold = shop.sold_so_far if isinstance(shop, Shop) else {}
    gone = 1 - shop.week_left
    products = zip(shop.products, forecast_of(shop).demand, strict=True)
    return sum(net_price(shop, each) * sold.get(each.name, weeks[0].mean * gone) for each, weeks in products)


def _weeks_on(shop: Figures, day: date) -> int:
    return round((day - shop.start) / WEEK)
