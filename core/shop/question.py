"""From a shop to the problem that the solvers take, and back."""

from collections.abc import Iterable
from datetime import date

from ..model.assortment import Assortment, Item, Question, Supplied, fields_of, simplest
from ..model.demand import Demand
from ..model.limits import MONEY_DECIMALS
from ..model.problem import Goods, Problem
from .bills import with_bills
from .document import WEEK, Figures, Override, Product, Shop
from .expected import demand, shared_of, usual_demand


def problem_of(shop: Figures) -> Question:
    return with_bills(before_bills(shop), shop.bills, shop.start)


def before_bills(shop: Figures) -> Question:
    """A `Problem` wherever the exact solver can honour all of the shop's terms."""

    def by_week(dated: Iterable[tuple[int, float]]) -> list[float]:
        totals = [0.0] * (shop.weeks + 1)
        for week, amount in dated:
            totals[min(max(week, 0), shop.weeks)] += amount
        return [round(total, MONEY_DECIMALS) for total in totals] if any(totals) else []

    items = [
        Item.of(
            **fields_of(Supplied, product), demand=weeks,
            on_order=by_week((-((shop.start - coming.due) // WEEK), coming.units) for coming in product.on_order),
        )
        for product, weeks in zip(shop.products, demand_of(shop), strict=True)
    ]  # fmt: skip
    whole = Assortment.of(
        cash=shop.cash, overhead=running_costs(shop), service=shop.service, overdraft=shop.overdraft,
        cushion=shop.cushion, products=items, suppliers=shop.suppliers, footfall=shop.footfall, drift=shop.drift,
        owed=by_week(((debt.due - shop.start) // WEEK, debt.amount) for debt in shop.debts),
    )  # fmt: skip
    if isinstance(question := simplest(whole), Problem):
        return question
    footfall, drift = shared_of(shop)
    return whole.replace(footfall=footfall, drift=drift)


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
        name="Product", demand=first.mean, sd=first.sd, overrides=overrides, **fields_of(Goods, problem)
    )
    other_costs = {day: paid for day, paid in zip(dates, problem.overhead, strict=True) if paid != costs}
    return Shop(
        name=name, start=start, weeks=problem.weeks, cash=problem.cash, weekly_costs=costs,
        cost_overrides=other_costs, overdraft=problem.overdraft, cushion=problem.cushion,
        service=problem.service, products=(product,), example=True,
    )  # fmt: skip
