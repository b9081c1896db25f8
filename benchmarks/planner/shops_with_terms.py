"""Small generated shops whose suppliers have every kind of term, and whose cash is tight.

Seeds 0 to 39 are the ones reported. Develop on seeds from 1000.
"""

import math

import numpy as np

from core import Assortment, Demand, Item, PriceBreak, Supplier

WEEKS = 13
REPORTED_SEEDS = range(40)

_SIZES = (3, 4, 5, 6, 8, 10, 14, 20)
_SUPPLIERS = 3
_CHANCE_OF_TERM = 0.35
_CHANCE_OF_BREAK = 0.15
_WEEKS_IN_A_MONTH = 4

# Each pair is a range to draw from evenly.
_SALES = (3, 40)
_COST = (0.6, 9.5)
_MARKUP = (1.5, 2.1)
_SWING = (0.2, 0.4)
_SPARE_WEEKS_OF_STOCK = (0, 1.3)
_WEEKS_IN_AN_ORDER = (0.5, 2.5)
_COSTS_OF_MARGIN = (0.6, 0.9)
_TAX_IN_WEEKS_OF_MARGIN = (0.4, 1.2)
_WEEKS_OF_CASH = (1.2, 2.6)


def shop_with_terms(seed: int, weeks: int = WEEKS) -> Assortment:
    draw = np.random.default_rng([seed, 2])
    items = [_item(draw, number, weeks) for number in range(_SIZES[seed % len(_SIZES)])]
    suppliers = [_supplier(draw, f"Supplier {number}", items) for number in range(_SUPPLIERS)]
    margin = sum((item.price - item.cost) * item.demand[0].mean for item in items)
    costs = margin * draw.uniform(*_COSTS_OF_MARGIN)
    overhead = np.full(weeks, costs * 2 / 3)
    overhead[draw.integers(1, _WEEKS_IN_A_MONTH + 1) :: _WEEKS_IN_A_MONTH] += _WEEKS_IN_A_MONTH * costs / 3
    overhead[draw.integers(2, 2 * _WEEKS_IN_A_MONTH)] += margin * draw.uniform(*_TAX_IN_WEEKS_OF_MARGIN)
    return Assortment.of(
        cash=round(_purchases(items) * draw.uniform(*_WEEKS_OF_CASH)),
        overhead=overhead.round().tolist(),
        products=items,
        suppliers=suppliers,
        service="auto",
        trade="real",
    )


def _item(draw: np.random.Generator, number: int, weeks: int) -> Item:
    mean, cost, lead = round(draw.uniform(*_SALES)), round(draw.uniform(*_COST), 2), int(draw.integers(3))
    demand = Demand(mean=mean, sd=round(math.hypot(math.sqrt(mean), draw.uniform(*_SWING) * mean), 1))
    price_break = PriceBreak(units=4 * mean, cost=round(0.9 * cost, 2))
    return Item.of(
        name=f"Product {number}",
        supplier=f"Supplier {draw.integers(_SUPPLIERS)}",
        cost=cost,
        price=round(cost * draw.uniform(*_MARKUP), 2),
        demand=[demand] * weeks,
        stock=round(mean * (lead + draw.uniform(*_SPARE_WEEKS_OF_STOCK))),
        lead_time=lead,
        keeps_weeks=draw.choice(np.array([None, None, None, None, 3, 4])),
        pack=int(draw.choice([pack for pack in (1, 1, 4, 6, 12) if pack <= mean])),
        breaks=[price_break] if draw.random() < _CHANCE_OF_BREAK else [],
    )


def _supplier(draw: np.random.Generator, name: str, items: list[Item]) -> Supplier:
    usual_order = _purchases([item for item in items if item.supplier == name])
    terms: list[dict[str, float]] = [
        {"minimum": round(usual_order * draw.uniform(*_WEEKS_IN_AN_ORDER))},
        {"credit_weeks": int(draw.choice([1, 2, 4]))},
        {"order_every": int(draw.choice([2, 3]))},
        {"deposit": 0.3},
        {
            "delivery_fee": int(draw.choice([5, 10, 20])),
            "free_over": round(usual_order * draw.uniform(*_WEEKS_IN_AN_ORDER)),
        },
    ]
    own = {field: value for term in terms if draw.random() < _CHANCE_OF_TERM for field, value in term.items()}
    return Supplier.of(name=name, **own)


def _purchases(items: list[Item]) -> float:
    return sum(item.cost * item.demand[0].mean for item in items)
