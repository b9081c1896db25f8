"""Changes to a shop, as forms make them. Each gives a new shop, or an error that names the field."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from ..model import Checked, InputError, Money, as_assortment
from ..solvers import terms_of_shop
from .document import Delivery, Figures, Override, Product, Shop
from .examples import BLANK_PRODUCT
from .to_forecast import forecast_of
from .to_problem import problem_of

Path = tuple[str | int, ...]
"""Where a figure stands, such as ("products", 0, "price")."""

F = TypeVar("F", bound=Figures)


class _Costs(Checked):
    weekly_costs: Money


def value_at(shop: Figures, path: Path) -> Any:
    found: Any = shop
    for step in path:
        found = found[step] if isinstance(step, int) else getattr(found, step)
    return found


def changed(shop: F, changes: Mapping[Path, Any]) -> F:
    """All changes are judged together, so a new price and cost may pass each other on the way."""
    fields: Any = shop
    for path, value in changes.items():
        fields = _set(fields, path, value)
    new = shop.of(**dict(fields))
    if isinstance(new, Shop):
        new = _after_renaming(shop, new)  # type: ignore[assignment]
    check(new)
    return new


def _after_renaming(old: Figures, new: Shop) -> Shop:
    """A renamed product keeps its log, and an example that has been renamed is the owner's own."""
    before, after = ([product.name for product in shop.products] for shop in (old, new))
    pairs = zip(before, after, strict=True) if len(before) == len(after) else ()
    names = {was: now for was, now in pairs if was not in after and now not in before}
    if not names and old.name == new.name:
        return new
    log = [
        entry.replace(
            lines=[line.replace(product=names.get(line.product, line.product)) for line in entry.lines]
        )
        for entry in new.log
    ]
    return new.replace(log=log, example=False)


def check(shop: Figures) -> None:
    """Some limits show only once the weeks are laid out."""
    terms_of_shop(as_assortment(problem_of(shop)))
    for scenario in shop.scenarios if isinstance(shop, Shop) else ():
        problem_of(scenario)


def with_forecast(shop: F, index: int, rows: Sequence[Mapping[str, Any]]) -> F:
    """A week whose `mean` or `sd` differs from the usual forecast becomes an override, and so its `costs`."""
    product = shop.products[index]
    overrides, costs = shop.by_week(product.overrides), shop.by_week(shop.cost_overrides)
    for number, (day, usual, row) in enumerate(
        zip(shop.dates, forecast_of(shop).usual[index], rows, strict=False)
    ):
        try:
            overrides[day] = week = Override.of(mean=row["mean"], sd=row["sd"])
            costs[day] = _Costs.of(weekly_costs=row["costs"]).weekly_costs
        except InputError as error:
            raise error.within(f"forecast, week {number + 1}") from None
        if (week.mean, week.sd) == (usual.mean, usual.sd):
            del overrides[day]
        if costs[day] == shop.weekly_costs:
            del costs[day]
    return changed(shop, {("products", index, "overrides"): overrides, ("cost_overrides",): costs})


def with_product_rows(shop: Shop, rows: Sequence[Mapping[str, Any]]) -> Shop:
    """The table of products. A row keeps the sales and open orders of the product that it names, or renames."""
    known = {product.name: product for product in shop.products}
    names = [(row["name"] or "").strip() for row in rows]
    gone = [product for product in shop.products if product.name not in names]
    products = []
    for name, row in zip(names, rows, strict=True):
        # A new name on a row that still has a vanished product's figures is that product, renamed.
        alike = (
            p for p in gone if sum(getattr(p, f) == row[f] for f in ("price", "cost", "stock", "demand")) >= 3
        )
        if not (old := known.get(name)) and (old := next(alike, None)):
            gone.remove(old)
        kept = {field: getattr(old, field) for field in ("overrides", "history", "on_order")} if old else {}
        products.append(kept | {field: value for field, value in row.items() if value not in (None, "")})
    return changed(shop, {("products",): products})


def with_deliveries(shop: Shop, rows: Sequence[Mapping[str, Any]]) -> Shop:
    coming: dict[str, list[Delivery]] = {product.name: [] for product in shop.products}
    for place, row in enumerate(rows, start=1):
        try:
            if row.get("product") not in coming:
                raise InputError("product", "is empty; choose one")
            coming[row["product"]].append(
                Delivery.of(**{k: value for k, value in row.items() if k != "product"})
            )
        except InputError as error:
            raise error.within(f"on_order, row {place}") from None
    return changed(shop, {("products", n, "on_order"): own for n, own in enumerate(coming.values())})


def own_products(shop: Shop) -> list[Product]:
    """Those that an import keeps: not an example's, and not a fresh shop's untouched blank."""
    return [] if shop.example else [product for product in shop.products if product != BLANK_PRODUCT]


def owned(shop: Shop) -> Shop:
    """An example stops being one once the owner's own products go in."""
    return shop.replace(name="My shop", example=False, suppliers=()) if shop.example else shop


def _set(holder: Any, path: Path, value: Any) -> Any:
    if not path:
        return value
    loose: Any = dict(holder) if isinstance(holder, Checked | dict) else list(holder)
    loose[path[0]] = _set(loose[path[0]], path[1:], value)
    return loose
