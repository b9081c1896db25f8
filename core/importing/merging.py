"""Making one product of two that the shop has, and two of one.

Closed weeks stay in the log as they were, so that its money still adds up. Only the forecast sees them otherwise.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..basics import PENNY_DECIMALS, Checked, InputError, Units
from ..editing import changed, own_products, with_likes_followed
from ..planning import forecast_of, usual_units
from ..readers import stem
from ..shop import Delivery, Label, Placed, Product, Shop, TillName, label_of
from .matching import Joined, twin_key
from .parts import KnownSales, Weeks, as_a_part, is_enough, less, name_beside


class _Count(Checked):
    stock: Units


def with_merged(shop: Shop, name: str, into: str) -> Shop:
    """`into` keeps its name, price and terms, and takes the other's sales, stock and orders."""
    gone, kept = product_named(shop, name), product_named(shop, into)
    if gone is kept:
        raise InputError("product", "cannot be merged with itself; choose two different ones")
    is_awaited = any(delivery.status != "done" for delivery in gone.on_order)
    if is_awaited and gone.supplier.casefold() != kept.supplier.casefold():
        raise InputError(
            name, f"is on order from another supplier than {into}'s; merge them once those goods have come"
        )
    gone, kept = (_with_guess_refined(shop, product) for product in (gone, kept))
    merged = _with_sales_of(KnownSales(shop), gone, kept).replace(
        stock=kept.stock + gone.stock, on_order=(*kept.on_order, *gone.on_order)
    )
    events = [
        event.replace(
            products=list(dict.fromkeys(into if _same(each, name) else each for each in event.products))
        )
        for event in shop.events
    ]
    placed = [
        order.replace(units=_added(order.units, name, into), advised=_added(order.advised, name, into))
        for order in shop.placed
    ]
    products = [merged if each.name == into else each for each in shop.products if each.name != name]
    new = shop.replace(
        products=with_likes_followed(shop, products, {name: into}),
        events=events,
        placed=placed,
        own_order=_added(shop.own_order, name, into),
        sold_so_far=_added(shop.sold_so_far, name, into),
    )
    return changed(new, {})


def with_unsold_merged(shop: Shop, merges: Mapping[str, Sequence[Joined]]) -> Shop:
    """By product, what an import merged into it from a list or from other trade. Their stock is in it already."""
    if not any(merges.values()):
        return shop
    sold, products = KnownSales(shop), []
    for product in shop.products:
        for gone in merges.get(product.name, ()):
            part = as_a_part(product, Label(gone.name, gone.sku))
            if gone.other:
                history = gone.other.history if is_enough(gone.other.history) else None
                part = part.replace(history=history, demand=round(usual_units(gone.other), PENNY_DECIMALS))
            product = _with_sales_of(sold, part, product)
        products.append(product)
    return shop.replace(products=products)


def with_split(shop: Shop, name: str, part_name: str, stock: object = None) -> Shop:
    """The part leaves with its own sales and `stock`, and no import joins the two again.

    Left out, the stock is `stock_of_part`.
    """
    whole = product_named(shop, name)
    part = next((each for each in whole.parts if each.name == part_name), None)
    if part is None:
        raise InputError(part_name, f"is no longer part of {name}; look at the list again")
    units = stock_of_part(whole, part) if stock is None else _Count.of(stock=stock).stock
    if units > whole.stock:
        raise InputError("stock", f"is more than the {whole.stock:,} that both have; give a share of that")
    rest, own = _without_sales_of(KnownSales(shop), part, whole)
    awaited, others = _shared_out(whole.on_order, part.on_order)
    new_name = name_beside({product.name.casefold() for product in shop.products}, label_of(part))
    rest = rest.replace(stock=whole.stock - units, on_order=others)
    own = own.replace(name=new_name, stock=units, on_order=awaited)
    products = [
        each for product in shop.products for each in ([rest, own] if product is whole else [product])
    ]
    events = [
        event.replace(products=(*event.products, new_name))
        if any(_same(each, name) for each in event.products)
        else event
        for event in shop.events
    ]
    new = shop.replace(
        products=products, events=events, placed=[_with_line_of(own, name, order) for order in shop.placed]
    )
    return changed(with_kept_apart(new, [label_of(part), label_of(whole)]), {})


def stock_of_part(whole: Product, part: Product) -> int:
    """What it brought, as far as that is still there."""
    return min(part.stock, whole.stock)


def with_kept_apart(shop: Shop, labels: Iterable[Label]) -> Shop:
    names = [TillName(name=name, sku=sku) for name, sku in labels]
    return shop.replace(kept_apart=tuple(dict.fromkeys([*shop.kept_apart, *names]))) if names else shop


def look_alikes(shop: Shop) -> list[list[str]]:
    """Products whose names differ only in a SKU, a price or their spelling, but for those that the owner split."""
    apart = {label_of(name).key for name in shop.kept_apart}
    alike = defaultdict(list)
    for product in own_products(shop):
        alike[twin_key(stem(label_of(product).bare_name))].append(product)
    return [
        [product.name for product in group]
        for key, group in alike.items()
        if key and len(group) > 1 and not all(label_of(product).key in apart for product in group)
    ]


def product_named(shop: Shop, name: str) -> Product:
    product = next((each for each in shop.products if each.name == name), None)
    if product is None:
        raise InputError(name, "is not among your products; choose another")
    return product


def _with_guess_refined(shop: Shop, product: Product) -> Product:
    """Closed weeks refine a typed figure only until it changes, as it is about to."""
    if product.history:
        return product
    return product.replace(demand=forecast_of(shop).levels[shop.products.index(product)].mean)


def _with_sales_of(sold: KnownSales, gone: Product, kept: Product) -> Product:
    more = sold.of(gone)
    both = sold.with_more(kept, more)
    if gone.history and not kept.history:
        both = both.replace(history=sold.with_weeks(None, more))
    alone = gone
    for part in gone.parts:
        alone, _ = _without_sales_of(sold, part, alone)
    return both.replace(
        demand=round(kept.demand + gone.demand, PENNY_DECIMALS),
        sd=None
        if kept.sd is None or gone.sd is None
        else round(math.hypot(kept.sd, gone.sd), PENNY_DECIMALS),
        parts=_named_apart(kept, [alone, *gone.parts]),
    )


def _named_apart(kept: Product, new: Iterable[Product]) -> list[Product]:
    parts = list(kept.parts)
    for part in new:
        name = name_beside({each.name.casefold() for each in (kept, *parts)}, label_of(part))
        parts.append(
            part.replace(name=name, like="")
        )  # its model may be gone by the time that it is split off
    return parts


def _without_sales_of(sold: KnownSales, part: Product, whole: Product) -> tuple[Product, Product]:
    """What is left of the whole, and the part as a product."""
    share = sold.of(part)
    left = less(sold.imported(whole), share)
    demand = part.demand or _mean(share)
    was_typed = part.demand and not any(left.values())  # all the history came with the merge
    has_spreads = whole.sd is not None and part.sd is not None
    rest = whole.replace(
        history=None if was_typed else sold.with_weeks(whole.history, left),
        beside_log=sold.beside_log(whole, {week: -units for week, units in share.items()}),
        demand=max(0, round(whole.demand - demand, PENNY_DECIMALS)),
        sd=_spread_left(whole.sd or 0, part.sd or 0) if has_spreads else whole.sd,
        parts=[each for each in whole.parts if each is not part],
    )
    return rest, part.replace(demand=demand, history=part.history if is_enough(part.history) else None)


def _mean(weeks: Weeks) -> float:
    return round(sum(weeks.values()) / len(weeks), PENNY_DECIMALS) if weeks else 0


def _spread_left(whole: float, part: float) -> float:
    return round(math.sqrt(max(whole**2 - part**2, 0)), PENNY_DECIMALS)


def _shared_out(
    on_order: Iterable[Delivery], brought: Iterable[Delivery]
) -> tuple[list[Delivery], list[Delivery]]:
    """The deliveries that a part brought and that are still awaited, even if their date moved, and the others."""
    own, others = [], list(on_order)
    for old in brought:
        same = [
            each
            for each in others
            if (each.placed, each.units, each.cost) == (old.placed, old.units, old.cost)
        ]
        if same:
            own.append(same[-1])
            others.remove(same[-1])
    return own, others


def _with_line_of(part: Product, whole: str, order: Placed) -> Placed:
    moved = min(
        sum(each.units for each in part.on_order if each.placed == order.week), order.units.get(whole, 0)
    )
    if not moved:
        return order
    units = order.units | {whole: order.units[whole] - moved, part.name: moved}
    return order.replace(units={name: number for name, number in units.items() if number})


def _added(units: Mapping[str, int], name: str, into: str) -> dict[str, int]:
    lines = dict(units)
    if name in lines:
        lines[into] = lines.get(into, 0) + lines.pop(name)
    return lines


def _same(name: str, other: str) -> bool:
    return name.casefold() == other.casefold()
