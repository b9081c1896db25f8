"""Changes to a shop, as forms make them. Each gives a new shop, or an error that names the field."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeVar

from ..basics import Checked, InputError, Money
from ..model import as_assortment
from ..planning import forecast_of, problem_of
from ..shop import Aims, Delivery, Figures, Override, Product, Shop, country_by_currency
from ..solvers import terms_of_shop
from .aims import aims_after, picking
from .examples import BLANK_PRODUCT
from .setting_up import steps_left, steps_made_up, with_step_done

Path = tuple[str | int, ...]
"""Where a figure stands, such as ("products", 0, "price")."""

Row = Mapping[str, object]
"""A row of a form's table, not yet checked."""

F = TypeVar("F", bound=Figures)

_AIMS = {*Aims.model_fields, "before_pick"}
_ROWS_TO_COUNT = 25
_ROOM_FOR_A_MARK = 190
_FIGURES_TO_RECOGNISE = 3
"""A row that keeps this many of a product's price, cost, stock and demand is still that product."""


class _Costs(Checked):
    weekly_costs: Money


def value_at(shop: Figures, path: Path) -> object:
    found: object = shop
    for step in path:
        found = _parts(found)[step]
    return found


def changed(shop: F, changes: Mapping[Path, object]) -> F:
    """All changes are judged together, so a new price and cost may pass each other on the way."""
    fields: dict[str, object] = dict(shop)
    for (field, *rest), value in _with_aims(shop, changes).items():
        fields[str(field)] = _with_value(fields[str(field)], rest, value)
    new = shop.of(**fields)
    if new.products is not shop.products and any(product.like for product in shop.products):
        new = new.replace(products=with_likes_followed(shop, new.products, _renamed_products(shop, new)))
    if isinstance(new, Shop):
        consequences = _after_renaming(shop, new)
        if new.currency != shop.currency and new.country == shop.country == country_by_currency(
            shop.currency
        ):
            consequences["country"] = country_by_currency(new.currency)  # it was only assumed
        if new.own_order:
            consequences["own_order"] = _own_order_of_what_is_left(shop, new)
        if new.missing:
            consequences["missing"] = steps_left(new, fields_given={str(path[0]) for path in changes})
        if consequences:
            new = new.replace(**consequences)
    check(new)
    if isinstance(new, Shop) and any(path[0] == "scenarios" for path in changes):
        check_scenarios(new)
    return new


def with_pick(shop: F, picked: Aims) -> F:
    """Follows a point of the trade-off curve. `picked` has the least limit that allows it."""
    return changed(shop, {(field,): value for field, value in picking(shop, picked).items()})


def without_pick(shop: F) -> F:
    """Back to the owner's own target, and so to their own limit."""
    own = shop.own_aims
    return changed(shop, {("service",): own.service, ("served",): own.served})


def _with_aims(shop: Figures, changes: Mapping[Path, object]) -> dict[Path, object]:
    """With all that follows from a new target or limit, in the shop or in any of its scenarios."""
    complete = dict(changes)
    for place in {path[:-1] for path in changes if path[-1] in _AIMS}:
        holder = value_at(shop, place)
        if isinstance(holder, Figures):
            given = {field: changes[*place, field] for field in _AIMS if (*place, field) in changes}
            complete |= {(*place, field): value for field, value in aims_after(holder, given).items()}
    return complete


def with_likes_followed(old: Figures, products: Sequence[Product], moved: Mapping[str, str]) -> list[Product]:
    """`moved` has the new name of each product that was renamed or merged.

    One whose model was removed takes that model's own `like`, and keeps as its own the level that it had borrowed.
    """
    before = {product.name.casefold(): product for product in old.products}
    likes = {product.name.casefold(): product.like for product in products}
    places = {moved.get(product.name, product.name): place for place, product in enumerate(old.products)}

    def followed(product: Product) -> Product:
        like, demand = product.like, product.demand
        while like.casefold() in before:
            model = before[like.casefold()]
            like = moved.get(model.name, model.name)
            if like.casefold() in likes and not (model.name in moved and _leads_to(like, product, likes)):
                break
            like = model.like
            if not (demand or product.history) and product.name in places:
                demand = forecast_of(old).levels[places[product.name]].mean
        likes[product.name.casefold()] = like
        return product.replace(like=like, demand=demand)

    return [followed(product) if product.like else product for product in products]


def _leads_to(name: str, product: Product, likes: Mapping[str, str]) -> bool:
    """A merge can close a chain of likes into a circle."""
    seen = set()
    while name and name.casefold() not in seen:
        seen.add(name.casefold())
        name = likes.get(name.casefold(), "")
    return product.name.casefold() in seen


def _after_renaming(old: Figures, new: Shop) -> dict[str, object]:
    """A renamed product keeps its log and its events, and an example that has been renamed is the owner's own."""
    renamed = _renamed_products(old, new)
    if not renamed and old.name == new.name:
        return {}
    # A part whose name is taken over gives way, or the log would have two lines under that name.
    displaced = {
        part.name: f"{part.name[:_ROOM_FOR_A_MARK]} (merged)"
        for product in new.products
        for part in product.parts
        if part.name in renamed.values()
    }
    in_the_log = displaced | renamed
    log = []
    for entry in new.log:
        lines = [line.replace(product=in_the_log.get(line.product, line.product)) for line in entry.lines]
        log.append(entry.replace(lines=lines))

    def by_new_names(units: Mapping[str, int]) -> dict[str, int]:
        return {renamed.get(name, name): figure for name, figure in units.items()}

    placed = [
        order.replace(units=by_new_names(order.units), advised=by_new_names(order.advised))
        for order in new.placed
    ]
    by_folded_name = {was.casefold(): now for was, now in renamed.items()}
    events = [
        event.replace(products=[by_folded_name.get(name.casefold(), name) for name in event.products])
        for event in new.events
    ]
    old_names = {now: was for was, now in renamed.items()}

    def known_to_the_till(product: Product) -> Product:
        if displaced and product.parts:
            parts = [part.replace(name=displaced.get(part.name, part.name)) for part in product.parts]
            product = product.replace(parts=parts)
        if product.name in old_names and (product.history or product.parts):
            return product.replace(also_called=(*product.also_called, old_names[product.name]))
        return product

    return {
        "products": [known_to_the_till(product) for product in new.products],
        "log": log,
        "placed": placed,
        "events": events,
        "sold_so_far": by_new_names(new.sold_so_far),
        "example": False,
        "made_up": None,
        "missing": steps_made_up(old) if new.example else new.missing,
    }


def _own_order_of_what_is_left(old: Figures, new: Shop) -> dict[str, int]:
    """A changed line follows its product's new name, and goes when the product does."""
    renamed = _renamed_products(old, new)
    names = {product.name for product in new.products}
    lines = {renamed.get(name, name): units for name, units in new.own_order.items()}
    return {name: units for name, units in lines.items() if name in names}


def _renamed_products(old: Figures, new: Figures) -> dict[str, str]:
    """Each name that has gone, with the fresh name that stands in its row."""
    before = [product.name for product in old.products]
    after = [product.name for product in new.products]
    if len(before) != len(after):
        return {}
    gone, fresh = set(before) - set(after), set(after) - set(before)
    return {was: now for was, now in zip(before, after, strict=True) if was in gone and now in fresh}


def check(shop: Figures) -> None:
    """Some limits show only once the weeks are laid out."""
    terms_of_shop(as_assortment(problem_of(shop)))


def check_scenarios(shop: Shop) -> None:
    for scenario in shop.scenarios:
        problem_of(scenario)


def with_forecast(shop: F, index: int, rows: Sequence[Row]) -> F:
    """A week whose `mean` or `sd` differs from the usual forecast becomes an override, and so its `costs`."""
    product = shop.products[index]
    overrides = shop.by_week(product.overrides)
    costs = shop.by_week(shop.cost_overrides)
    weeks = zip(shop.dates, forecast_of(shop).usual[index], rows, strict=False)
    for number, (day, usual, row) in enumerate(weeks, start=1):
        try:
            overrides[day] = Override.of(mean=row["mean"], sd=row["sd"])
            costs[day] = _Costs.of(weekly_costs=row["costs"]).weekly_costs
        except InputError as error:
            raise error.within(f"forecast, week {number}") from None
        if (overrides[day].mean, overrides[day].sd) == (usual.mean, usual.sd):
            del overrides[day]
        if costs[day] == shop.weekly_costs:
            del costs[day]
    return changed(shop, {("products", index, "overrides"): overrides, ("cost_overrides",): costs})


def with_product_rows(shop: Shop, rows: Sequence[Row]) -> Shop:
    """The table of products. A row keeps all that it has no column for, of the product that it names or renames."""
    known = {product.name: product for product in shop.products}
    names = [str(row["name"] or "").strip() for row in rows]
    named = set(names)
    gone = [product for product in shop.products if product.name not in named]
    products: list[Product | Row] = []
    for name, row in zip(names, rows, strict=True):
        old = known.get(name)
        if old is None:
            old = _renamed_in(row, gone)
            if old is not None:
                gone.remove(old)
        if old is not None and _shows(row, old):
            products.append(old)
            continue
        fields = {field: value for field, value in row.items() if value not in (None, "")}
        if old is not None:
            # A table shows `spoils` as a life of one week.
            fields |= {field: value for field, value in old if field not in row and field != "spoils"}
        products.append(fields)
    try:
        return changed(shop, {("products",): products})
    except InputError as error:
        raise _by_name(error, names) from None


def _by_name(error: InputError, names: Sequence[str]) -> InputError:
    """In a long table, which may be filtered, a row's number would not find it."""
    place = re.fullmatch(r"products, row (\d+)(.*)", error.field)
    if place is None or len(names) <= _ROWS_TO_COUNT:
        return error
    name = names[int(place[1]) - 1] or "the row with no name"
    return InputError(f"{name}{place[2]}", error.reason)


def _shows(row: Row, product: Product) -> bool:
    own = vars(product) | {"keeps_weeks": product.life}
    return row.items() <= own.items()


def _renamed_in(row: Row, gone: Sequence[Product]) -> Product | None:
    """A new name on a row that still has a vanished product's figures is that product, renamed."""
    for product in gone:
        same = [
            product.price == row["price"],
            product.cost == row["cost"],
            product.stock == row["stock"],
            product.demand == row["demand"],
        ]
        if sum(same) >= _FIGURES_TO_RECOGNISE:
            return product
    return None


def with_shelf_life(shop: Shop, weeks: int | None) -> Shop:
    """One answer for every product. None says that they all keep."""
    products = [product.replace(keeps_weeks=weeks, spoils=False) for product in shop.products]
    return with_step_done(changed(shop, {("products",): products}), "keeps")


def with_shelves(shop: Shop, rows: Sequence[Row]) -> Shop:
    """Each row has a product's `name`, `keeps_weeks` and `stock`."""
    named = {row["name"]: row for row in rows}
    products = []
    for product in shop.products:
        row = named.get(product.name)
        if row and (row["keeps_weeks"], row["stock"]) != (product.life, product.stock):
            try:
                product = product.replace(keeps_weeks=row["keeps_weeks"], spoils=False, stock=row["stock"])
            except InputError as error:
                raise error.within(product.name) from None
        products.append(product)
    return changed(shop, {("products",): products})


def with_deliveries(shop: Shop, rows: Sequence[Row]) -> Shop:
    coming: dict[str, list[Delivery]] = {product.name: [] for product in shop.products}
    for place, row in enumerate(rows, start=1):
        fields = dict(row)
        name = fields.pop("product", None)
        fields.pop("sold_from", None)  # it would outlast a new date
        try:
            if not isinstance(name, str) or name not in coming:
                raise InputError("product", "is empty; choose one")
            coming[name].append(Delivery.of(**fields))
        except InputError as error:
            raise error.within(f"on_order, row {place}") from None
    products = [product.replace(on_order=tuple(coming[product.name])) for product in shop.products]
    return changed(shop, {("products",): products})


def own_products(shop: Shop) -> list[Product]:
    """Those that an import keeps: not an example's, and not a fresh shop's untouched blank."""
    if shop.example:
        return []
    return [product for product in shop.products if product != BLANK_PRODUCT]


def _with_value(holder: object, path: Sequence[str | int], value: object) -> object:
    """An unchecked copy of `holder`, in plain dicts and lists along `path`, with `value` at the path's end."""
    if not path:
        return value
    step, *rest = path
    parts = _parts(holder)
    parts[step] = _with_value(parts[step], rest, value)
    if isinstance(holder, Sequence):
        return list(parts.values())
    return parts


def _parts(holder: object) -> dict[str | int, object]:
    """What `holder` holds, under the step of a path that leads to each."""
    if isinstance(holder, Checked | dict):
        return dict(holder)
    if isinstance(holder, Sequence):
        return dict(enumerate(holder))
    raise TypeError(f"a path cannot lead into {holder!r}")
