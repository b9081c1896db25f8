"""What an import does with each product, in words. None goes unmentioned."""

from collections.abc import Iterable, Sequence
from statistics import median

from ...basics import as_percent, counted, first_few
from ...importing import Held, Import, Offer, Remark, best_first, joined_by_sku_alone
from ...limits import MAX_PRODUCTS
from .merges import newcomers_in_words

_MOST_NAMED = 6
_PRICE_GAP = 0.04
"""Listed prices that are this much above those charged look like prices with tax."""

_WHY = {
    Held.FAULT: "a figure needs mending",
    Held.NO_PRICE: "no price is known",
    Held.NO_COST: "no cost is known",
    Held.NOT_LISTED: "not in the product list",
    Held.BY_CHOICE: "not chosen",
    Held.OVER_THE_LIMIT: f"over the limit of {MAX_PRODUCTS:,} products, and the smallest sellers",
}
_REMARKS = {
    Remark.USUAL_PRICE: "Your usual price stands in for the price of {products}",
    Remark.COST_FROM_MARGIN: "A margin of {margin} gave the cost of {products}",
    Remark.COST_FROM_CATEGORY: "Your margins by category gave the cost of {products}",
    Remark.OWN_TAX_RATE: "The export shows another tax rate than the shop's, which is used, for {products}",
    Remark.NO_STOCK: "The stock of {products} is not known and was taken as 0, so count it before you order",
    Remark.NO_SALES: "No sales are known for {products}, so none will be ordered until there are some",
    Remark.NOT_IN_THE_EXPORT: "The export has no sales of {products}, so their earlier forecast stands",
    Remark.FEW_WEEKS: "The export has too few weeks, so the list's weekly sales stand for {products}",
    Remark.LEAST_LIFTED: "A stopped product keeps no least on the shelf, so there is none for {products}",
    Remark.STILL_STOPPED: "You have stopped ordering {products} of this list, and that stands",
    Remark.LIKE_UNKNOWN: "“Like” names no other planned product, and was not taken, for {products}",
}
_GUESSES = (Remark.USUAL_PRICE, Remark.COST_FROM_MARGIN, Remark.COST_FROM_CATEGORY, Remark.NO_STOCK)


def import_summary(found: Import) -> str:
    planned, offers = found.planned, found.offers
    if len(planned) == len(offers):
        return f"Planning {counted(len(planned), 'products')}."
    said = f"Planning {len(planned):,} of {counted(len(offers), 'products')}."
    rest = [offer for offer in offers if offer.held and not offer.joined.saved]
    sold = [offer for offer in rest if offer.joined.sold or offer.joined.other]
    other_trade = sum(1 for offer in sold if offer.price)
    uncounted = len(rest) - other_trade
    if other_trade:
        said += f" The takings of {other_trade:,} more count as other trade."
    if uncounted:
        said += f" Any takings of {counted(uncounted, 'products')} are not counted."
    return said


def import_done(found: Import) -> str:
    """For the page that follows an import, where the guesses in it still matter."""
    return " ".join([import_summary(found), *(f"{said}." for said in _remarks(found, _GUESSES))])


def import_notes(found: Import) -> list[str]:
    """What is not planned comes first, and then what was assumed and what did not match."""
    notes = []
    for why, offers in found.held.items():
        for done, saved in (("Not planned", False), ("Left unchanged", True)):
            names = [_with_fault(offer) for offer in offers if bool(offer.joined.saved) == saved]
            if names:
                notes.append(f"{done}, {counted(len(names), 'products')} ({_WHY[why]}): {_few(names)}.")
    notes += [f"{said}: {_few(names)}." for said, names in _remarks(found, _REMARKS).items()]
    return [*notes, *_about_stopping(found), *_about_the_join(found), *_about_prices(found)]


def _about_stopping(found: Import) -> list[str]:
    notes = []
    left_out = found.held.get(Held.BY_CHOICE, [])
    if any(not offer.joined.saved and (offer.joined.sold or offer.joined.other) for offer in left_out):
        notes.append(
            "A product that is not chosen goes on earning as other trade, as if you still bought it. If you have "
            "stopped buying it, use it and untick Reorder: it then earns only what its stock can."
        )
    off_sale = found.listed.off_sale if found.listed else ()
    names, skus = {row.name.casefold() for row in off_sale}, {row.sku for row in off_sale}
    ordered = [
        product.name
        for product in (
            *found.untouched,
            *(offer.product for offer in found.offers if not offer.joined.listed),
        )
        if product and product.reorder and (product.name.casefold() in names or product.sku in skus)
    ]
    if ordered:
        notes.append(
            f"The list has these as not on sale, but they are still ordered until you stop them: {_few(ordered)}."
        )
    return notes


def what_becomes_of(offer: Offer) -> str:
    """For a table's cell."""
    if offer.fault:
        return f"No: {offer.fault}"
    return f"No: {_WHY[offer.held]}" if offer.held else "Yes"


def twins_in_words(found: Import) -> str:
    pairs = [f"“{name}” and “{into}”" for name, into in found.twins.items()]
    return f"These may be one product: {_few(pairs)}."


def _remarks(found: Import, remarks: Iterable[Remark]) -> dict[str, list[str]]:
    """Each that applies, in words, with its products."""
    planned, margin = best_first(found.planned), as_percent(found.choices.margin or 0)
    said = {}
    for remark in remarks:
        names = [offer.name for offer in planned if remark in offer.remarks]
        if names:
            said[_REMARKS[remark].format(margin=margin, products=counted(len(names), "products"))] = names
    return said


def _few(names: Sequence[str]) -> str:
    return first_few(names, _MOST_NAMED)


def _with_fault(offer: Offer) -> str:
    if offer.fault is None:
        return offer.name
    row = f"row {offer.joined.listed.line}, " if offer.joined.listed else ""
    return f"{offer.name} ({row}{offer.fault})"


def _about_the_join(found: Import) -> list[str]:
    lists = {
        "Joined by SKU under another name": [
            f"“{name}” to “{into}”" for name, into in joined_by_sku_alone(found).items()
        ],
        "Merged": [f"“{name}” into “{offer.name}”" for offer in found.offers for name in offer.joined.merged],
        "Kept apart, as you chose": [f"“{label.in_full}”" for label in found.choices.apart],
        "In your shop but not in these files, and kept as before": [
            product.name for product in found.untouched
        ],
    }
    saved = {offer.name for offer in found.offers if offer.joined.saved}
    newcomers = {name: labels[1:] for name, labels in found.joins.items() if name in saved}
    return newcomers_in_words(newcomers) + [
        f"{title}: {_few(names)}." for title, names in lists.items() if names
    ]


def _about_prices(found: Import) -> list[str]:
    if found.sales is None or found.taxed:
        return []
    ratios = []
    for offer in found.planned:
        charged = (
            found.sales.prices.get(found.sales.names[offer.joined.sold[0]]) if offer.joined.sold else None
        )
        if charged and offer.price and offer.joined.listed:
            ratios.append(offer.price / charged)
    gap = median(ratios) - 1 if ratios else 0
    if gap < _PRICE_GAP:
        return []
    return [
        f"The list's prices are {gap:.0%} above what the export shows that you took. If they include sales tax "
        "or VAT, give its rate, or the plan will spend the tax."
    ]
