"""The shop that a first visit opens: generated, with a past, and with just too little cash for its rent."""

import math
import threading
from collections.abc import Callable
from datetime import date, timedelta
from functools import lru_cache
from operator import attrgetter
from statistics import fmean, median

from ..basics import WEEK, holding
from ..dues import dates_due
from ..limits import MONEY_DECIMALS
from ..planning import Shift, forecast_of, shifted, with_scenario
from ..shop import Bill, Entry, Event, MadeUp, Product, Range, Shop, monday_of
from .demo_goods import WHOLESALER
from .demo_past import expected_margins, shop_with_a_past

DEMO_NAME = "Harbour Street Deli"

_UNTIL_RENT = timedelta(days=31)
_ENERGY, _UNTIL_ENERGY = 260, timedelta(days=11)
_WEEKS_TO_RENT = _UNTIL_RENT // WEEK + 1
_RUNNING_COSTS = 0.62
"""As a share of the weekly margin, before the rent or after it, whichever is less."""
_CASH = 0.9
"""Of a week's purchases. The rent is sized to it, since less cash could not stock the shop for Christmas."""
_MARGIN_KEPT = 0.84
"""The share of the forecast's margin that is in the bank by the rent. The rest is wasted, missed or on the shelf."""
_SPARE = 0.65
"""In standard deviations of the takings until the rent. It makes the cash last about nine times in ten."""
_WEEKS_AFTER_RENT, _PEAK_COUNTED = 3, 0.15
"""Most of the risk lies in the lean weeks after the rent. A peak in them refills the bank, so the rent rises."""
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
    shop = _with_cash(shop, _rounded(_CASH * _weekly_until_rent(shop, attrgetter("cost"))))
    amount = _rounded(_barely_payable(shop), _ROUND_RENT_TO)
    rent = Bill(name="Rent", amount=amount, first=start + _UNTIL_RENT, repeats="quarterly")
    shop = shop.replace(bills=[rent, energy])
    made_up = MadeUp(cash=shop.cash, weekly_costs=shop.weekly_costs, bills=shop.bills, events=shop.events)
    return _with_scenarios(shop).replace(example=True, made_up=made_up)


def _rounded(amount: float, step: int = _ROUND_TO) -> int:
    return round(amount / step) * step


def _barely_payable(shop: Shop) -> float:
    """What the cash, the trade and the goods come to by the rent's week, less all else, and a little to spare."""
    bills = dates_due(shop.bills, shop.start, shop.start + _WEEKS_TO_RENT * WEEK)
    due = sum(bill.amount for bill, _ in bills)
    due += _WEEKS_TO_RENT * shop.weekly_costs
    due += sum(debt.amount for debt in shop.debts)
    earned = _MARGIN_KEPT * sum(expected_margins(shop)[:_WEEKS_TO_RENT])
    goods = sum(
        product.cost * (product.stock + sum(coming.units for coming in product.on_order))
        for product in shop.products
    )
    spare = _SPARE * _spread_of_takings(shop) - _PEAK_COUNTED * _peak_after_rent(shop)
    return shop.cash + earned + goods - due - spare


def _peak_after_rent(shop: Shop) -> float:
    """The margin that those weeks earn beyond usual ones. It is next to nothing, except before Christmas."""
    margins = expected_margins(shop)
    usual = median(margins)
    return sum(max(0, margin - usual) for margin in margins[_WEEKS_TO_RENT:][:_WEEKS_AFTER_RENT])


def _weekly_until_rent(shop: Shop, for_a_unit: Callable[[Product], float]) -> float:
    return sum(
        for_a_unit(product) * fmean(week.mean for week in weeks[:_WEEKS_TO_RENT])
        for product, weeks in zip(shop.products, forecast_of(shop).demand, strict=True)
    )


def _spread_of_takings(shop: Shop) -> float:
    """Until the rent. A step in the level of trade lasts, so it counts once for each week that is left."""
    forecast = forecast_of(shop)
    weekly = _weekly_until_rent(shop, attrgetter("price"))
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
