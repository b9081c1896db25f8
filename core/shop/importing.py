"""Putting a file's weekly sales into the shop. Nothing else from the file is kept."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

import numpy as np

from ..forecast import LEAST_WEEKS
from ..model import Floats, InputError
from ..readers import Sales
from .document import WEEK, History, Product, Ruling, Shop, TakenAs
from .edit import changed, own_products, owned
from .to_forecast import forecast_of


def with_sales(shop: Shop, sales: Sales, units: Floats, picks: Sequence[Mapping[str, object]]) -> Shop:
    """Each pick has the `name` in the file and any product fields. `into` names a product that takes its sales.

    A product of the same name takes them too. Otherwise it is added, and an example's products make way.
    """
    if not picks:
        raise InputError("products", "none has a cost; give a price and a cost for at least one")
    start = shop.start
    if sales.weeks and shop.example:  # an owner's own calendar stays, or a paid bill could fall due again
        start -= timedelta((start.weekday() - sales.weeks[0].weekday()) % 7)
    first = sales.weeks[0] if sales.weeks else start - units.shape[1] * WEEK
    products = {product.name.casefold(): product for product in shop.products}
    kept = {product.name.casefold(): product for product in own_products(shop)}
    for pick in picks:
        fields = dict(pick)
        name = str(pick["name"])
        row = units[sales.index(name)]
        key = str(fields.pop("into", None) or name).casefold()
        old = products.get(key)
        try:
            fields["history"] = _merged(old.history if old and sales.weeks else None, first, row)
            if old:
                kept[key] = old.replace(**fields | {"name": old.name})
            else:
                kept[key] = Product.of(**fields, demand=round(float(np.nanmean(row)), 2))
        except InputError as error:
            raise error.within(name) from None
    return changed(owned(shop), {("products",): list(kept.values()), ("start",): start})


def without_history(shop: Shop, index: int) -> Shop:
    """The forecast for this week stays, as a figure to type over."""
    week, path = forecast_of(shop).usual[index][0], ("products", index)
    return changed(shop, {(*path, "history"): None, (*path, "demand"): week.mean, (*path, "sd"): week.sd})


def with_ruling(shop: Shop, index: int, week: date, taken_as: TakenAs | None) -> Shop:
    """None leaves the week to the forecast's judgement again."""
    history = shop.products[index].history
    if history is None:
        raise InputError("sales", "this product has none to rule on; import them first")
    rulings = [ruling for ruling in history.rulings if round((ruling.week - week) / WEEK)]
    if taken_as:
        rulings.append(Ruling(week=week, taken_as=taken_as))
    return changed(shop, {("products", index, "history", "rulings"): rulings})


def _merged(old: History | None, first: date, units: Floats) -> History:
    """A newer file replaces the weeks that it covers, and the others stay."""
    weeks = {n: value for n, value in enumerate(units.tolist()) if not np.isnan(value)}
    offset = round((old.first - first) / WEEK) if old else 0
    if old:
        weeks = {offset + n: value for n, value in enumerate(old.units) if value is not None} | weeks
    if len(weeks) < LEAST_WEEKS:
        raise InputError(
            "sales", f"cover {len(weeks)} full weeks, and a forecast needs {LEAST_WEEKS}; export more"
        )
    low, high = min(weeks), max(weeks)
    return History(
        first=first + low * WEEK,
        units=tuple(weeks.get(n) for n in range(low, high + 1)),
        sold_out=tuple(offset + n - low for n in (old.sold_out if old else ())),
        rulings=old.rulings if old else (),
    )
