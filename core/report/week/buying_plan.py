"""The buying plan: what is expected to be ordered from each supplier in each coming week, and the stock at the end."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ...basics import PENNY_DECIMALS, WEEK, Floats, as_day, counted, first_few, roughly
from ...shop import Figures, Product
from ...solvers import Buying, ShopPlan, expected_buying
from ..answer import NO_SUPPLIER, supplier_names
from .ordering import ThisWeek

Row = dict[str, object]

_MOST_DRAWN = 6
_MOST_DEADLINES = 4


class Bought(NamedTuple):
    week: date
    supplier: str
    cost: float


@dataclass(frozen=True)
class BuyingPlan:
    shop: Figures
    buying: Buying
    costs: dict[str, Floats]
    """For each supplier that is bought from, each week's. The largest comes first."""

    @property
    def dates(self) -> list[date]:
        return self.shop.dates[: len(self.buying.units)]

    @property
    def title(self) -> str:
        if not self.costs:
            return f"Nothing is expected to be ordered in {counted(len(self.dates), 'weeks')}"
        supplier = max(self.costs, key=lambda name: self.costs[name].max())
        week = int(self.costs[supplier].argmax())
        when = f"in the week of {as_day(self.dates[week])}" if week else "this week"
        source = f" from {supplier}" if supplier != NO_SUPPLIER else ""
        return f"The largest order is {when}: about {self._money(self.costs[supplier][week])}{source}"

    @property
    def drawn(self) -> list[Bought]:
        """With the smaller suppliers as one."""
        names, costs = list(self.costs), self.costs
        if len(names) > _MOST_DRAWN + 1:
            rest = np.sum([costs[name] for name in names[_MOST_DRAWN:]], axis=0)
            costs = {name: costs[name] for name in names[:_MOST_DRAWN]}
            costs[f"{len(names) - _MOST_DRAWN:,} more suppliers"] = rest
        return self._bought(costs)

    @property
    def table(self) -> list[dict[str, str]]:
        return [
            {
                "Supplier": name,
                "In all": self._money(costs.sum()),
                "Largest order": self._money(costs.max()),
                "Place it by": as_day(self._order_day(name, int(costs.argmax()))),
            }
            for name, costs in self.costs.items()
        ]

    @property
    def deadlines(self) -> list[str]:
        """For goods whose selling ends: the last order that can still bring any. The soonest come first."""
        names: dict[tuple[date, date], list[str]] = defaultdict(list)
        for product in self.shop.products:
            if product.last_sale and product.reorder and product.last_sale >= self.shop.as_of:
                names[_last_order(self.shop, product, product.last_sale), product.last_sale].append(
                    product.name
                )
        said = [
            f"{first_few(own)}: order by {as_day(day)} at the latest, for a last sale on {as_day(last)}."
            if day >= self.shop.start
            else f"{first_few(own)}: it is too late to order for the last sale, on {as_day(last)}."
            for (day, last), own in sorted(
                names.items(), key=lambda each: (each[0][0] < self.shop.start, each)
            )
        ]
        if len(said) > _MOST_DEADLINES:
            said[_MOST_DEADLINES:] = ["The download by product has the last day to order each of the others."]
        return said

    @property
    def stock(self) -> str:
        now = sum(product.stock * product.cost for product in self.shop.products)
        end = self.dates[-1] + WEEK - timedelta(days=1)
        said = (
            f"At cost, you hold {self._money(now)} of stock now, and can expect about "
            f"{self._money(self._stock_at_cost[-1])} on {as_day(end)}."
        )
        if len(self.dates) < self.shop.weeks:
            said += " The plan stops there, since the cash is not expected to last longer."
        return said

    @property
    def workings(self) -> str:
        return (
            f"The weeks ahead were simulated {self.buying.paths:,} times for every product, with this week's order as "
            "you have it and the advice after that. Each figure is the mean of the runs in which the cash has lasted "
            "until that week, so an order that may fall in either of two weeks shows partly in each. Amounts are "
            "for the goods, without tax or delivery, and leave out orders that are already placed."
        )

    def by_supplier(self) -> list[Row]:
        stock = dict(zip(self.dates, self._stock_at_cost.round(PENNY_DECIMALS).tolist(), strict=True))
        return [
            each._asdict() | {"shop_stock_at_week_end": stock[each.week], "basis": "simulated"}
            for each in self._bought(self.costs)
        ]

    def by_product(self) -> list[Row]:
        """In units, with a column for each week."""
        units, left = self.buying.units.T.round(1).tolist(), self.buying.stock[-1].round(1).tolist()
        return [
            {"product": product.name, "sku": product.sku, "supplier": product.supplier}
            | dict(zip(map(str, self.dates), weeks, strict=True))
            | {
                "stock_at_end": stock,
                "last_order": product.last_sale and _last_order(self.shop, product, product.last_sale),
                "basis": "simulated",
            }
            for product, weeks, stock in zip(self.shop.products, units, left, strict=True)
        ]

    @property
    def _stock_at_cost(self) -> Floats:
        return np.asarray(self.buying.stock @ [product.cost for product in self.shop.products])

    def _bought(self, costs: dict[str, Floats]) -> list[Bought]:
        return [
            Bought(day, name, round(float(weeks[week]), PENNY_DECIMALS))
            for week, day in enumerate(self.dates)
            for name, weeks in costs.items()
        ]

    def _order_day(self, supplier: str, week: int) -> date:
        """The plan orders as a week begins, and a supplier with rounds on its own day of that week."""
        rounds = (
            each.next_order for each in self.shop.suppliers if each.name.casefold() == supplier.casefold()
        )
        own_day = next(rounds, None) or self.shop.start
        return max(self.dates[week] + (own_day - self.shop.start) % WEEK, self.shop.as_of)

    def _money(self, amount: float) -> str:
        return roughly(float(amount), self.shop.currency)


def buying_plan_of(week: ThisWeek) -> BuyingPlan | None:
    """With the order as the owner has it. None if that cannot be paid for, or the planner did not give the advice."""
    shop, rule = week.shop, week.answer.advice.rule
    if not isinstance(rule, ShopPlan) or not week.figures:
        return None
    buying, names = expected_buying(rule.starting_with(week.orders)), supplier_names(shop)
    costs: dict[str, Floats] = defaultdict(lambda: np.zeros(len(buying.cost)))
    for product, weeks in zip(shop.products, buying.cost.T, strict=True):
        if weeks.any():
            costs[names[product.supplier.casefold()] or NO_SUPPLIER] += weeks
    return BuyingPlan(shop, buying, dict(sorted(costs.items(), key=lambda each: -each[1].sum())))


def _last_order(shop: Figures, product: Product, last_sale: date) -> date:
    """The first day of the supplier's last round whose goods come by `last_sale`. It may have passed."""
    terms = shop.terms(product)
    week = (last_sale - shop.start) // WEEK - product.lead_time
    first_round = terms.weeks_to_order(shop.start)
    if week < first_round:
        return shop.start + min(week, -1) * WEEK
    return max(shop.start + (week - (week - first_round) % terms.order_every) * WEEK, shop.as_of)
