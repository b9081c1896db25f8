"""The shop that a first visit opens: generated, with a past, and with just too little cash for its rent."""

import math
import threading
from datetime import date, timedelta
from functools import lru_cache
from statistics import fmean

from ..model import MONEY_DECIMALS, at_checkpoints
from .bills import dates_due
from .demo_goods import WHOLESALER
from .demo_past import expected_margins, shop_with_a_past
from .document import WEEK, Bill, MadeUp, Shop, monday_of
from .entries import Entry, Range
from .scenarios import Shift, shifted, with_scenario
from .to_forecast import forecast_of

DEMO_NAME = "Harbour Street Deli"

_RENT, _UNTIL_RENT = 7_500, timedelta(days=31)
_ENERGY, _UNTIL_ENERGY = 260, timedelta(days=11)
_WEEKS_TO_RENT = _UNTIL_RENT // WEEK + 1
_RUNNING_COSTS = 0.62
"""As a share of the weekly margin, before the rent or after it, whichever is less."""
_MARGIN_KEPT = 0.84
"""The share of the forecast's margin that is in the bank by the rent. The rest is wasted, missed or on the shelf."""
_SPARE = 0.7
"""In standard deviations of the takings until the rent. It makes the cash last about nine times in ten."""
_ROUND_TO = 10

_POOR_SALES = Shift(demand=-10)
_CREDIT_WEEKS = 4
_RENT_PARTS, _PARTS_APART = 3, 3 * WEEK

_building = threading.Lock()


def demo(today: date) -> Shop:
    """The very same object for every visitor in a week, so that they share all that is worked out from it."""
    with _building, at_checkpoints(lambda: None):  # others may be waiting, so it is never paused or given up
        return _demo_of_week(monday_of(today))


@lru_cache(maxsize=2)
def _demo_of_week(start: date) -> Shop:
    shop = shop_with_a_past(start)
    margins = expected_margins(shop)
    leaner = min(fmean(margins[:_WEEKS_TO_RENT]), fmean(margins[_WEEKS_TO_RENT:]))
    bills = (
        Bill(name="Rent", amount=_RENT, first=start + _UNTIL_RENT, repeats="quarterly"),
        Bill(name="Energy", amount=_ENERGY, first=start + _UNTIL_ENERGY, repeats="monthly"),
    )
    shop = shop.replace(name=DEMO_NAME, weekly_costs=_rounded(_RUNNING_COSTS * leaner), bills=bills)
    shop = _with_cash(shop, _rounded(_barely_enough(shop)))
    made_up = MadeUp(cash=shop.cash, weekly_costs=shop.weekly_costs, bills=bills)
    return _with_scenarios(shop).replace(example=True, made_up=made_up)


def _rounded(amount: float) -> int:
    return round(amount / _ROUND_TO) * _ROUND_TO


def _barely_enough(shop: Shop) -> float:
    """What falls due up to the rent, less what the trade and the goods will bring in, and a little to spare."""
    bills = dates_due(shop.bills, shop.start, shop.start + _WEEKS_TO_RENT * WEEK)
    due = sum(bill.amount for bill, _ in bills)
    due += _WEEKS_TO_RENT * shop.weekly_costs
    due += sum(debt.amount for debt in shop.debts)
    earned = _MARGIN_KEPT * sum(expected_margins(shop)[:_WEEKS_TO_RENT])
    goods = sum(
        product.cost * (product.stock + sum(coming.units for coming in product.on_order))
        for product in shop.products
    )
    return due - earned - goods + _SPARE * _spread_of_takings(shop)


def _spread_of_takings(shop: Shop) -> float:
    """Until the rent. A step in the level of trade lasts, so it counts once for each week that is left."""
    forecast = forecast_of(shop)
    weekly = sum(
        product.price * fmean(week.mean for week in weeks[:_WEEKS_TO_RENT])
        for product, weeks in zip(shop.products, forecast.demand, strict=True)
    )
    footfall, drift = forecast.footfall or 0, forecast.drift or 0
    variance = sum(footfall**2 + (weeks_left * drift) ** 2 for weeks_left in range(1, _WEEKS_TO_RENT + 1))
    return weekly * math.sqrt(variance)


def _with_cash(shop: Shop, cash: float) -> Shop:
    """Every balance in the log moves by the same amount, so each week still adds up."""
    more = cash - shop.cash
    return shop.replace(cash=cash, log=[_richer(entry, more) for entry in shop.log])


def _richer(entry: Entry, more: float) -> Entry:
    def moved(amount: float) -> float:
        return round(amount + more, MONEY_DECIMALS)

    stated = entry.cash_range
    return entry.replace(
        opening_cash=moved(entry.opening_cash),
        cash=moved(entry.cash),
        cash_range=stated and Range(low=moved(stated.low), high=moved(stated.high)),
    )


def _with_scenarios(shop: Shop) -> Shop:
    shop = with_scenario(shop, shop, "As it is")
    (as_it_is,) = shop.scenarios
    rent, *other_bills = shop.bills
    parts = [
        Bill(
            name=f"Rent, part {part + 1}", amount=_RENT / _RENT_PARTS, first=rent.first + part * _PARTS_APART
        )
        for part in range(_RENT_PARTS)
    ]
    on_credit = [
        supplier.replace(credit_weeks=_CREDIT_WEEKS) if supplier.name == WHOLESALER else supplier
        for supplier in shop.suppliers
    ]
    scenarios = [
        shifted(as_it_is, _POOR_SALES).replace(name="Sales fall by a tenth"),
        as_it_is.replace(name="Rent in three parts", bills=[*parts, *other_bills]),
        as_it_is.replace(name="Wholesaler gives credit", suppliers=on_credit),
    ]
    return shop.replace(scenarios=scenarios)
