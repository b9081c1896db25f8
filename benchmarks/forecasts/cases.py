"""Which forecasts are asked for. The rule never looks at how a method fares."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np

from core.basics import Floats, Ints

AHEAD, YEAR = 13, 52
_FIRST_ORIGIN, _ORIGINS, _BEST_SELLERS = 16, 20, 24
_LABELS = 3
"""The columns before the weeks: shop, product and price."""


@dataclass(frozen=True, eq=False)
class Shop:
    sales: Floats
    """(products, weeks), NaN where a product was not on sale."""
    prices: Floats
    days: list[date]


@dataclass(frozen=True, eq=False)
class Case:
    source: str
    past: Shop
    """All that a method may see."""
    scored: Ints
    """Rows of `past`, the best seller of the last quarter first."""
    outcome: Floats
    """(scored products, weeks ahead)"""

    @property
    def prices(self) -> Floats:
        return self.past.prices[self.scored]

    @property
    def histories(self) -> list[Floats]:
        """Each scored product's sales from its first week on, with gaps bridged, for methods that allow none."""
        bridged = []
        for sales in self.past.sales[self.scored]:
            known = np.flatnonzero(~np.isnan(sales))
            bridged.append(np.interp(np.arange(known[0], len(sales)), known, sales[known]))
        return bridged


Sources = dict[str, list[Shop]]


def sources_in(folder: Path) -> Sources:
    return {file.stem: _shops_in(file) for file in sorted(folder.glob("*.csv"))}


def cases_of(
    sources: Sources, origins: int = _ORIGINS, best_sellers: int | None = _BEST_SELLERS
) -> list[Case]:
    """A source's shops take the origins in turn, so that few origins cover both the shops and the year."""
    cases = []
    for source, shops in sources.items():
        long_enough = [shop for shop in shops if len(shop.days) >= _FIRST_ORIGIN + AHEAD]
        places = set()
        for turn, share in enumerate(np.linspace(0, 1, origins) if long_enough else []):
            shop = turn % len(long_enough)
            room = len(long_enough[shop].days) - AHEAD - _FIRST_ORIGIN
            places.add((shop, _FIRST_ORIGIN + round(share * room)))
        cases += [_case(source, long_enough[shop], origin, best_sellers) for shop, origin in sorted(places)]
    return [case for case in cases if len(case.scored)]


def _case(source: str, shop: Shop, origin: int, best_sellers: int | None) -> Case:
    launched = ~np.isnan(shop.sales[:, :origin]).all(axis=1)
    sales, prices = shop.sales[launched], shop.prices[launched]
    on_sale = ~np.isnan(sales[:, origin - AHEAD : origin + AHEAD]).any(axis=1)
    takings = np.where(on_sale, prices * sales[:, origin - AHEAD : origin].sum(axis=1), 0)
    best = np.argsort(-takings, kind="stable")[:best_sellers]
    scored = best[takings[best] > 0]
    past = Shop(sales[:, :origin], prices, shop.days[:origin])
    return Case(source, past, scored, sales[scored, origin : origin + AHEAD])


def _shops_in(file: Path) -> list[Shop]:
    with file.open(encoding="utf-8", newline="") as lines:
        header, *rows = csv.reader(lines)
    days = [date.fromisoformat(day) for day in header[_LABELS:]]
    figures = defaultdict(list)
    for shop, _, *cells in rows:
        figures[shop].append([float(cell or "nan") for cell in cells])
    return [_shop(np.array(table), days) for table in figures.values()]


def _shop(table: Floats, days: list[date]) -> Shop:
    prices, sales = table[:, 0], table[:, 1:]
    usual_price = 1 if np.isnan(prices).all() else float(np.nanmean(prices))
    trading = np.flatnonzero(~np.isnan(sales).all(axis=0))
    life = slice(trading[0], trading[-1] + 1) if len(trading) else slice(0)
    return Shop(sales[:, life], np.nan_to_num(prices, nan=usual_price), days[life])
