"""The farm shop of the owner's guide. It is generated: no real shop is behind it."""

from collections import Counter
from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np


class Good(NamedTuple):
    category: str
    price: float
    usual_week: int
    stock: int


GOODS = {
    "Sourdough loaf": Good("Bakery", 4.20, 110, 0),
    "Fruit scone": Good("Bakery", 1.80, 90, 0),
    "Cheddar": Good("Dairy", 5.50, 70, 20),
    "Butter": Good("Dairy", 3.20, 55, 15),
    "Eggs": Good("Dairy", 2.60, 120, 30),
    "Honey": Good("Larder", 7.50, 40, 12),
    "Coffee beans": Good("Larder", 9.00, 45, 10),
    "Olive oil": Good("Larder", 12.00, 20, 6),
}
SUPPLIERS = {"Bakery": "Mill Bakery", "Dairy": "Vale Dairy", "Larder": "County Wholesale"}
KEEPS_WEEKS = {"Bakery": 1, "Dairy": 3}
MARGIN_PERCENT, CASH, RUNNING_COSTS, RENT = 40, 1700, 560, 1500
FIRST_MONDAY = date(2026, 9, 7)
NEXT_MONDAY = FIRST_MONDAY + timedelta(weeks=1)

_PAST_WEEKS = 26
_DAY_SHARES = (0.12, 0.12, 0.13, 0.15, 0.2, 0.28)
_WEEKLY_SWING = 0.08
_HEADER = "Date,Item,Category,Qty,Price,Paid by"


class Sale(NamedTuple):
    day: date
    name: str
    units: int


def past_sales() -> list[Sale]:
    mondays = (FIRST_MONDAY - timedelta(weeks=ago) for ago in range(_PAST_WEEKS, 0, -1))
    return [sale for monday in mondays for sale in _asked_for(monday)]


def first_weeks_sales(ordered: Mapping[str, int]) -> list[Sale]:
    """What customers ask for, as far as the shelf goes."""
    shelf = Counter(ordered) + Counter({name: good.stock for name, good in GOODS.items()})
    sales = []
    for sale in _asked_for(FIRST_MONDAY):
        if units := min(sale.units, shelf[sale.name]):
            shelf[sale.name] -= units
            sales.append(sale._replace(units=units))
    return sales


def balance_after(ordered: Mapping[str, int], sales: list[Sale]) -> float:
    """What the bank shows on the next Monday. No rent falls in the first week."""
    takings = sum(sale.units * GOODS[sale.name].price for sale in sales)
    goods = sum(units * GOODS[name].price for name, units in ordered.items()) * (1 - MARGIN_PERCENT / 100)
    return CASH + takings - goods - RUNNING_COSTS


def as_export(sales: list[Sale]) -> str:
    rows = (
        f"{day},{name},{GOODS[name].category},{units},{GOODS[name].price:.2f},Card"
        for day, name, units in sales
    )
    return "\n".join([_HEADER, *rows])


def _asked_for(monday: date) -> list[Sale]:
    random = np.random.default_rng(monday.toordinal())
    trade = random.lognormal(0, _WEEKLY_SWING)
    return [
        Sale(monday + timedelta(weekday), name, units)
        for weekday, share in enumerate(_DAY_SHARES)
        for name, good in GOODS.items()
        if (units := int(random.poisson(good.usual_week * trade * share)))
    ]
