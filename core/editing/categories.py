"""Setting the shelf life, margin, supplier, lead time or limits of a whole category in one step."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from ..basics import InputError
from ..dues import cost_at_margin, net_price
from ..shop import Figures, Product, Shop
from .edit import Row, changed
from .line_rules import NO_RULES, ruled

SEVERAL = "(several)"
"""Stands for a setting in which a category's products differ."""
NO_CATEGORY = "No category"

_SETTINGS = ("keeps_weeks", "margin", "supplier", "lead_time", *NO_RULES)
_MARGIN_DECIMALS = 2
_IF_EMPTIED: dict[str, object] = {"supplier": "", "lead_time": 0, "last_sale": "", "like": ""}

T = TypeVar("T")


class Category(NamedTuple):
    category: str
    """Empty for the products that have none."""
    products: int
    keeps_weeks: int | str | None
    margin: float
    """Of its usual takings without tax, to a whole per cent."""
    supplier: str
    lead_time: int | str
    reorder: str
    """Like `last_sale` it is text, since a table's tick or date could not say that the products differ."""
    last_sale: str
    min_stock: int | str | None
    max_stock: int | str | None
    like: str


def by_category(filed: Iterable[tuple[str, T]]) -> dict[str, list[T]]:
    """In the order of the alphabet, with no category last. Spellings that differ only in case are one."""
    spellings: dict[str, str] = {}
    groups = defaultdict(list)
    for category, thing in filed:
        groups[spellings.setdefault(category.casefold(), category)].append(thing)
    return {name: groups[name] for name in sorted(groups, key=lambda name: (not name, name.casefold()))}


def categories_of(shop: Figures) -> list[Category]:
    groups = by_category((product.category, product) for product in shop.products)
    return [
        Category(
            category=name,
            products=len(products),
            keeps_weeks=_shared([product.life for product in products]),
            margin=_margin(shop, products),
            supplier=_shared([product.supplier for product in products]),
            lead_time=_shared([product.lead_time for product in products]),
            reorder=_shared(["yes" if product.reorder else "no" for product in products]),
            last_sale=_shared([str(product.last_sale or "") for product in products]),
            min_stock=_shared([product.min_stock or None for product in products]),
            max_stock=_shared([product.max_stock for product in products]),
            like=_shared([product.like for product in products if not _is_the_model(product, products)]),
        )
        for name, products in groups.items()
    ]


def with_category_rows(shop: Shop, rows: Sequence[Row]) -> Shop:
    """Each row names its `category`. A setting that differs from `categories_of` goes to all of its products."""
    as_they_are = {each.category.casefold(): each._asdict() for each in categories_of(shop)}
    wanted = {}
    for row in rows:
        key = str(row["category"]).casefold()
        if key in as_they_are:
            wanted[key] = _new_settings(row, as_they_are[key])
    products = []
    for product in shop.products:
        settings = wanted.get(product.category.casefold())
        try:
            products.append(_with_settings(shop, product, settings) if settings else product)
        except InputError as error:
            raise error.within(f"{product.category or NO_CATEGORY}, {product.name}") from None
    return changed(shop, {("products",): products})


def checked_margin(margin: object) -> float:
    if not isinstance(margin, int | float) or not 0 < margin < 1:
        raise InputError("margin", "must be above 0% and below 100%, such as 40")
    return margin


def _new_settings(row: Row, now: Row) -> dict[str, object]:
    given = {field: row[field] for field in _SETTINGS if field in row}
    given |= {field: empty for field, empty in _IF_EMPTIED.items() if field in given and given[field] is None}
    new = {field: value for field, value in given.items() if value not in (now[field], SEVERAL)}
    if "margin" in new:
        try:
            checked_margin(new["margin"])
        except InputError as error:
            raise error.within(str(row["category"]) or NO_CATEGORY) from None
    return new


def _with_settings(shop: Shop, product: Product, settings: Mapping[str, object]) -> Product:
    fields = dict(settings)
    if "keeps_weeks" in fields:
        fields["spoils"] = False
    if "margin" in fields:
        fields["cost"] = cost_at_margin(net_price(shop, product), checked_margin(fields.pop("margin")))
    if "reorder" in fields:
        fields["reorder"] = fields["reorder"] != "no"
    if fields.get("last_sale") == "":
        fields["last_sale"] = None
    if str(fields.get("like")).strip().casefold() == product.name.casefold():  # the others are like this one
        fields["like"] = ""
    return ruled(product, fields)


def _is_the_model(product: Product, products: Sequence[Product]) -> bool:
    """Whether its category's other products are like it. The first and the last speak for them."""
    return product.name.casefold() in (products[0].like.casefold(), products[-1].like.casefold())


def _shared(values: Sequence[T]) -> T | str:
    return values[0] if len(set(values)) == 1 else SEVERAL


def _margin(shop: Figures, products: Sequence[Product]) -> float:
    """Where nothing has sold, each product counts once."""
    any_sold = any(product.demand for product in products)
    weighted = [(product, product.demand if any_sold else 1) for product in products]
    takings = sum(net_price(shop, product) * units for product, units in weighted)
    costs = sum(product.cost * units for product, units in weighted)
    return round(1 - costs / takings, _MARGIN_DECIMALS)
