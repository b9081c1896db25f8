"""Sales by day and product, and the prices and costs of late."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from ....basics import Floats
from ...tables.coded_column import Whole

_LATELY_DAYS = 14
_LEAST_SALES, _MOST_SALES = 3, 25
_SMALL_PRICE = 0.1


@dataclass(frozen=True)
class Sold:
    """For each product, net of returns."""

    units: Floats
    takings: Floats | None
    """Net of tax where the file gives it. None if the file has no money in it."""
    tax: Floats | None


@dataclass(frozen=True, eq=False)
class Daily:
    """An entry for each day and product that has rows, in order of days. Weekly totals fall on their dates."""

    day: Whole
    """As `date.toordinal` gives it."""
    product: Whole
    """A place in the names."""
    units: Floats
    """Net of returns, so it may be negative."""
    takings: Floats | None
    tax: Floats | None
    products: int

    @classmethod
    def of(
        cls, day: Whole, product: Whole, units: Floats, takings: Floats | None, tax: Floats | None
    ) -> "Daily":
        """From an entry for each row."""
        products = int(product.max()) + 1
        keys = day.astype(np.int64) * products + product
        cells = np.unique(keys)
        places = np.searchsorted(cells, keys)

        def added(figures: Floats | None) -> Floats | None:
            if figures is None or np.isnan(figures).all():
                return None
            return np.bincount(places, np.nan_to_num(figures)).astype(float)

        days, owners = np.divmod(cells, products)
        return cls(
            days, owners, np.bincount(places, units).astype(float), added(takings), added(tax), products
        )

    @property
    def first(self) -> date:
        return date.fromordinal(self.day[0])

    @property
    def last(self) -> date:
        return date.fromordinal(self.day[-1])

    def between(self, first: date, last: date) -> Sold:
        """Both days count."""
        rows = (self.day >= first.toordinal()) & (self.day <= last.toordinal())

        def added(figures: Floats) -> Floats:
            return np.bincount(self.product[rows], figures[rows], self.products).astype(float)

        return Sold(
            added(self.units),
            None if self.takings is None else added(self.takings),
            None if self.tax is None else added(self.tax),
        )


def lately(names: list[str], day: Whole, product: Whole, each: Floats) -> dict[str, float]:
    """Each product's middle figure over its latest sales, so that neither an old price nor one discount sets it."""
    rows = np.flatnonzero(np.isfinite(each) & (each > 0))
    if len(rows) and day[rows[0]] > day[rows[-1]]:  # the newest row is on top
        rows = rows[::-1]
    rows = rows[np.lexsort((day[rows], product[rows]))]
    found = {}
    for own in np.split(rows, np.flatnonzero(np.diff(product[rows])) + 1) if len(rows) else []:
        latest = own[-_MOST_SALES:]
        recent = int((day[latest] > day[latest[-1]] - _LATELY_DAYS).sum())
        figures = each[latest[-max(recent, _LEAST_SALES) :]]
        ordered = np.sort(figures)
        middles = ordered[[(len(ordered) - 1) // 2, len(ordered) // 2]]
        middle = float(figures[np.isin(figures, middles)][-1])
        found[names[product[own[0]]]] = round(middle, 4 if middle < _SMALL_PRICE else 2)
    return found
