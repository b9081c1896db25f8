"""Generated shops of every kind, with so little cash that the ordering matters.

Seeds 0 to 63 are the ones reported. Develop on seeds from 1000, on which these constants were set.
"""

import math
from typing import NamedTuple

import numpy as np

from core import Assortment, Demand, Item, Supplier
from core.basics import Floats

WEEKS = 13
REPORTED_SEEDS = range(64)

_SMALL_SIZES = (1, 2, 3, 5, 8, 10, 12, 16, 20, 24, 30, 36, 45, 55)
_SIZES = (*_SMALL_SIZES, 120, 80, *_SMALL_SIZES, 165, 250, *_SMALL_SIZES, 120, 4, *_SMALL_SIZES, 6, 500)
_LEADS = {"near": (0, 0, 1), "mixed": (0, 1, 2, 3), "far": (2, 3, 4)}
_BILLS = ("even", "monthly", "quarterly", "quarterly")
_MOST_SUPPLIERS = 5
_PACKS = (1, 4, 6, 12, 24)
_MOST_WEEKS_IN_A_PACK = 8
_LIVES = (1, 2, 3)
_CREDIT_WEEKS = (2, 4)

_CHANCE_OF_TAIL = 0.55
_CHANCE_OF_PACKS = 0.5
_CHANCE_OF_TERM = 0.3
"""Of credit, of minimums, of goods that spoil and of other trade, each on its own."""
_SHARE_THAT_SPOILS = 0.3

# Each pair is a range to draw from evenly.
_BEST_SELLER = (30, 90)
_TAIL_STEEPNESS = (0.9, 1.2)
_EVEN_SALES = (6, 40)
_COST = (1, 9)
_MARKUP = (1.4, 2.4)
_SWING = (0.22, 0.4)
_SPARE_WEEKS_OF_STOCK = (0.3, 1.6)
_WEEKS_IN_A_MINIMUM = (0.6, 1.8)
_OTHER_TRADE = (0.1, 0.3)
_COSTS_OF_MARGIN = (0.8, 1.0)
_LUMPY_SHARE = (0.25, 0.45)
_SAFETY = (-0.1, 0.8)
"""The cash beyond the bills in the tightest week, in standard deviations of the margin up to then."""

_RENT_WEEKS = range(2, 8)
_WEEKS_IN_A_MONTH = 4
_MARGIN_SWING = 0.2
_LOST_ON_WHAT_SPOILS = 0.35
"""Of its cost, for goods that last a week."""
_LEAST_WEEKS_OF_CASH = 0.7
"""In weeks of purchases."""


class Kind(NamedTuple):
    products: int
    reach: str
    bills: str
    tail: bool
    packs: bool
    credit: bool
    minimums: bool
    spoiling: bool
    other_trade: bool


def kind_of(seed: int) -> Kind:
    draw = np.random.default_rng([seed, 0])
    products = _SIZES[seed % len(_SIZES)]
    return Kind(
        products=products,
        reach=list(_LEADS)[seed % len(_LEADS)],
        bills=str(draw.choice(_BILLS)),
        tail=draw.random() < _CHANCE_OF_TAIL and products > _MOST_SUPPLIERS,
        packs=draw.random() < _CHANCE_OF_PACKS,
        credit=draw.random() < _CHANCE_OF_TERM,
        minimums=draw.random() < _CHANCE_OF_TERM,
        spoiling=draw.random() < _CHANCE_OF_TERM,
        other_trade=draw.random() < _CHANCE_OF_TERM,
    )


def description(seed: int) -> str:
    kind = kind_of(seed)
    features = {
        "tail": kind.tail,
        "packs": kind.packs,
        "credit": kind.credit,
        "minimums": kind.minimums,
        "spoiling": kind.spoiling,
        "other trade": kind.other_trade,
    }
    size = "1 product" if kind.products == 1 else f"{kind.products} products"
    return ", ".join([size, kind.reach, f"{kind.bills} bills", *filter(features.get, features)])


def varied_shop(seed: int) -> Assortment:
    kind = kind_of(seed)
    draw = np.random.default_rng([seed, 1])
    leads = draw.choice(_LEADS[kind.reach], min(kind.products, _MOST_SUPPLIERS))
    items = [
        _item(kind, draw, number, mean, int(leads[number % len(leads)]))
        for number, mean in enumerate(_weekly_sales(kind, draw).tolist())
    ]
    suppliers = [_supplier(kind, draw, number, items) for number in range(len(leads))]
    planned_margin = sum(map(_margin, items))
    other_trade = round(planned_margin * draw.uniform(*_OTHER_TRADE) * kind.other_trade)
    margin = planned_margin + other_trade
    overhead = _overhead(kind, draw, margin)
    owed = _owed(items, suppliers)
    return Assortment.of(
        cash=_cash(draw, items, margin, overhead) + owed[0],
        overhead=overhead.tolist(),
        owed=owed,
        other_trade=[other_trade] * WEEKS,
        products=items,
        suppliers=suppliers,
        service="auto",
        trade="real",
    )


def _weekly_sales(kind: Kind, draw: np.random.Generator) -> Floats:
    if not kind.tail:
        return draw.uniform(*_EVEN_SALES, kind.products).round(2)
    ranks = np.arange(1, kind.products + 1)
    return np.asarray(draw.uniform(*_BEST_SELLER) / ranks ** draw.uniform(*_TAIL_STEEPNESS)).round(2)


def _supplier_name(number: int) -> str:
    return f"Supplier {number % _MOST_SUPPLIERS}"


def _item(kind: Kind, draw: np.random.Generator, number: int, mean: float, lead: int) -> Item:
    cost = round(draw.uniform(*_COST), 2)
    # The first always spoils, so that the smallest shops are what their description says.
    spoils = kind.spoiling and (number == 0 or (mean > 1 and draw.random() < _SHARE_THAT_SPOILS))
    life = int(draw.choice(_LIVES)) if spoils else None
    weeks_in_a_pack = life / 2 if life else _MOST_WEEKS_IN_A_PACK
    packs = [pack for pack in _PACKS if pack == 1 or (kind.packs and pack <= weeks_in_a_pack * mean)]
    weeks_of_stock = bool(lead) + draw.uniform(*_SPARE_WEEKS_OF_STOCK) * (not spoils)
    demand = Demand(mean=mean, sd=round(math.hypot(math.sqrt(mean), draw.uniform(*_SWING) * mean), 2))
    return Item.of(
        name=f"Product {number}",
        supplier=_supplier_name(number),
        cost=cost,
        price=round(cost * draw.uniform(*_MARKUP), 2),
        demand=[demand] * WEEKS,
        stock=math.ceil(mean * weeks_of_stock),
        on_order=[0] + [round(mean)] * max(lead - 1, 0),
        lead_time=lead,
        keeps_weeks=life,
        pack=int(draw.choice(packs)),
    )


def _purchases(items: list[Item], supplier: str | None = None) -> float:
    return sum(item.cost * item.demand[0].mean for item in items if supplier in (None, item.supplier))


def _margin(item: Item) -> float:
    lost = _LOST_ON_WHAT_SPOILS / item.life**2 if item.life else 0
    return (item.price - item.cost * (1 + lost)) * item.demand[0].mean


def _supplier(kind: Kind, draw: np.random.Generator, number: int, items: list[Item]) -> Supplier:
    """Every other supplier has the shop's terms."""
    name = _supplier_name(number)
    if number % 2:
        return Supplier(name=name)
    minimum = round(_purchases(items, name) * draw.uniform(*_WEEKS_IN_A_MINIMUM))
    credit = int(draw.choice(_CREDIT_WEEKS))
    return Supplier(name=name, minimum=minimum * kind.minimums, credit_weeks=credit * kind.credit)


def _owed(items: list[Item], suppliers: list[Supplier]) -> list[int]:
    """A shop that has credit has been using it."""
    return [
        round(sum(_purchases(items, each.name) for each in suppliers if week < each.credit_weeks))
        for week in range(max(_CREDIT_WEEKS))
    ]


def _overhead(kind: Kind, draw: np.random.Generator, margin: float) -> Floats:
    weekly = margin * draw.uniform(*_COSTS_OF_MARGIN)
    due = np.zeros(WEEKS)
    if kind.bills == "monthly":
        due[draw.integers(_WEEKS_IN_A_MONTH) :: _WEEKS_IN_A_MONTH] = 1
    elif kind.bills == "quarterly":
        due[draw.choice(_RENT_WEEKS)] = 1
    else:
        due[:] = 1
    lumpy = draw.uniform(*_LUMPY_SHARE)
    return np.asarray(weekly * (1 - lumpy + lumpy * WEEKS * due / due.sum())).round()


def _cash(draw: np.random.Generator, items: list[Item], margin: float, overhead: Floats) -> int:
    shortfall = np.cumsum(overhead - margin)
    spread = _MARGIN_SWING * margin * np.arange(1, WEEKS + 1)
    needed = (shortfall + draw.uniform(*_SAFETY) * spread).max()
    return round(max(float(needed), _LEAST_WEEKS_OF_CASH * _purchases(items)))
