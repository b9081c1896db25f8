"""From a shop and its forecast to the problem that the solvers take."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..model import MONEY_DECIMALS, Assortment, Item, Question, Supplied, fields_of, simplest
from .bills import with_bills
from .document import WEEK, Bill, Figures, Product
from .to_forecast import forecast_of


class Asked(NamedTuple):
    """What a front end asks about. The bills are kept apart, so that one can be named or postponed."""

    before_bills: Question
    bills: tuple[Bill, ...]
    start: date
    shop: Figures | None
    """It gives the names and the currency. A problem stated by flags alone has none."""

    @property
    def problem(self) -> Question:
        return with_bills(self.before_bills, self.bills, self.start)

    @property
    def currency(self) -> str:
        return self.shop.currency if self.shop else ""


def asked_by(shop: Figures) -> Asked:
    return Asked(before_bills(shop), shop.bills, shop.start, shop)


def problem_of(shop: Figures) -> Question:
    return asked_by(shop).problem


def before_bills(shop: Figures) -> Question:
    """A `Problem` wherever the exact solver can honour all of the shop's terms."""
    return simplest(assortment_of(shop))


def assortment_of(shop: Figures) -> Assortment:
    """Without the bills."""
    forecast = forecast_of(shop)
    items = [
        Item.of(**fields_of(Supplied, product), demand=weeks, on_order=_on_order(shop, product))
        for product, weeks in zip(shop.products, forecast.demand, strict=True)
    ]
    footfall, drift = forecast.footfall, forecast.drift
    if shop.trade == "steady":  # weeks are independent, and a lone product has nothing to swing with
        drift = None
        footfall = footfall if len(items) > 1 else None
    return Assortment.of(
        cash=shop.cash,
        overhead=running_costs(shop),
        service=shop.service,
        trade=shop.trade,
        overdraft=shop.overdraft,
        cushion=shop.cushion,
        products=items,
        suppliers=shop.suppliers,
        footfall=footfall,
        drift=drift,
        owed=_by_week(shop, (((debt.due - shop.start) // WEEK, debt.amount) for debt in shop.debts)),
    )


def running_costs(shop: Figures) -> list[float]:
    own = shop.by_week(shop.cost_overrides)
    return [own.get(day, shop.weekly_costs) for day in shop.dates]


def _on_order(shop: Figures, product: Product) -> list[float]:
    """A delivery counts from the first week that starts on or after its date."""
    return _by_week(
        shop, ((-((shop.start - coming.due) // WEEK), coming.units) for coming in product.on_order)
    )


def _by_week(shop: Figures, dated: Iterable[tuple[int, float]]) -> list[float]:
    """Overdue amounts count in the first week, and all after the plan's end in one more."""
    totals = [0.0] * (shop.weeks + 1)
    for week, amount in dated:
        totals[min(max(week, 0), shop.weeks)] += amount
    if not any(totals):
        return []
    return [round(total, MONEY_DECIMALS) for total in totals]
