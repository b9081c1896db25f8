"""From a shop to the problem that the solvers take, and back."""

from datetime import date

from ..model.demand import Demand
from ..model.problem import Goods, Problem
from .bills import with_bills
from .document import WEEK, Figures, Override, Product, Shop

USUAL_SLUMP = 0.1


def problem_of(shop: Figures) -> Problem:
    return with_bills(before_bills(shop), shop.bills, shop.start)


def slump_of(shop: Figures) -> float:
    return USUAL_SLUMP if shop.slump is None else shop.slump


def before_bills(shop: Figures) -> Problem:
    product = shop.products[0]
    return Problem.of(
        cash=shop.cash, overhead=running_costs(shop), service=shop.service, overdraft=shop.overdraft,
        cushion=shop.cushion, demand=demand_of(shop, product), **_goods(product),
    )  # fmt: skip


def running_costs(shop: Figures) -> list[float]:
    return [shop.cost_overrides.get(day, shop.weekly_costs) for day in shop.dates]


def usual_demand(shop: Figures, product: Product) -> list[Demand]:
    """Each week's forecast before the owner's overrides."""
    return [_demand(product.demand, product.sd)] * shop.weeks


def demand_of(shop: Figures, product: Product) -> list[Demand]:
    own = (product.overrides.get(day) for day in shop.dates)
    usual = usual_demand(shop, product)
    return [_demand(week.mean, week.sd) if week else other for week, other in zip(own, usual, strict=True)]


def shop_of(problem: Problem, name: str, start: date) -> Shop:
    dates = [start + week * WEEK for week in range(problem.weeks)]
    first, costs = problem.demand[0], problem.overhead[0]
    overrides = {
        day: Override(mean=week.mean, sd=week.sd)
        for day, week in zip(dates, problem.demand, strict=True)
        if week != first
    }
    product = Product.of(
        name="Product", demand=first.mean, sd=first.sd, overrides=overrides, **_goods(problem)
    )
    other_costs = {day: paid for day, paid in zip(dates, problem.overhead, strict=True) if paid != costs}
    return Shop(
        name=name, start=start, weeks=problem.weeks, cash=problem.cash, weekly_costs=costs,
        cost_overrides=other_costs, overdraft=problem.overdraft, cushion=problem.cushion,
        service=problem.service, products=(product,), example=True,
    )  # fmt: skip


def _goods(goods: Goods) -> dict[str, float]:
    return {field: getattr(goods, field) for field in Goods.model_fields}


def _demand(mean: float, sd: float | None) -> Demand:
    return Demand(mean=mean, sd=sd if mean else None)
