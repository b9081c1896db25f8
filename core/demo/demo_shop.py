"""The shop that a first visit opens: generated, with a past, and with just too little cash for its rent."""

import threading
from datetime import date, timedelta
from functools import lru_cache
from statistics import fmean

from ..advice import Settings, heedless_outlook
from ..basics import WEEK, holding
from ..limits import MONEY_DECIMALS
from ..model import CASH_BANDS
from ..planning import Shift, forecast_of, problem_of, shifted, with_scenario
from ..shop import Bill, Entry, Event, MadeUp, Range, Shop, monday_of
from .demo_goods import WHOLESALER
from .demo_past import expected_margins, shop_with_a_past

DEMO_NAME = "Harbour Street Deli"

_UNTIL_RENT = timedelta(days=31)
_ENERGY, _UNTIL_ENERGY = 260, timedelta(days=11)
_WEEKS_TO_RENT = _UNTIL_RENT // WEEK + 1
_RUNNING_COSTS = 0.58
"""As a share of the weekly margin, before the rent or after it, whichever is less."""
_CASH = 0.9
"""Of a week's purchases. The rent is sized to it, since less cash could not stock the shop for Christmas."""
_POOR_TRADE = CASH_BANDS.index(0.25)
_SHORT_BY = 0.3
"""In weeks of margin. The rent takes this much more than ordering as usual would leave in poor trade."""
_ROUND_TO, _ROUND_RENT_TO = 10, 30

_COUNTRY = "GB"
_FAIR_BEGINS, _FAIR_ENDS, _FAIR_TRADE = timedelta(weeks=8, days=5), timedelta(weeks=8, days=6), 2
"""A weekend well after the rent."""

_POOR_SALES = Shift(demand=-10)
_CREDIT_WEEKS = 4
_RENT_PARTS, _PARTS_APART = 3, 3 * WEEK

_building = threading.Lock()


def demo(today: date) -> Shop:
    """The very same object for every visitor in a week, so that they share all that is worked out from it."""
    with holding(_building):
        return _demo_of_week(monday_of(today))


@lru_cache(maxsize=2)
def _demo_of_week(start: date) -> Shop:
    fair = Event(name="Street fair", first=start + _FAIR_BEGINS, last=start + _FAIR_ENDS, trade=_FAIR_TRADE)
    shop = shop_with_a_past(start).replace(country=_COUNTRY)
    margins = expected_margins(shop)
    leaner = min(fmean(margins[:_WEEKS_TO_RENT]), fmean(margins[_WEEKS_TO_RENT:]))
    energy = Bill(name="Energy", amount=_ENERGY, first=start + _UNTIL_ENERGY, repeats="monthly")
    shop = shop.replace(name=DEMO_NAME, weekly_costs=_rounded(_RUNNING_COSTS * leaner), bills=[energy])
    shop = shop.replace(events=[fair])  # only now, since running costs go by ordinary trade
    shop = _with_cash(shop, _rounded(_CASH * _weekly_purchases(shop)))
    amount = _rounded(_lowest_after_rent(shop) + _SHORT_BY * leaner, _ROUND_RENT_TO)
    rent = Bill(name="Rent", amount=amount, first=start + _UNTIL_RENT, repeats="quarterly")
    shop = shop.replace(bills=[rent, energy])
    made_up = MadeUp(cash=shop.cash, weekly_costs=shop.weekly_costs, bills=shop.bills, events=shop.events)
    return _with_scenarios(shop).replace(example=True, made_up=made_up)


def _rounded(amount: float, step: int = _ROUND_TO) -> int:
    return round(amount / step) * step


def _lowest_after_rent(shop: Shop) -> float:
    """The balance in poor trade, when ordering as usual with no rent to pay."""
    bands = heedless_outlook(problem_of(shop), Settings()).cash_bands
    return min(week[_POOR_TRADE] for week in bands[_WEEKS_TO_RENT - 1 :])


def _weekly_purchases(shop: Shop) -> float:
    """Until the rent."""
    return sum(
        product.cost * fmean(week.mean for week in weeks[:_WEEKS_TO_RENT])
        for product, weeks in zip(shop.products, forecast_of(shop).demand, strict=True)
    )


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
            name=f"Rent, part {part + 1}",
            amount=rent.amount / _RENT_PARTS,
            first=rent.first + part * _PARTS_APART,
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
