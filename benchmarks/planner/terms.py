"""Suppliers' terms: the advice against brute force in tiny shops, and what the terms cost in time.

Brute force tries every order in every state, and takes `auto`'s aim: the most profit within a point of the safest.
"""

from collections.abc import Iterator
from datetime import timedelta
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from benchmarks.measure import timed
from core import Advice, Assortment, Demand, Item, Supplier, recommend
from core.model import as_assortment
from core.planning import problem_of
from tests.catalogue import MONDAY, catalogue

_SHOPS = 60
_KINDS = ("round", "fee", "break")
_WEEKS = 6
_LAWS = ((0.1, 0.2, 0.4, 0.2, 0.1), (0.2, 0.3, 0.3, 0.2), (0.05, 0.15, 0.3, 0.3, 0.2))
_MOST_STOCK = 16
_WORTHS_OF_LASTING = (10_000, 1_000, 300, 100, 30, 10, 0)
_A_POINT, _POINTS, _PROFIT = 0.01, 0.015, 0.02
_LARGE = 500


class Figures(NamedTuple):
    survival: float
    profit: float


def tiny_shop(seed: int) -> Assortment:
    draw, kind = np.random.default_rng(seed), _KINDS[seed % len(_KINDS)]
    price, cost, units = int(draw.integers(9, 14)), int(draw.integers(4, 7)), int(draw.integers(4, 9))
    demand = Demand.of(probabilities=_LAWS[draw.integers(len(_LAWS))])
    supplier = Supplier(name="Mill")
    if kind == "round":
        supplier = supplier.replace(order_every=int(draw.integers(2, 4)))
    elif kind == "fee":
        supplier = supplier.replace(delivery_fee=int(draw.integers(2, 7)), free_over=units * cost)
    breaks = [{"from": units, "cost": cost - 1}] if kind == "break" else []
    tea = Item.of(
        name="Tea",
        supplier="Mill",
        price=price,
        cost=cost,
        salvage=cost - 2,
        demand=[demand] * _WEEKS,
        breaks=breaks,
    )
    overhead = round((price - cost) * demand.mean * draw.uniform(0.3, 0.6))
    cash = round(cost * draw.uniform(4, 10))
    return Assortment.of(
        cash=cash, overhead=overhead, service="auto", trade="steady", products=[tea], suppliers=[supplier]
    )


def brute_force(shop: Assortment, worth_of_lasting: float) -> dict[int, Figures]:
    """For each first order, with the later ones that give the most profit + `worth_of_lasting` * survival."""
    (tea,), (mill,) = shop.products, shop.suppliers

    def choices(week: int, cash: float, stock: int) -> Iterator[tuple[int, Figures]]:
        for order in range(1 if week % mill.order_every else _MOST_STOCK - stock + 1):
            goods = order * min([tea.cost, *(step.cost for step in tea.breaks if order >= step.units)])
            paid = goods + mill.delivery_fee * (0 < goods < (mill.free_over or 0))
            if paid <= cash:
                yield order, after(week, cash - paid, stock + order)

    @cache
    def after(week: int, cash: float, shelf: int) -> Figures:
        survival = profit = 0.0
        for demand, chance in enumerate(tea.demand[week].probabilities or ()):
            left = max(shelf - demand, 0)
            is_last = week == shop.weeks - 1
            end = cash + tea.price * (shelf - left) - shop.overhead[week] + tea.salvage * left * is_last
            if is_last or end < 0:
                then = Figures(float(end >= 0), end - shop.cash + tea.cost * left * (not is_last))
            else:
                then = best(week + 1, end, left)
            survival, profit = survival + chance * then.survival, profit + chance * then.profit
        return Figures(survival, profit)

    @cache
    def best(week: int, cash: float, stock: int) -> Figures:
        found = (figures for _, figures in choices(week, cash, stock))
        return max(found, key=lambda figures: figures.profit + worth_of_lasting * figures.survival)

    return dict(choices(0, shop.cash, 0))


def _is_near(figures: Figures, best: Figures) -> bool:
    return figures.survival >= best.survival - _POINTS and figures.profit >= best.profit - _PROFIT * abs(
        best.profit
    )


def terms(seeds: range = range(_SHOPS)) -> None:
    first_orders = whole_plans = 0
    for seed in seeds:
        shop = tiny_shop(seed)
        advice = recommend(shop)
        solved = [brute_force(shop, worth) for worth in _WORTHS_OF_LASTING]
        everything = [(order, figures) for by_order in solved for order, figures in by_order.items()]
        safest = max(figures.survival for _, figures in everything)
        safe = [each for each in everything if each[1].survival >= safest - _A_POINT]
        order, best = max(safe, key=lambda each: each[1].profit)
        is_near = any(_is_near(figures, best) for first, figures in everything if first == advice.order)
        stated = Figures(advice.survival, advice.profit or 0)
        first_orders, whole_plans = first_orders + is_near, whole_plans + _is_near(stated, best)
        print(
            f"  {seed:2}, a {_KINDS[seed % len(_KINDS)]:5}: orders {advice.order:2} for {stated.survival:6.1%} and "
            f"{stated.profit:5.1f}; the best {order:2} for {best.survival:6.1%} and {best.profit:5.1f}"
            f"{'' if is_near else '  missed'}",
            flush=True,
        )
    print(
        f"Of {len(seeds)}, {first_orders} first orders are near the best; {whole_plans} with the rule after them."
    )


def all_terms() -> None:
    """One catalogue, plain and with every term."""
    plain = as_assortment(problem_of(catalogue(0, _LARGE)))
    recommend(tiny_shop(0))  # loads the libraries
    _, seconds = timed(f"{_LARGE} products", None, partial(recommend, plain), partial(_is_affordable, plain))
    loaded = _with_every_term(plain)
    timed(
        "  with every term",
        round(2 * seconds, 1),
        partial(recommend, loaded),
        partial(_is_affordable, loaded),
    )


def _is_affordable(shop: Assortment, advice: Advice) -> bool:
    return advice.paid_now <= shop.cash + shop.overdraft


def _with_every_term(shop: Assortment) -> Assortment:
    """Each goes to one supplier in six, and price breaks to one product in five."""
    each: list[dict[str, object]] = [
        {"deposit": 0.3},
        {"order_every": 4, "next_order": MONDAY + timedelta(weeks=1)},
        {"order_every": 2},
        {"delivery_fee": 8, "free_over": 150},
        {"credit_to_month_end": True, "credit_weeks": 0},
        {},
    ]
    suppliers = [supplier.replace(**each[place % len(each)]) for place, supplier in enumerate(shop.suppliers)]
    importer, far = suppliers[0].name, 12
    products = []
    for place, item in enumerate(shop.products):
        if item.supplier == importer:
            item = item.replace(lead_time=far, stock=item.stock + round(far * item.demand[0].mean))
        breaks = [{"from": 6 * item.pack, "cost": round(0.9 * item.cost, 2)}]
        products.append(item if place % 5 else item.replace(breaks=breaks))
    late = sum(item.price * item.demand[0].mean for item in products) / 2
    bank = {"late_share": 0.5, "takings_due": [round(late)], "overdraft": 500, "overdraft_interest": 0.2}
    return shop.replace(products=products, suppliers=suppliers, start=MONDAY, **bank)
