"""Sales in which each product has one row, however many codes and names the till has had for it.

The items' own rows are kept, so that a shop can have them apart without the file being read again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from ....basics import DAYS_A_WEEK, Floats, cached_property, first_few
from ...tables.coded_column import Whole
from ...tables.words import plain
from .daily import Daily
from .same_product import Products, told_apart
from .spellings import spelling, without_price

if TYPE_CHECKING:
    from ..weekly import Sales

T = TypeVar("T")

OwnerOf = Callable[[str, str], Hashable | None]
"""From an item's name and SKU, the product that it is known to be. Items of two products are never joined."""


class Item(NamedTuple):
    """A product as the till has it, under one code or name."""

    name: str
    sku: str
    units: Floats
    """By week."""


@dataclass(frozen=True, eq=False)
class Lineage:
    items: "Sales"
    """With a row for each."""
    called: list[str]
    """Each item's name, without the SKU that tells namesakes apart."""
    lives: list[list[int]]
    """The items that the rule takes for one product, with the one that now stands for it last."""
    joined: list[list[int]]
    """The same, as they are joined here."""

    @cached_property
    def rows(self) -> list[list[int]]:
        """The items in each row of the sales."""
        life_of = {item: life for life in self.joined for item in life}
        lives = (life_of.get(item, [item]) for item in range(len(self.called)))
        return list({life[-1]: life for life in lives}.values())


def as_one(lives: Sequence[Sequence[int]], products: Products, owners: Sequence[Whole]) -> list[Whole]:
    """`owners`, with one number for all the items of a life."""
    if not lives:
        return list(owners)
    number = np.append(np.arange(len(products.names)), -1).astype(np.int32)
    for life in lives:
        number[list(life)] = life[-1]
    return [number[own] for own in owners]


def with_lives_joined(items: "Sales", products: Products, lives: Sequence[Sequence[int]]) -> "Sales":
    """`lives` has places in `products`, some of which may have no rows left in `items`."""
    called = dict(zip(products.names, products.called, strict=True))
    row_of = {name: row for row, name in enumerate(items.names)}
    names = [[products.names[item] for item in life] for life in lives]
    rows = [[row_of[name] for name in life if name in row_of] for life in names]
    rows = [life for life in rows if len(life) > 1]
    if not rows:
        return replace(items, notes=items.notes + _near_twins(items.names))
    return _joined(Lineage(items, [called[name] for name in items.names], rows, rows))


def with_items_apart(sales: "Sales", owner_of: OwnerOf) -> "Sales":
    """The same object, if nothing changes."""
    lineage = sales.lineage
    if lineage is None:
        return sales
    joined = [part for life in lineage.lives for part in _by_owner(life, lineage, owner_of) if len(part) > 1]
    return sales if joined == lineage.joined else _joined(replace(lineage, joined=joined))


def items_in(sales: "Sales", row: int) -> list[Item]:
    """The one that now stands for the product is last."""
    if sales.lineage is None:
        name = sales.names[row]
        return [Item(name, sales.skus.get(name, ""), sales.units[row])]
    items, called = sales.lineage.items, sales.lineage.called
    return [
        Item(called[item], items.skus.get(items.names[item], ""), items.units[item])
        for item in sales.lineage.rows[row]
    ]


def _by_owner(life: list[int], lineage: Lineage, owner_of: OwnerOf) -> list[list[int]]:
    """An item that nobody knows goes with the one before it."""
    skus, names = lineage.items.skus, lineage.items.names
    owners = [owner_of(lineage.called[item], skus.get(names[item], "")) for item in life]
    current = next((owner for owner in owners if owner is not None), None)
    parts = defaultdict(list)
    for item, owner in zip(life, owners, strict=True):
        current = current if owner is None else owner
        parts[current].append(item)
    return list(parts.values())


def _joined(lineage: Lineage) -> "Sales":
    items, rows = lineage.items, lineage.rows
    skus = [items.skus.get(items.names[life[-1]], "") for life in rows]
    names = told_apart(_names(lineage), skus)
    row_of = np.zeros(len(items.names), dtype=np.int32)
    for row, life in enumerate(rows):
        row_of[life] = row

    def by_row(figures: Mapping[str, T]) -> dict[str, list[T]]:
        own = ([figures[items.names[item]] for item in life if items.names[item] in figures] for life in rows)
        return {name: found for name, found in zip(names, own, strict=True) if found}

    def latest(figures: Mapping[str, T]) -> dict[str, T]:
        return {name: found[-1] for name, found in by_row(figures).items()}

    units = np.zeros((len(rows), items.units.shape[1]))
    np.add.at(units, row_of, items.units)
    daily = items.daily
    if daily and items.weeks:
        _take_off_returns(units, daily, row_of, items.weeks[0].toordinal())
        # Two items' entries for one day can stay two, since entries are only ever added up.
        daily = replace(daily, product=row_of[daily.product], products=len(rows))
    return replace(
        items,
        names=names,
        units=units.round(6),
        prices=latest(items.prices),
        costs=latest(items.costs),
        skus={name: sku for name, sku in zip(names, skus, strict=True) if sku},
        takings={name: round(sum(found), 2) for name, found in by_row(items.takings).items()},
        categories=latest(items.categories),
        daily=daily,
        notes=items.notes + _notes(lineage, names) + _near_twins(names),
        lineage=lineage,
    )


def _take_off_returns(units: Floats, daily: Daily, row_of: Whole, first_day: int) -> None:
    """What came back under an old code that sold less that week comes off the new code's sales."""
    week = (daily.day - first_day) // DAYS_A_WEEK
    returned = np.isin(daily.product, daily.product[daily.units < 0])
    weeks = units.shape[1]
    cells, places = np.unique(daily.product[returned] * weeks + week[returned], return_inverse=True)
    unmatched = np.minimum(np.bincount(places, daily.units[returned]), 0)
    np.add.at(units, (row_of[cells // weeks], cells % weeks), unmatched)
    np.maximum(units, 0, out=units)


def _names(lineage: Lineage) -> list[str]:
    """A price that has changed is left out of the name, unless another product would then share it."""
    called = lineage.called
    names = [called[life[-1]] for life in lineage.rows]
    repriced = [row for row, life in enumerate(lineage.rows) if _is_repriced([called[item] for item in life])]
    if repriced:
        bare = [without_price(name) for name in names]
        uses = Counter(name.casefold() for name in bare)
        for row in repriced:
            if uses[bare[row].casefold()] == 1:
                names[row] = bare[row]
    return names


def _is_repriced(names: Sequence[str]) -> bool:
    return len(names) > 1 and len(set(map(spelling, names))) > 1


def _notes(lineage: Lineage, names: Sequence[str]) -> list[str]:
    said = defaultdict(list)
    for name, life in zip(names, lineage.rows, strict=True):
        if len(life) == 1:
            continue
        skus = list(filter(None, (lineage.items.skus.get(lineage.items.names[item]) for item in life)))
        spelt = list(dict.fromkeys(lineage.called[item] for item in life))
        quoted = [f"“{each}”" for each in spelt]
        if len(skus) > 1:
            said["A new SKU took over from an old one"].append(f"“{name}” ({', then '.join(skus)})")
        if _is_repriced(spelt):
            said["Only the price in the name changed"].append(" then ".join(quoted))
        elif len(spelt) > 1:
            said["Only the punctuation of the name differs"].append(" and ".join(quoted))
    return [f"{why}, so it is one product: {first_few(which)}." for why, which in said.items()]


def _near_twins(names: Sequence[str]) -> list[str]:
    alike = defaultdict(list)
    for name in names:
        alike[plain(name)].append(f"“{name}”")
    twins = [" and ".join(group[:2]) for letters, group in alike.items() if letters and len(group) > 1]
    return [f"Kept apart, though nearly the same: {first_few(twins)}."] if twins else []
