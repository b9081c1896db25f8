"""Keeping a large shop's log small enough to save. An old week keeps its totals, and its sales become history."""

import math

from ..basics import WEEK
from ..forecast import LEAST_WEEKS
from ..planning import ever_moved, recorded, unfitted_past
from ..shop import Entry, History, Moved, Product, Shop

MOST_LINES = 6_000
"""About 2 MB of JSON. The latest week always keeps its lines."""


def folded(shop: Shop, most_lines: int = MOST_LINES) -> Shop:
    lines = sum(len(entry.lines) for entry in shop.log)
    if lines <= most_lines or not any(entry.lines for entry in shop.log[:-1]):
        return shop
    histories = _histories(shop)
    products = [product.replace(history=histories.get(product.name)) for product in shop.products]
    still_guessed = {product.name for product in products if product.history is None}
    log = list(shop.log)
    for place, entry in enumerate(log[:-1]):
        if lines > most_lines:
            log[place] = _folded(entry, still_guessed)
            lines -= len(entry.lines) - len(log[place].lines)
    return shop.replace(products=products, log=log)


def _folded(entry: Entry, still_guessed: set[str]) -> Entry:
    """A product with too few weeks for a history keeps its line, since its forecast rests on it."""
    kept = [line for line in entry.lines if line.product in still_guessed]
    before = entry.whole_takings - entry.takings
    return entry.replace(lines=kept, folded_takings=entry.takings, folded_before=before)


def _histories(shop: Shop) -> dict[str, History]:
    """All that is known of each product's sales, by the shop's own dates."""
    log = recorded(shop)
    unknown = History(first=shop.start - WEEK, units=(None,))

    def with_history(product: Product) -> Product:
        enough = not product.history and len(log[product.name]) >= LEAST_WEEKS
        return product.replace(history=unknown) if enough else product

    products = {product.name: with_history(product) for product in shop.products}
    past = unfitted_past(shop.replace(products=list(products.values())))
    if past is None:
        return {}
    first = shop.start - past.observed.sales.shape[1] * WEEK
    histories = {}
    for row, name in enumerate(past.names):
        old = products[name].history or unknown
        moved = past.moves[row].weeks * WEEK
        weeks, end = ever_moved(shop.start, old, past.moves[row])
        histories[name] = History(
            moved=Moved(weeks=weeks, before=shop.start + end * WEEK) if weeks else None,
            first=first,
            units=tuple(None if math.isnan(units) else units for units in past.observed.sales[row].tolist()),
            sold_out=tuple(past.observed.sold_out[row].nonzero()[0].tolist()),
            period_days=tuple(past.observed.period_days[row].tolist()),
            rulings=tuple(ruling.replace(week=ruling.week + moved) for ruling in old.rulings),
        )
    return histories
