"""Putting a product list, an export's weekly sales, or both, into the shop. Nothing else from them is kept."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..basics import InputError
from ..editing import changed, own_products, owned
from ..planning import unplanned
from ..readers import Sales
from ..shop import Shop
from .matching import as_the_shop_has_them, joined_products
from .merging import with_kept_apart, with_unsold_merged
from .offering import aligned, import_of
from .offers import Choices, Held, Import
from .parts import with_parts_followed
from .unplanned_sales import week_starts, with_other_trade


def with_import(shop: Shop, found: Import) -> Shop:
    """`found` is the `import_of` this shop. What is sold and not planned becomes other trade."""
    if not found.planned:
        raise _why_nothing(found)
    products = {product.name: product for product in own_products(shop)}
    products.update((offer.name, offer.product) for offer in found.offers if offer.product)
    fields = {"products": list(products.values()), "suppliers": found.suppliers, "start": found.start}
    new = with_kept_apart(owned(shop).replace(**fields), found.choices.apart)
    sales = found.sales
    # A lone column of figures has no name worth keeping.
    if sales and (len(sales.names) > 1 or sales.lineage):
        new = _with_parts(new, sales, found)
    new = with_unsold_merged(new, {offer.name: offer.joined.merged_unsold for offer in found.planned})
    if sales and len(sales.names) > 1:  # one product's sales say nothing of the rest of the trade
        prices = {
            sales.names[row]: offer.price
            for offer in found.offers
            for row in offer.joined.sold
            if offer.price
        }
        new = with_other_trade(new, sales, prices)
    if _all_prices_are_net(shop, found):  # so that a rate which is given later does not come off them again
        new = new.replace(tax=new.tax.replace(included=False))
    return changed(new, {})


def _with_parts(shop: Shop, sales: Sales, found: Import) -> Shop:
    units = sales.history(found.choices.keep_partial, found.choices.keep_closed)[0]
    days = week_starts(shop, sales)
    used = {column: days[column] for column in np.flatnonzero(~np.isnan(units)).tolist()}
    products = [offer.joined for offer in found.planned]
    # A product without a history has taken over that of its other trade already.
    counted = {each.other.name for each in products if each.other and not (each.saved and each.saved.history)}
    others = [other for other in unplanned(shop) if other.name not in counted]
    return with_parts_followed(shop, sales, {each.name: each.sold for each in products}, used, others)


def _all_prices_are_net(shop: Shop, found: Import) -> bool:
    from_the_export_alone = found.listed is None and not own_products(shop)
    return bool(from_the_export_alone and found.sales and found.sales.account.tax and not shop.tax.rate)


def with_sales_unplanned(shop: Shop, sales: Sales) -> Shop:
    """For an export whose costs are still to come: all of it is other trade until they do."""
    return changed(with_other_trade(aligned(shop, sales), sales), {})


def with_sales(shop: Shop, sales: Sales, pick: Mapping[str, object], choices: Choices | None = None) -> Shop:
    """Plans one product of an export. `pick` has its `name` there, and any of a product's fields.

    Its `into` names a product of the shop that takes the sales.
    """
    fields, sales = dict(pick), as_the_shop_has_them(shop, sales)
    row = sales.index(str(fields.pop("name")))
    products = joined_products(own_products(shop), unplanned(shop), (), sales, shop.kept_apart)
    name = next(product.name for product in products if row in product.sold)
    into = str(fields.pop("into", None) or name)
    others = {product.name for product in products if product.saved or product.sold} - {into}
    choices = replace(choices or Choices(), typed={into: fields}, merges={name: into}, left_out=others)
    found = import_of(shop, sales=sales, choices=choices)
    if Held.NO_COST in found.held:
        raise InputError("cost", "is empty; enter a value").within(into)
    return with_import(shop, found)


def _why_nothing(found: Import) -> InputError:
    held = found.held
    if Held.FAULT in held and found.first_fault:
        return found.first_fault
    if Held.NO_COST in held:
        return InputError("margin", "is needed, since no product has a cost; give it, or give some costs")
    if Held.NO_PRICE in held:
        return InputError("price", "is not known for any product; give a price and a cost for at least one")
    return InputError("products", "none is chosen; choose at least one")
