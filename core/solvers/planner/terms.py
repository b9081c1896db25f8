"""An assortment's money and suppliers as arrays. Money is in ticks, held exactly as floats."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...model import Assortment, Books, Flags, Floats, Ints, Numbers, Supplier, compact, in_ticks, terms_of

KEEPS = 10_000
"""The life, in weeks, of goods that do not spoil."""
_BUSIEST_TRADE = 10
"""The most times its forecast that a shop is taken to sell, in judging whether its money can be counted."""
_FEW_UNITS = 2**20
"""Single precision counts up to 16 times as many exactly."""


class Minimum(NamedTuple):
    """A supplier's least order value, and the products that count towards it."""

    value: float
    products: Ints


class Bound(NamedTuple):
    """The products whose suppliers have a minimum, supplier by supplier, so that all are worked on at once."""

    products: Ints
    supplier: Ints
    """Each product's, as a place among the minimums."""
    members: Numbers
    """(suppliers, products): 1 where the product is the supplier's."""
    cost: Floats
    members_cost: Floats
    """`members`, times each product's cost."""
    minimum: Floats
    """(suppliers, 1)"""
    rows: tuple[slice, ...]
    """Each supplier's, among these products."""

    def value(self, orders: Numbers) -> Floats:
        """(suppliers, paths), for `orders` of these products."""
        return np.asarray(self.members_cost @ orders)

    def row_of_least(self, figures: Numbers) -> Ints:
        """(suppliers, paths): which of a supplier's products has the least of `figures`."""
        return np.array([own.start + figures[own].argmin(axis=0) for own in self.rows])


@dataclass(frozen=True, eq=False)
class Terms:
    books: Books[Numbers]
    trades_on: bool
    """Whether there is a week after the last. If not, stock is sold off and debts are settled in the last."""
    lead: Ints
    credit: Ints
    life: Ints
    on_order: Floats
    """(weeks, products): what earlier orders will bring, up to a lead time past the plan's end."""
    owed: Floats
    """(weeks,): what earlier orders on credit will cost. One more entry holds all that is due after the end."""
    other_trade: Floats
    """(weeks,): the margin expected on goods that are not planned."""
    ordered_already: Flags
    minimums: tuple[Minimum, ...]
    set_aside: float
    """In money, not ticks."""
    unit_type: type[np.floating[Any]]
    """The smallest that counts this shop's units exactly. Half the bytes are about twice as quick."""

    @property
    def weeks(self) -> int:
        return len(self.books.overhead)

    @property
    def products(self) -> int:
        return len(self.lead)

    @cached_property
    def cost_now(self) -> Floats:
        """What a unit takes from the bank on the day that it is ordered."""
        return np.asarray(self.books.cost * (self.credit == 0))

    @cached_property
    def cost_by_credit(self) -> dict[int, Floats]:
        """For each number of weeks of credit, the cost of the products that have it."""
        return {weeks: self.books.cost * (self.credit == weeks) for weeks in set(self.credit.tolist())}

    @cached_property
    def usual_credits(self) -> list[int]:
        """The two lengths of credit that most products have, of those that have any."""
        return [weeks for weeks, _ in Counter(self.credit[self.credit > 0].tolist()).most_common(2)]

    @cached_property
    def waiting(self) -> Flags:
        """(weeks from now, products, 1): whether today's order has yet to arrive."""
        return np.asarray(np.arange(self.lead.max())[:, None, None] < self.lead[:, None])

    @cached_property
    def by_life(self) -> dict[int, Ints]:
        """The products that spoil, by the weeks that they last."""
        return {life: np.flatnonzero(self.life == life) for life in set(self.life.tolist()) - {KEEPS}}

    @cached_property
    def by_markup(self) -> Ints:
        """Products in the order in which scarce cash should go to them."""
        return np.argsort(self.books.cost / self.books.price, kind="stable")

    @cached_property
    def bound(self) -> Bound:
        """Only for a shop that has `minimums`."""
        places = np.arange(len(self.minimums))
        products = np.concatenate([minimum.products for minimum in self.minimums])
        supplier = np.repeat(places, [len(minimum.products) for minimum in self.minimums])
        members = compact(places[:, None] == supplier)
        cost = self.books.cost[products]
        values = _floats(minimum.value for minimum in self.minimums)
        edges = np.searchsorted(supplier, np.arange(len(places) + 1)).tolist()
        rows = tuple(slice(first, last) for first, last in pairwise(edges))
        return Bound(products, supplier, members, cost[:, None], members * cost, values[:, None], rows)

    def paid_in(self, week: int, credit: int) -> int:
        """The week that pays for an order. `weeks` stands for any time after the plan's end."""
        return min(week + credit, self.weeks if self.trades_on else self.weeks - 1)


def terms_of_shop(shop: Assortment) -> Terms:
    items = shop.products
    one_of_each = {item.supplier: item for item in items}
    by_name = {name: terms_of(item, shop.suppliers) for name, item in one_of_each.items()}
    suppliers = [by_name[item.supplier] for item in items]
    most_units = [
        item.stock + item.smallest_order + _BUSIEST_TRADE * sum(week.mean for week in item.demand)
        for item in items
    ]
    most_takings = sum(item.price * units for item, units in zip(items, most_units, strict=True))
    most_held = max(
        units + sum(item.on_order) + supplier.minimum / item.cost
        for item, units, supplier in zip(items, most_units, suppliers, strict=True)
    )
    amounts = [
        *(item.price for item in items),
        *(item.cost for item in items),
        *(0 if shop.real else item.salvage for item in items),
        *(supplier.minimum for supplier in suppliers),
    ]
    other_trade = shop.other_trade or (0,) * shop.weeks
    most_takings += _BUSIEST_TRADE * sum(other_trade)
    ticks = in_ticks(shop, [*amounts, *other_trade, *shop.owed], most_takings)
    per_product, other_ticks, owed = np.split(
        _floats(ticks.amounts), [len(amounts), len(amounts) + shop.weeks]
    )
    price, cost, salvage, minimum = per_product.reshape(-1, len(items))
    books = Books(
        tick=ticks.tick,
        floor=shop.floor,
        cash=ticks.cash,
        overhead=ticks.overhead,
        stock=_floats(item.stock for item in items),
        price=price,
        cost=cost,
        salvage=salvage,
        pack=_floats(item.pack for item in items),
        smallest_order=_floats(item.smallest_order for item in items),
    )
    last_arrival = shop.weeks + max(item.lead_time for item in items)
    last_paid = shop.weeks if shop.real else shop.weeks - 1
    return Terms(
        books=books,
        trades_on=shop.real,
        lead=np.array([item.lead_time for item in items]),
        credit=np.array([supplier.credit_weeks for supplier in suppliers]),
        life=np.array([min(item.life or KEEPS, KEEPS) for item in items]),
        on_order=np.column_stack([_by_week(item.on_order, last_arrival, last_arrival) for item in items]),
        owed=_by_week(owed, last_paid, shop.weeks),
        other_trade=other_ticks,
        ordered_already=np.array([item.ordered_already for item in items]),
        minimums=_minimums(suppliers, minimum),
        set_aside=shop.set_aside,
        unit_type=np.float32 if most_held < _FEW_UNITS else np.float64,
    )


def _floats(figures: Iterable[float]) -> Floats:
    return np.fromiter(figures, dtype=float)


def _by_week(figures: Iterable[float], latest: int, last: int) -> Floats:
    """An entry for each week up to `last`. Whatever comes after `latest` is counted in that week."""
    totals = np.zeros(last + 1)
    for week, figure in enumerate(figures):
        totals[min(week, latest)] += figure
    return totals


def _minimums(suppliers: list[Supplier], values: Floats) -> tuple[Minimum, ...]:
    members: dict[str, list[int]] = {}
    for product, supplier in enumerate(suppliers):
        if supplier.minimum:
            members.setdefault(supplier.name.casefold(), []).append(product)
    return tuple(Minimum(values[own[0]], np.array(own)) for own in members.values())
