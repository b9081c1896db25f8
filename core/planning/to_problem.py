"""From a shop and its forecast to the problem that the solvers take."""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..basics import PENNY_DECIMALS, WEEK, Floats, Recent
from ..dues import EARLY_DAYS, bills_ahead, net_price, tax_held, with_bills
from ..limits import MONEY_DECIMALS
from ..model import Assortment, Demand, Item, Question, Supplied, fields_of, simplest
from ..shop import Bill, Debt, Delivery, Figures, Product
from .events import events_ahead
from .late_takings import takings_due
from .other_trade import other_week
from .rounds import looking_ahead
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
    forecast = forecast_of(looking_ahead(shop))
    items = _recent_items.get(shop.goods_side, len(shop.products), lambda: _items(shop))
    other_margin = other_week(shop).margin
    other_trade = [
        round(other_margin * share, PENNY_DECIMALS) for share in forecast.other_trade[: shop.weeks]
    ]
    # Other trade is only a margin, so what a price cut gives away on it is counted as a cost of its week.
    overhead = [
        round(sum(each), MONEY_DECIMALS)
        for each in zip(running_costs(shop), forecast.price_cuts, strict=False)
    ]
    unpaid = [debt for debt in shop.debts if not _paid_this_week(shop, debt)]
    footfall, drift = forecast.footfall, forecast.drift
    if shop.trade == "steady":  # weeks are independent, and a lone product has nothing to swing with
        drift = None
        footfall = footfall if len(items) > 1 else None
    needs_dates = any(each.needs_dates for each in shop.suppliers) or any(item.last_sale for item in items)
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
        owed=_by_week(shop.weeks, (((debt.due - shop.start) // WEEK, debt.amount) for debt in unpaid)),
        late_share=shop.late_share,
        late_weeks=shop.late_weeks,
        takings_due=[round(due, PENNY_DECIMALS) for due in _by_week(shop.weeks, takings_due(shop))],
        overdraft_interest=shop.overdraft_interest,
        start=shop.start if needs_dates else None,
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
    onward = looking_ahead(shop)
    events = events_ahead(onward)
    price_kept = events.price_kept if events.given_away.any() else np.ones((len(shop.products), 0))
    return tuple(
        _item(shop, product, weeks, kept, ordered_already=product.supplier.casefold() in ordered_from)
        for product, weeks, kept in zip(shop.products, forecast_of(onward).demand, price_kept, strict=False)
    )


def _item(
    shop: Figures, product: Product, weeks: Sequence[Demand], price_kept: Floats, ordered_already: bool
) -> Item:
    weeks = [_rest_of(weeks[0], shop.week_left), *weeks[1:]]
    if product.last_sale:
        weeks = [_until(product.last_sale, shop, week, demand) for week, demand in enumerate(weeks)]
    fields = fields_of(Supplied, product)
    fields["price"] = net_price(shop, product)
    return Item.of(
        **fields,
        demand=weeks[: shop.weeks],
        later_demand=weeks[shop.weeks :],
        price_kept=price_kept[: np.flatnonzero(price_kept < 1).max(initial=-1) + 1].tolist()
        if price_kept.size
        else (),
        on_order=_by_week(
            len(weeks), ((selling_week(shop, coming), coming.units) for coming in product.on_order)
        ),
        ordered_already=ordered_already,
        saved=_saved_by_breaks(product),
    )


def _until(last_sale: date, shop: Figures, week: int, demand: Demand) -> Demand:
    first, end = max(shop.start + week * WEEK, shop.as_of), shop.start + (week + 1) * WEEK
    days_on_sale = (last_sale - first).days + 1
    return _rest_of(demand, min(max(days_on_sale / (end - first).days, 0), 1))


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


def _by_week(weeks: int, dated: Iterable[tuple[int, float]]) -> list[float]:
    """Overdue amounts count in the first week, and all after those `weeks` in one more."""
    totals = [0.0] * (weeks + 1)
    for week, amount in dated:
        totals[min(max(week, 0), weeks)] += amount
    if not any(totals):
        return []
    return [round(total, MONEY_DECIMALS) for total in totals]
