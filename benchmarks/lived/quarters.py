"""A run of weekly sales, turned into a shop on the eve of a quarter and the demand that awaits it.

The money is invented so that the shop is at risk: its costs take most of its margin, and its cash is thin.
Nothing in the shop is worked out from the quarter itself.
"""

from dataclasses import dataclass
from datetime import date
from typing import Literal, get_args

import numpy as np
from numpy.random import Generator

from core import InputError, Supplier
from core.basics import WEEK, Floats, Ints
from core.readers import Sales
from core.shop import History, Product, Shop

WEEKS = 13
RECENT_WEEKS = 8

Kind = Literal["one product", "goods that keep", "goods that spoil", "supplier's terms", "typed figures"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_MOST_PRODUCTS = 6
_LEAST_HISTORY = 12
_LONGEST_GENERATED_HISTORY = 80
_FIRST_DAY = date(2025, 1, 6)
_WEEKS_A_YEAR = 52
_PERSISTENCE = 0.9
_ONE_OFF_CHANCE = 0.01
_GUESSING_ERROR = 0.15
_WHOLESALER = "Wholesaler"


@dataclass(frozen=True, eq=False)
class Quarter:
    kind: Kind
    shop: Shop
    recent: Floats
    """(products, weeks): what the owner knows of the latest sales. With typed figures, just those."""
    demand: Ints
    """(products, WEEKS)"""
    margin: float
    """In a usual week before the quarter."""


def generated_quarters(count: int, seed: int) -> list[Quarter]:
    quarters = []
    for number in range(count):
        draw = np.random.default_rng((seed, number))
        history = int(draw.integers(_LEAST_HISTORY, _LONGEST_GENERATED_HISTORY))
        sales = _generated_sales(history + WEEKS, draw)
        quarters.append(_quarter(KINDS[number % len(KINDS)], sales, _FIRST_DAY, draw))
    return quarters


def quarters_in(sales: Sales, count: int, seed: int) -> list[Quarter]:
    """Each ends in a week drawn at random. A quarter has no closed or partial week, though its past may."""
    units = np.maximum(sales.history(), 0)
    whole = ~np.isnan(units.sum(axis=0))
    ends = [
        end
        for end in range(WEEKS, len(whole) + 1)
        if whole[end - WEEKS : end].all()
        and whole[: end - WEEKS].sum() >= _LEAST_HISTORY
        and _recent(units[:, : end - WEEKS]).any()
    ]
    if not ends:
        raise InputError(
            "file",
            f"needs {_LEAST_HISTORY} full weeks of sales and then {WEEKS} without a break; export more",
        )
    first_day = sales.weeks[0] if sales.weeks else _FIRST_DAY
    quarters = []
    for number in range(count):
        draw = np.random.default_rng((seed, number))
        quarters.append(_quarter(KINDS[number % len(KINDS)], units[:, : draw.choice(ends)], first_day, draw))
    return quarters


def _generated_sales(weeks: int, draw: Generator) -> Floats:
    """Not the planner's own model: levels that wander and return, a season, a trend, and one-off orders."""
    time = np.arange(weeks)
    season = draw.uniform(0, 0.2) * np.sin(2 * np.pi * (time / _WEEKS_A_YEAR + draw.random()))
    trend = draw.normal(0, 0.003) * time
    weather = draw.uniform(0.04, 0.15) * draw.standard_t(5, weeks)
    whole_shop = season + trend + weather + _wandering(draw.uniform(0.01, 0.06), weeks, draw)
    rows = []
    for _ in range(_MOST_PRODUCTS):
        rate = draw.lognormal(3.3, 0.9) * np.exp(whole_shop + _wandering(0.04, weeks, draw))
        lumpiness = draw.uniform(0.08, 0.3) ** 2
        one_offs = np.where(draw.random(weeks) < _ONE_OFF_CHANCE, draw.uniform(2, 4), 1)
        rows.append(draw.poisson(rate * one_offs * draw.gamma(1 / lumpiness, lumpiness, weeks)))
    return np.array(rows, dtype=float)


def _wandering(step: float, weeks: int, draw: Generator) -> Floats:
    level = np.zeros(weeks)
    for week in range(1, weeks):
        level[week] = _PERSISTENCE * level[week - 1] + draw.normal(0, step)
    return level


def _recent(past: Floats) -> Floats:
    return past[:, ~np.isnan(past).any(axis=0)][:, -RECENT_WEEKS:]


def _quarter(kind: Kind, sales: Floats, first_day: date, draw: Generator) -> Quarter:
    """The last `WEEKS` of `sales` are the quarter. Products are drawn in proportion to what they sold lately."""
    selling = _recent(sales[:, :-WEEKS]).mean(axis=1)
    wanted = 1 if kind == "one product" else _MOST_PRODUCTS
    count = min(wanted, int(np.count_nonzero(selling)))
    picked = draw.choice(len(sales), count, replace=False, p=selling / selling.sum())
    past, ahead, usual = sales[picked, :-WEEKS], sales[picked, -WEEKS:], selling[picked]
    start = first_day + past.shape[1] * WEEK

    products = [_product(kind, number, mean, start, draw) for number, mean in enumerate(usual.tolist())]
    recent = _recent(past)
    if kind == "typed figures":
        recent = np.array([[product.demand] for product in products])
    else:
        products = [
            product.replace(history=History(first=first_day, units=_with_gaps(row)))
            for product, row in zip(products, past, strict=True)
        ]

    purchases = float(usual @ [product.cost for product in products])
    margin = float(usual @ [product.price for product in products]) - purchases
    suppliers = []
    if kind == "supplier's terms":
        minimum = round(purchases * draw.uniform(0.5, 1.2), 2)
        suppliers.append(Supplier(name=_WHOLESALER, minimum=minimum, credit_weeks=int(draw.integers(0, 3))))
    shop = Shop.of(
        start=start,
        weeks=WEEKS,
        cash=round(purchases * draw.uniform(0.9, 1.6) + margin * draw.uniform(0, 1), 2),
        weekly_costs=round(margin * draw.uniform(0.7, 0.95), 2),
        products=products,
        suppliers=suppliers,
    )
    return Quarter(kind, shop, recent, np.rint(ahead).astype(np.int64), margin)


def _product(kind: Kind, number: int, usual: float, start: date, draw: Generator) -> Product:
    cost = round(draw.uniform(1, 8), 2)
    spoils = kind == "goods that spoil" and number % 2 == 0
    from_afar = kind in ("goods that keep", "supplier's terms")
    lead_time = int(draw.integers(0, 3)) if from_afar else 0
    pack = max(1, round(usual * draw.uniform(0, 0.5))) if from_afar else 1
    stock = usual * (draw.uniform(0.2, 0.7) + min(lead_time, 1))
    return Product.of(
        name=f"Product {number + 1}",
        supplier=_WHOLESALER,
        cost=cost,
        price=round(cost * draw.uniform(1.5, 3), 2),
        demand=round(usual * draw.lognormal(0, _GUESSING_ERROR), 2),
        stock=0 if spoils else round(stock),
        spoils=spoils,
        lead_time=lead_time,
        pack=pack,
        on_order=[{"units": round(usual), "due": start + week * WEEK} for week in range(1, lead_time)],
    )


def _with_gaps(sales: Floats) -> tuple[float | None, ...]:
    return tuple(None if np.isnan(units) else units for units in sales.tolist())
