"""From a shop and its forecast to the problem that the solvers take."""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from ..basics import PENNY_DECIMALS, WEEK, Recent
from ..dues import EARLY_DAYS, bills_ahead, net_price, tax_held, with_bills
from ..limits import MONEY_DECIMALS
from ..model import Assortment, Demand, Item, Question, Supplied, fields_of, simplest
from ..shop import Bill, Debt, Delivery, Figures, Product
from .late_takings import takings_due
from .other_trade import other_week
from .to_forecast import demand_law, forecast_of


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


_recent_items: Recent[tuple[Item, ...]] = Recent(most=16)


def asked_by(shop: Figures) -> Asked:
    return Asked(before_bills(shop), bills_ahead(shop), shop.start, shop)


def problem_of(shop: Figures) -> Question:
    return asked_by(shop).problem


def before_bills(shop: Figures) -> Question:
    """A `Problem` wherever the exact solver can honour all of the shop's terms."""
    return simplest(assortment_of(shop))


def assortment_of(shop: Figures) -> Assortment:
    """Without the bills."""
    forecast = forecast_of(shop)
    items = _recent_items.get(shop.goods_side, len(shop.products), lambda: _items(shop))
    other_margin = other_week(shop).margin
    other_trade = [round(other_margin * share, PENNY_DECIMALS) for share in forecast.other_trade]
    # The solvers hold prices fixed, so what a price cut gives away is counted as a cost of its week.
    overhead = [
        round(sum(each), MONEY_DECIMALS)
        for each in zip(running_costs(shop), forecast.price_cuts, strict=True)
    ]
    unpaid = [debt for debt in shop.debts if not _paid_this_week(shop, debt)]
    footfall, drift = forecast.footfall, forecast.drift
    if shop.trade == "steady":  # weeks are independent, and a lone product has nothing to swing with
        drift = None
        footfall = footfall if len(items) > 1 else None
    return Assortment.of(
        cash=own_cash(shop),
        overhead=from_the_balance_on(shop, overhead),
        other_trade=from_the_balance_on(shop, other_trade) if other_margin else (),
        # The fees are in the debts already, and this takes them off the profit.
        set_aside=round(sum(order.fee for order in shop.placed if order.week == shop.start), MONEY_DECIMALS),
        service=shop.service,
        served=shop.served,
        trade=shop.trade,
        overdraft=shop.overdraft,
        cushion=shop.cushion,
        products=items,
        suppliers=shop.suppliers,
        footfall=footfall,
        drift=drift,
        lasting=forecast.lasting,
        owed=_by_week(shop, (((debt.due - shop.start) // WEEK, debt.amount) for debt in unpaid)),
        late_share=shop.late_share,
        late_weeks=shop.late_weeks,
        takings_due=[round(due, PENNY_DECIMALS) for due in _by_week(shop, takings_due(shop))],
        overdraft_interest=shop.overdraft_interest,
        start=shop.start if any(supplier.needs_dates for supplier in shop.suppliers) else None,
    )


def running_costs(shop: Figures) -> list[float]:
    """For each whole week."""
    own = shop.by_week(shop.cost_overrides)
    return [own.get(day, shop.weekly_costs) for day in shop.dates]


def from_the_balance_on(shop: Figures, weekly: Sequence[float]) -> list[float]:
    """Amounts for whole weeks, with the first cut down to what is left of it."""
    if not shop.days_gone:
        return list(weekly)
    return [round(weekly[0] * shop.week_left, PENNY_DECIMALS), *weekly[1:]]


def own_cash(shop: Figures) -> float:
    """The balance without the tax in it, and without what suppliers have been paid since its date."""
    paid = sum(debt.amount for debt in shop.debts if _paid_this_week(shop, debt))
    return round(shop.cash - tax_held(shop) - paid, MONEY_DECIMALS)


def selling_week(shop: Figures, delivery: Delivery) -> int:
    """The week, from 0, from which a delivery can be counted on: its own if it comes early, else the next.

    What is overdue is not counted on until next week.
    """
    if delivery.sold_from:
        return max(0, (delivery.sold_from - shop.start) // WEEK)
    if shop.is_overdue(delivery.status, delivery.due):
        return max(1, (delivery.due - shop.start) // WEEK)
    if delivery.due <= shop.as_of:
        return 0
    week, days_into_week = divmod((delivery.due - shop.start).days, WEEK.days)
    return week if days_into_week < EARLY_DAYS else week + 1


def _paid_this_week(shop: Figures, debt: Debt) -> bool:
    return debt.status == "done" and debt.due < shop.start + WEEK


def _items(shop: Figures) -> tuple[Item, ...]:
    ordered_from = {order.supplier.casefold() for order in shop.placed if order.week == shop.start}
    return tuple(
        _item(shop, product, weeks, ordered_already=product.supplier.casefold() in ordered_from)
        for product, weeks in zip(shop.products, forecast_of(shop).demand, strict=True)
    )


def _item(shop: Figures, product: Product, weeks: Sequence[Demand], ordered_already: bool) -> Item:
    fields = fields_of(Supplied, product)
    fields["price"] = net_price(shop, product)
    return Item.of(
        **fields,
        demand=[_rest_of(weeks[0], shop.week_left), *weeks[1:]],
        on_order=_by_week(shop, ((selling_week(shop, coming), coming.units) for coming in product.on_order)),
        ordered_already=ordered_already,
        saved=_saved_by_breaks(product),
    )


def _saved_by_breaks(product: Product) -> float:
    """On what is on order. A delivery at any other cost was bought before the cost changed."""
    at_a_break = {step.cost: product.cost - step.cost for step in product.breaks}
    saved = sum(coming.units * at_a_break.get(coming.cost or 0, 0) for coming in product.on_order)
    return round(saved, MONEY_DECIMALS)


def _rest_of(week: Demand, left: float) -> Demand:
    """Poisson's part of the variance shrinks with the days, and a swing of the whole week with their square."""
    if left == 1:
        return week
    mean = round(week.mean * left, MONEY_DECIMALS)
    if week.sd is None:
        return demand_law(mean, None)
    by_chance = min(week.sd**2, week.mean)
    swing = week.sd**2 - by_chance
    return demand_law(mean, math.sqrt(by_chance * left + swing * left**2))


def _by_week(shop: Figures, dated: Iterable[tuple[int, float]]) -> list[float]:
    """Overdue amounts count in the first week, and all after the plan's end in one more."""
    totals = [0.0] * (shop.weeks + 1)
    for week, amount in dated:
        totals[min(max(week, 0), shop.weeks)] += amount
    if not any(totals):
        return []
    return [round(total, MONEY_DECIMALS) for total in totals]
