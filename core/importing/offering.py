"""What an import would make of every product, for the owner to see and to change before `applying.py` does it."""

from collections.abc import Sequence
from datetime import timedelta

import numpy as np

from ..basics import PENNY_DECIMALS, WEEK, Floats, InputError
from ..dues import cost_at_margin, export_prices, export_rates, net_of_tax, net_price
from ..editing import merged_history, own_products, owned
from ..limits import MAX_PRODUCTS
from ..planning import unplanned, usual_units
from ..readers import ProductList, Sales, items_in
from ..shop import History, Label, Product, Shop, label_of
from .matching import (
    Joined,
    as_the_shop_has_them,
    is_a_parts,
    joined_products,
    near_twins,
    spelt_alike,
    with_merges,
)
from .merging import with_kept_apart
from .offers import Choices, Fields, Held, Import, Offer, Remark, best_first
from .parts import is_enough, newcomers
from .product_file import ListedTerms, listed_fields, with_goods_coming


def import_of(
    shop: Shop, listed: ProductList | None = None, sales: Sales | None = None, choices: Choices | None = None
) -> Import:
    """A product that the shop has is updated with what the files give. An example's products make way."""
    choices = choices or Choices()
    saved, shop = own_products(shop), with_kept_apart(aligned(shop, sales), choices.apart)
    sales = sales and as_the_shop_has_them(shop, sales)
    products = joined_products(saved, unplanned(shop), listed.rows if listed else (), sales, shop.kept_apart)
    twins = near_twins(products, shop.kept_apart)
    offering = _Offering(shop, listed, sales, choices)
    offers, untouched = [], []
    for joined in with_merges(products, choices.merges):
        if joined.saved and not (joined.listed or joined.sold or joined.merged):
            untouched.append(joined.saved)
        else:
            offers.append(offering.of(joined))
    new = [offer for offer in best_first(offers) if offer.product and not offer.joined.saved]
    for offer in new[MAX_PRODUCTS - len(saved) :]:
        offer.product, offer.held = None, Held.OVER_THE_LIMIT
    _drop_unknown_likes(offers, saved)
    suppliers = list(offering.terms.suppliers.values())
    taxed = bool(shop.tax.rate and shop.tax.included)
    joins = _joins(shop, sales, offers)
    return Import(listed, sales, choices, shop.start, taxed, offers, suppliers, twins, untouched, joins)


def _drop_unknown_likes(offers: Sequence[Offer], saved: Sequence[Product]) -> None:
    """One cell that names no planned product must not hold up the whole list."""
    names = {product.name.casefold() for product in (*saved, *(offer.product for offer in offers)) if product}
    for offer in offers:
        product = offer.product
        like = product.like.casefold() if product else ""
        if product and like and (like not in names or like == product.name.casefold()):
            offer.product = product.replace(like=offer.joined.saved.like if offer.joined.saved else "")
            offer.remarks.append(Remark.LIKE_UNKNOWN)


def _joins(shop: Shop, sales: Sales | None, offers: Sequence[Offer]) -> dict[str, list[Label]]:
    products = [offer.joined for offer in offers if not offer.joined.merged]
    rows = {joined.name: joined.sold for joined in products if joined.saved}
    new = newcomers(shop, sales, rows) if sales and len(sales.names) > 1 else {}
    joins = {}
    for joined in products:
        if joined.saved:
            fresh = new.get(joined.name, []) if joined.sold else joined.by_likeness
            labels = [label_of(joined.saved), *fresh]
        else:
            own = [Label(joined.name, joined.sku), *joined.by_likeness]
            labels = joined.in_its_life[::-1] or own
        if len(labels) > 1:
            joins[joined.name] = labels
    return joins


def aligned(shop: Shop, sales: Sales | None) -> Shop:
    """An example takes the export's weeks. An owner's own calendar stays, or a paid bill could fall due again."""
    if not (shop.example and sales and sales.weeks):
        return owned(shop)
    days_late = (shop.start.weekday() - sales.weeks[0].weekday()) % WEEK.days
    return owned(shop).replace(start=shop.start - timedelta(days_late))


class _Offering:
    """Makes the offer for each product in turn."""

    def __init__(self, shop: Shop, listed: ProductList | None, sales: Sales | None, choices: Choices) -> None:
        self.terms = ListedTerms(shop.suppliers)
        self._shop, self._listed, self._sales, self._choices = shop, listed, sales, choices
        self._plans_some = bool(own_products(shop))
        self._units = sales.history(choices.keep_partial, choices.keep_closed) if sales else np.empty((0, 0))
        self._rates = export_rates(shop, sales) if sales else {}
        self._prices = export_prices(shop, sales, self._rates) if sales else {}

    def of(self, joined: Joined) -> Offer:
        sold = self._units[joined.sold].sum(axis=0) if joined.sold else None
        offer = Offer(joined, self._known(joined), _weekly(joined, sold))
        try:
            self._fill_gaps(offer)
            offer.held = self._why_held(offer)
            if not offer.held:
                offer.product = self._product(offer, sold)
        except InputError as error:
            offer.held, offer.fault = Held.FAULT, error.with_traceback(None)
        return offer

    def _known(self, joined: Joined) -> Fields:
        """What was typed comes first, then the list, then the shop, and then the export."""
        fields: Fields = {}
        if joined.other and joined.other.price:
            fields["price"] = joined.other.price
        costs = self._sales.costs if self._sales else {}
        for name in reversed(self._sold_as(joined)):
            figures = {"price": self._prices.get(name), "cost": costs.get(name)}
            fields.update((role, figure) for role, figure in figures.items() if figure)
            if name in self._rates:
                fields["tax_rate"] = self._rates[name]
        if joined.saved:
            fields.update(joined.saved)
        if joined.listed:
            fields.update(listed_fields(joined.listed, joined.saved))
        fields["category"] = fields.get("category") or self._category_at_the_till(joined)
        fields.update(self._typed(joined.name))
        if fields.get("reorder") is False:
            fields["min_stock"] = 0
        fields.update(name=joined.name, sku=_sku(joined, fields), also_called=self._other_names(joined))
        return fields

    def _sold_as(self, joined: Joined) -> list[str]:
        return [self._sales.names[row] for row in joined.sold] if self._sales else []

    def _category_at_the_till(self, joined: Joined) -> str:
        filed = self._sales.categories if self._sales else {}
        named = filter(None, map(filed.get, self._sold_as(joined)))
        return next(named, joined.other.category if joined.other else "")

    def _typed(self, name: str) -> Fields:
        """An emptied cell gives way to the files again, but an emptied shelf life means that it keeps."""
        typed = self._choices.typed.get(name, {})
        fields = {role: value for role, value in typed.items() if value is not None}
        if "keeps_weeks" in typed:
            fields.update(keeps_weeks=typed["keeps_weeks"], spoils=False)
        return fields

    def _other_names(self, joined: Joined) -> list[str]:
        """By these the next file finds the product. The export's names, and its parts', are added later."""
        names = [*joined.merged, *([joined.other.name] if joined.other else [])]
        items = (
            [item.name for row in joined.sold for item in items_in(self._sales, row)] if self._sales else []
        )
        parts = [*items, *self._sold_as(joined), *(each.name for each in joined.merged_unsold)]
        names = [name for name in names if name not in parts]
        if joined.saved:
            names = [*joined.saved.also_called, *names]
        elif joined.in_its_life and not joined.listed:  # its name may be one that the till never had
            names.append(joined.in_its_life[0].name)
        return [name for name in dict.fromkeys(names) if name.casefold() != joined.name.casefold()]

    def _fill_gaps(self, offer: Offer) -> None:
        fields, margin = offer.fields, self._choices.margin_of(offer.category)
        if self._choices.price and "price" not in fields:
            fields["price"] = self._choices.price
            offer.remarks.append(Remark.USUAL_PRICE)
        if margin and offer.price and "cost" not in fields:
            own_rate = fields.get("tax_rate")
            rate = own_rate if isinstance(own_rate, int | float) else self._shop.tax.rate
            fields["cost"] = cost_at_margin(net_of_tax(self._shop, offer.price, rate), margin)
            is_usual = margin == self._choices.margin
            offer.remarks.append(Remark.COST_FROM_MARGIN if is_usual else Remark.COST_FROM_CATEGORY)
        if self._choices.keeps_weeks and "spoils" not in fields:
            fields.setdefault("keeps_weeks", self._choices.keeps_weeks)
        if fields.get("tax_rate") is not None and not offer.joined.saved:
            offer.remarks.append(Remark.OWN_TAX_RATE)
        if "stock" not in fields:
            offer.remarks.append(Remark.NO_STOCK)

    def _why_held(self, offer: Offer) -> Held | None:
        joined, typed = offer.joined, self._typed(offer.name)
        if offer.name in self._choices.left_out:
            return Held.BY_CHOICE
        for role, fault in (joined.listed.faults if joined.listed else {}).items():
            if role not in typed:
                raise InputError(role, fault)
        is_wanted = joined.saved or joined.listed or offer.name in self._choices.typed
        if self._listed and not is_wanted:  # most often it is no longer sold, or is no stock at all
            return Held.NOT_LISTED
        if "price" not in offer.fields:
            return Held.NO_PRICE
        if "cost" not in offer.fields and offer.price:
            return Held.NO_COST
        was_left_out = joined.other and self._plans_some  # before that, other trade only waits for its costs
        has_a_margin = self._choices.margin_of(offer.category)
        return Held.BY_CHOICE if was_left_out and not (is_wanted or has_a_margin) else None

    def _product(self, offer: Offer, sold: Floats | None) -> Product:
        joined = offer.joined
        fields = {"demand": round(offer.weekly, PENNY_DECIMALS), **offer.fields}
        fields["history"] = self._history(offer, sold)
        product = Product.of(**fields)
        try:
            net_price(self._shop, product)
        except InputError as error:
            raise InputError("price", error.reason) from None
        if joined.listed:
            product = with_goods_coming(product, joined.listed, self._shop.start)
            self.terms.add(product.supplier, joined.listed)
            if (
                not product.reorder
                and joined.listed.reorder is None
                and joined.saved
                and not joined.saved.reorder
            ):
                offer.remarks.append(Remark.STILL_STOPPED)
        if not product.reorder and any(each and each.min_stock for each in (joined.listed, joined.saved)):
            offer.remarks.append(Remark.LEAST_LIFTED)
        if not (product.history or product.demand or product.like):
            offer.remarks.append(Remark.NO_SALES)
        elif self._sales and sold is None:
            offer.remarks.append(Remark.NOT_IN_THE_EXPORT)
        return product

    def _history(self, offer: Offer, sold: Floats | None) -> History | None:
        joined = offer.joined
        old = joined.saved.history if joined.saved else None
        if old is None and joined.other:
            history = joined.other.history
            old = history if sold is not None or is_enough(history) else None
        if sold is None or self._sales is None:
            return old
        if not self._sales.weeks:
            return merged_history(None, self._shop.start - len(sold) * WEEK, sold, {})
        try:
            return merged_history(old, self._sales.weeks[0], sold, self._sales.spread)
        except InputError:
            if not (joined.listed and joined.listed.demand):
                raise
            offer.remarks.append(Remark.FEW_WEEKS)
            return None


def _sku(joined: Joined, fields: Fields) -> str:
    """A list's row for one of its other codes does not replace the product's own."""
    sku, saved = str(fields.get("sku") or joined.sku), joined.saved
    is_sold_too = any(label.sku == sku for label in joined.in_its_life)
    return saved.sku if saved and (is_a_parts(sku, saved) or (is_sold_too and saved.sku)) else sku


def _weekly(joined: Joined, sold: Floats | None) -> float:
    if sold is not None and not np.isnan(sold).all():
        return float(np.nanmean(sold))
    if joined.listed and joined.listed.demand is not None:
        return joined.listed.demand
    if joined.saved:
        return joined.saved.demand
    return usual_units(joined.other) if joined.other else 0


def joined_by_sku_alone(found: Import) -> dict[str, str]:
    """Names in the export, each with the product that has its SKU under quite another name."""
    pairs = {}
    for joined in (offer.joined for offer in found.offers):
        settled = [*joined.merged, *(label.name for label in joined.labels + joined.by_likeness)]
        names = [found.sales.names[row] for row in joined.sold] if found.sales else []
        pairs.update(
            {
                name: joined.name
                for name in names
                if name not in settled
                and not spelt_alike(name, joined.name)
                and joined.name not in found.joins
            }
        )
    return pairs
