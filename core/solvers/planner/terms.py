"""An assortment as arrays, one entry for each product. Money is in ticks, held exactly as floats."""

from dataclasses import dataclass

import numpy as np

from ...model import Assortment, Books, Flags, Floats, Ints, Numbers, in_ticks, terms_of


@dataclass(frozen=True, eq=False)
class Terms:
    books: Books[Numbers]
    lead: Ints
    credit: Ints
    arriving: Floats
    """(weeks, products): goods already on order."""
    owed: Floats
    """(weeks,): what is owed after the last week is counted in it."""
    supplier: Ints
    minimum: Floats
    """For each supplier."""
    member: Floats
    """(products, suppliers that have a minimum)"""
    mean: Floats
    """(weeks, products)"""
    weight: Floats
    """Each product's share of expected takings."""

    @property
    def weeks(self) -> int:
        return len(self.mean)

    @property
    def cost_now(self) -> Floats:
        return np.asarray(self.books.cost * (self.credit == 0))

    def values(self, orders: Floats) -> Floats:
        """(paths, products): the value of the whole order that goes to each product's supplier, if it has a minimum."""
        return np.asarray((orders * self.books.cost) @ self.member @ self.member.T)

    def under_minimum(self, orders: Floats) -> Flags:
        return np.asarray(self.values(orders) < self.minimum[self.supplier])


def terms_of_shop(shop: Assortment) -> Terms:
    products, weeks = shop.products, shop.weeks
    terms = [terms_of(product, shop.suppliers) for product in products]
    suppliers = list({known.name.casefold(): known for known in terms}.values())
    place = {known.name.casefold(): index for index, known in enumerate(suppliers)}
    supplier = np.array([place[known.name.casefold()] for known in terms])

    def each(field: str) -> Floats:
        return np.array([getattr(product, field) for product in products], dtype=float)

    mean = np.array([[week.mean for week in product.demand] for product in products]).T
    money = [
        *each("price"),
        *each("cost"),
        *each("salvage"),
        *(known.minimum for known in suppliers),
        *shop.owed,
    ]
    most = each("stock") + each("smallest_order") + 10 * mean.sum(axis=0)
    tick, cash, overhead, amounts = in_ticks(shop, money, float(each("price") @ most))
    cuts = np.cumsum([len(products)] * 3 + [len(suppliers)])
    price, cost, salvage, minimum, debts = np.split(np.array(amounts, dtype=float), cuts)
    books = Books(
        tick, shop.floor, cash, overhead, each("stock"), price, cost, salvage, each("pack"), each("smallest_order"),
        1 - each("spoils"),
    )  # fmt: skip
    arriving = np.array([[*product.on_order, *[0] * weeks][:weeks] for product in products], dtype=float).T
    owed = np.bincount(np.minimum(np.arange(len(debts)), weeks - 1), debts, weeks).astype(float)
    takings = price * mean.sum(axis=0) if mean.any() else np.ones(len(products))
    member = (supplier[:, None] == np.flatnonzero(minimum)).astype(float)
    credit = np.array([known.credit_weeks for known in terms])
    lead = each("lead_time").astype(np.int64)
    return Terms(
        books, lead, credit, arriving, owed, supplier, minimum, member, mean, takings / takings.sum()
    )
