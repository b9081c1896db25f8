"""From a shop to the problem that the solvers take, and back."""

from datetime import date

from ..model.demand import Demand
from ..model.problem import Goods, Problem
from .bills import with_bills
from .document import WEEK, Figures, Override, Product, Shop
from .expected import demand, usual_demand


def problem_of(shop: Figures) -> Problem:
    return with_bills(before_bills(shop), shop.bills, shop.start)


def before_bills(shop: Figures) -> Problem:
    product = shop.products[0]
    return Problem.of(
        cash=shop.cash, overhead=running_costs(shop), service=shop.service, overdraft=shop.overdraft,
        cushion=shop.cushion, demand=demand_of(shop)[0], **_goods(product),
    )  # fmt: skip


def running_costs(shop: Figures) -> list[float]:
    own = shop.by_week(shop.cost_overrides)
    return [own.get(day, shop.weekly_costs) for day in shop.dates]


def demand_of(shop: Figures) -> list[list[Demand]]:
    """For each product and week."""
    forecasts = usual_demand(shop)
    for product, weeks in zip(shop.products, forecasts, strict=True):
        own = shop.by_week(product.overrides)
        for week, day in enumerate(shop.dates if own else ()):
            if day in own:
                weeks[week] = demand(own[day].mean, own[day].sd)
    return forecasts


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
