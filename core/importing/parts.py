"""A product's parts: the other codes and names whose sales count as its own.

Each part keeps its share of the sales, so that it can be split off again with them.
"""

from collections.abc import Collection, Mapping, Sequence
from datetime import date

from ..basics import WEEK, cached_property
from ..editing import rewritten
from ..forecast import LEAST_WEEKS, weeks_covered
from ..planning import recorded
from ..readers import Item, Sales, items_in, sku_key, stem
from ..shop import History, Label, Product, Shop, Unplanned, WeekSold, label_of, weeks_of
from .matching import spelt_alike

Weeks = dict[date, float]
"""Units sold, under the first day of each of the shop's weeks that is known."""

_LONGEST_NAME = 200
_FEW_NEW_CODES = 3


class KnownSales:
    """What each product or part has sold, by its history and the week log."""

    def __init__(self, shop: Shop) -> None:
        self._start, self._products, self._log = shop.start, shop.products, recorded(shop)

    def of(self, product: Product) -> Weeks:
        return self.imported(product) | self.logged(product)

    def imported(self, product: Product | Unplanned) -> Weeks:
        history = product.history
        weeks = zip(history.days, history.units, strict=True) if history else ()
        return {self.week_of(day): units for day, units in weeks if units is not None}

    def logged(self, product: Product) -> Weeks:
        return {self.week_of(day): product.sold_in(day, line) for day, line in self._log[product.name]}

    def beside_log(self, product: Product, more: Weeks) -> dict[date, float]:
        """The product's own, with `more` sold in the weeks that it has in the log."""
        days = (day for day, _ in self._log[product.name])
        beside = {day: product.beside_log.get(day, 0) + more.get(self.week_of(day), 0) for day in days}
        return {day: units for day, units in beside.items() if units}

    def with_more(self, product: Product, more: Weeks) -> Product:
        """A week that was not known for it is one in which it sold nothing else."""
        imported, logged = self.imported(product), self.logged(product)
        weeks = {
            week: imported.get(week, 0) + units
            for week, units in more.items()
            if week in imported or week not in logged
        }
        history = product.history and self.with_weeks(product.history, weeks)
        return product.replace(history=history, beside_log=self.beside_log(product, more))

    def with_weeks(self, history: History | None, weeks: Weeks) -> History | None:
        """`weeks` replace those that it has. Unlike a product's, a part's history may be too short to forecast from."""
        if not weeks:
            return history
        known = dict(weeks_of(history, self._start))
        for day, units in weeks.items():
            week = (day - self._start) // WEEK
            known[week] = WeekSold(
                units, known[week].period_days if week in known else self._spread.get(week, 0)
            )
        return rewritten(history, known, self._start)

    @cached_property
    def _spread(self) -> dict[int, int]:
        """The weeks that the shop knows as shares of a longer report, each with that report's days."""
        histories = (each.history for each in self._products if each.history and each.history.period_days)
        return {
            week: sold.period_days
            for history in histories
            for week, sold in weeks_of(history, self._start).items()
        }

    def own_share(self, product: Product) -> Weeks:
        """Without its parts'."""
        weeks = self.of(product)
        for part in product.parts:
            weeks = less(weeks, self.of(part))
        return weeks

    def week_of(self, day: date) -> date:
        return self._start + round((day - self._start) / WEEK) * WEEK


def less(weeks: Weeks, share: Weeks) -> Weeks:
    return {week: max(0, round(units - share.get(week, 0), 6)) for week, units in weeks.items()}


def is_enough(history: History | None) -> bool:
    """For a forecast."""
    if history is None:
        return False
    known = sum(units is not None for units in history.units)
    return weeks_covered(known, max(history.period_days, default=0)) >= LEAST_WEEKS


def name_beside(taken: Collection[str], label: Label) -> str:
    """`taken` are in lower case."""
    name, number = label.name[:_LONGEST_NAME], 1 if label.sku else 2
    while name.casefold() in taken:
        mark = f" ({label.sku})" if number == 1 else f" ({number})"
        name = (label.name[: max(_LONGEST_NAME - len(mark), 1)] + mark)[:_LONGEST_NAME]
        number += 1
    return name


def newcomers(shop: Shop, sales: Sales, rows: Mapping[str, Sequence[int]]) -> dict[str, list[Label]]:
    """For each product, the codes and names among its `rows` of the export that it has not gone by before."""
    products = {product.name: product for product in shop.products}
    found = {
        name: [label_of(item) for item in items if _place_of(item, products[name]) is None]
        for name, items in _items_of(shop, sales, rows).items()
    }
    return {name: labels for name, labels in found.items() if labels}


def with_parts_followed(
    shop: Shop,
    sales: Sales,
    rows: Mapping[str, Sequence[int]],
    days: Mapping[int, date],
    others: Sequence[Unplanned],
) -> Shop:
    """After an export's sales have gone into the shop: each newcomer becomes a part, and each part gets its share.

    `rows` are each product's in the export, and `days` has the first day of each of its weeks that went in.
    A newcomer that was among `others` while the old stock ran out brings its sales of those weeks.
    """
    items, sold = _items_of(shop, sales, rows), KnownSales(shop)
    weeks = {column: sold.week_of(day) for column, day in days.items()}
    earlier = {label_of(other).key: other for other in others}
    products = [
        _followed(product, items[product.name], weeks, sold, earlier) if product.name in items else product
        for product in shop.products
    ]
    return shop.replace(products=products)


def _items_of(shop: Shop, sales: Sales, rows: Mapping[str, Sequence[int]]) -> dict[str, list[Item]]:
    """Each product's, the one that stands for it first. Codes that are mostly unknown are of some other kind."""
    products = {product.name: product for product in shop.products}
    items = {
        name: [item for row in own for item in reversed(items_in(sales, row))]
        for name, own in rows.items()
        if name in products and own
    }
    coded = [name for name, own in items.items() if len(own) == 1 and own[0].sku and products[name].sku]
    unknown = [name for name in coded if _place_of(items[name][0], products[name]) is None]
    if len(unknown) > max(_FEW_NEW_CODES, len(coded) / 2):
        items |= {name: [items[name][0]._replace(sku="")] for name in unknown}
    return items


def _place_of(item: Item, product: Product) -> int | None:
    """0 for the product itself, from 1 for its parts, and None for a newcomer."""
    members = [product, *product.parts]
    for place, member in enumerate(members):
        if item.sku and sku_key(item.sku) == sku_key(member.sku):
            return place
    for place, member in enumerate(members):
        names = (member.name, *member.also_called)
        if not (item.sku and member.sku) and any(spelt_alike(item.name, name) for name in names):
            return place
    return None


def _followed(
    product: Product,
    items: Sequence[Item],
    weeks: Mapping[int, date],
    sold: KnownSales,
    earlier: Mapping[tuple[str, str], Unplanned],
) -> Product:
    new = [item for item in items if _place_of(item, product) is None]
    new_code = _new_code(items, product)
    if new_code:
        old = as_a_part(product, label_of(product)).replace(
            history=sold.with_weeks(None, sold.own_share(product))
        )
        product = product.replace(sku=new_code, parts=(*product.parts, old))
    for item in new:
        other = earlier.get(label_of(item).key)
        known = sold.imported(other) if other else {}
        brought = {week: units for week, units in known.items() if week not in weeks.values()}
        if _place_of(item, product) is None:
            part = as_a_part(product, label_of(item)).replace(history=sold.with_weeks(None, brought))
            product = product.replace(parts=(*product.parts, part))
        if brought:
            product = sold.with_more(product, brought)
    places = [_place_of(item, product) for item in items]
    members = []
    for place, member in enumerate([product, *product.parts]):
        own = [item for item, its in zip(items, places, strict=True) if its == place]
        member = _also_known_as(member, [item.name for item in own])
        if place:
            share = {week: float(sum(item.units[column] for item in own)) for column, week in weeks.items()}
            member = member.replace(history=sold.with_weeks(member.history, share))
        members.append(member)
    return members[0].replace(parts=tuple(members[1:])) if product.parts else members[0]


def _also_known_as(product: Product, names: Sequence[str]) -> Product:
    """By these the next export finds the product."""
    known = {name.casefold() for name in (product.name, label_of(product).bare_name, *product.also_called)}
    new = {
        name.casefold(): name for name in names if name.casefold() not in known and len(name) <= _LONGEST_NAME
    }
    return product.replace(also_called=(*product.also_called, *new.values())) if new else product


def _new_code(items: Sequence[Item], product: Product) -> str:
    """The SKU that has taken over from the product's own, if one has."""
    names = (label_of(product).bare_name, *product.also_called)
    for item in items if product.sku else ():
        place = _place_of(item, product)
        if place == 0:
            break
        if place is None and item.sku and stem(label_of(item).bare_name) in map(stem, names):
            return item.sku
    return ""


def as_a_part(product: Product, label: Label) -> Product:
    """With the product's terms, and nothing else of its own."""
    name = name_beside({each.name.casefold() for each in (product, *product.parts)}, label)
    terms = product.replace(
        stock=0, demand=0, sd=None, history=None, on_order=(), overrides={}, beside_log={}
    )
    return terms.replace(name=name, sku=label.sku, also_called=(), parts=(), like="")
