"""From a shop to the problem that the solvers take, and back."""

from collections.abc import Iterable

from ..model import MONEY_DECIMALS, Assortment, Item, Problem, Question, Supplied, fields_of, simplest
from .bills import with_bills
from .document import WEEK, Figures
from .to_forecast import forecast_of


def problem_of(shop: Figures) -> Question:
    return with_bills(before_bills(shop), shop.bills, shop.start)


def before_bills(shop: Figures) -> Question:
    """A `Problem` wherever the exact solver can honour all of the shop's terms."""

    def by_week(dated: Iterable[tuple[int, float]]) -> list[float]:
        totals = [0.0] * (shop.weeks + 1)
        for week, amount in dated:
            totals[min(max(week, 0), shop.weeks)] += amount
        return [round(total, MONEY_DECIMALS) for total in totals] if any(totals) else []

    forecast = forecast_of(shop)
    items = [
        Item.of(
            **fields_of(Supplied, product), demand=weeks,
            on_order=by_week((-((shop.start - coming.due) // WEEK), coming.units) for coming in product.on_order),
        )
        for product, weeks in zip(shop.products, forecast.demand, strict=True)
    ]  # fmt: skip
    whole = Assortment.of(
        cash=shop.cash, overhead=running_costs(shop), service=shop.service, overdraft=shop.overdraft,
        cushion=shop.cushion, products=items, suppliers=shop.suppliers, footfall=shop.footfall, drift=shop.drift,
        owed=by_week(((debt.due - shop.start) // WEEK, debt.amount) for debt in shop.debts),
    )  # fmt: skip
    if isinstance(question := simplest(whole), Problem):
        return question
    return whole.replace(footfall=forecast.footfall, drift=forecast.drift)


def running_costs(shop: Figures) -> list[float]:
    own = shop.by_week(shop.cost_overrides)
    return [own.get(day, shop.weekly_costs) for day in shop.dates]
