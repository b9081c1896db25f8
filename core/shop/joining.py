"""Which of a shop's products, a list's rows and an export's names are one and the same product."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..readers import ProductRow, Sales, plain
from .document import Product, Unplanned

_VARIANT_MARK = re.compile(r" [-–/] | ?\(|, ")
_WORD_OR_FIGURE = re.compile(r"\d+(?:[.,/]\d+)*|[^\W\d_]+")

Label = tuple[str, str]
"""A name and a SKU, which may be empty."""


@dataclass(eq=False)
class Joined:
    """One product, with what each source knows of it. It has the shop's name, or else the list's."""

    name: str
    sku: str = ""
    saved: Product | None = None
    other: Unplanned | None = None
    listed: ProductRow | None = None
    sold: list[int] = field(default_factory=list)
    """Its rows in the export."""
    merged: list[str] = field(default_factory=list)
    """The names that the owner has merged into it."""


def joined_products(
    saved: Sequence[Product], others: Sequence[Unplanned], rows: Sequence[ProductRow], sales: Sales | None
) -> list[Joined]:
    """By SKU, and then by name."""
    known = [Joined(product.name, product.sku, saved=product) for product in saved]
    labels = [(row.name, row.sku or "") for row in rows]
    for row, product in zip(rows, _join(known, labels), strict=True):
        product.listed = _with_stock_of(product.listed, row)
    labels = [(name, sales.skus.get(name, "")) for name in sales.names] if sales else []
    for place, product in enumerate(_join(known, labels)):
        product.sold.append(place)
    labels = [(other.name, other.sku) for other in others]
    for other, product in zip(others, _join(known, labels), strict=True):
        product.other = product.other or other
    return known


def with_merges(products: Sequence[Joined], merges: Mapping[str, str]) -> list[Joined]:
    """Each name in `merges` gives its sales and its stock to the product that it points to."""
    by_name = {product.name: product for product in products}
    for name, into in merges.items():
        if name == into or name not in by_name or into not in by_name or by_name[name].saved:
            continue
        gone, kept = by_name.pop(name), by_name[into]
        kept.sold += gone.sold
        kept.merged += [name, *gone.merged]
        kept.sku = kept.sku or gone.sku
        kept.other = kept.other or gone.other
        if gone.listed:
            kept.listed = _with_stock_of(kept.listed, gone.listed)
    return list(by_name.values())


def near_twins(products: Sequence[Joined]) -> dict[str, str]:
    """For each name that is nearly another's, that other. Two SKUs are two products, however alike."""
    alike = defaultdict(list)
    for product in products:
        alike[_twin_key(product.name)].append(product)
    twins = {}
    for key, group in alike.items():
        kept = min(group, key=lambda each: (not each.saved, not each.listed, not each.sku, len(each.name)))
        for product in group:
            is_told_apart = product.saved or (product.sku and kept.sku and product.sku != kept.sku)
            if key and product is not kept and not is_told_apart:
                twins[product.name] = kept.name
    return twins


def spelt_alike(name: str, other: str) -> bool:
    return _variant_key(name) == _variant_key(other)


def _join(known: list[Joined], labels: Sequence[Label]) -> list[Joined]:
    """The product of each label. One that is not yet `known` is added to it."""
    found = _by_sku(known, labels)
    taken = set(found.values())
    by_name = {name.casefold(): product for product in known for name in _names(product)}
    by_variant = _unique([(_variant_key(product.name), product) for product in known])
    for index, key_of in ((by_name, str.casefold), (by_variant, _variant_key)):
        for place, (name, sku) in enumerate(labels):
            product = None if place in found else index.get(key_of(name))
            # With a SKU of its own, it cannot share a product that another row has, unless they were merged.
            if product and not (sku and product in taken and name not in _names(product)[1:]):
                found[place] = product
                taken.add(product)
    for place, (name, sku) in enumerate(labels):
        if place in found:
            found[place].sku = found[place].sku or sku
        else:
            found[place] = Joined(f"{name} [{sku}]" if name.casefold() in by_name else name, sku)
            known.append(found[place])
    return [found[place] for place in range(len(labels))]


def _by_sku(known: Sequence[Joined], labels: Sequence[Label]) -> dict[int, Joined]:
    """A SKU that stands on several products tells nothing."""
    products = _unique([(_sku_key(product.sku), product) for product in known if product.sku])
    keys = [_sku_key(sku) for _, sku in labels]
    uses = Counter(keys)
    return {place: products[key] for place, key in enumerate(keys) if key in products and uses[key] == 1}


def _unique(keyed: Sequence[tuple[str, Joined]]) -> dict[str, Joined]:
    uses = Counter(key for key, _ in keyed)
    return {key: product for key, product in keyed if key and uses[key] == 1}


def _names(product: Joined) -> list[str]:
    """Its own, and then the others that it goes by."""
    return [product.name, *(product.saved.also_called if product.saved else ())]


def _with_stock_of(first: ProductRow | None, second: ProductRow) -> ProductRow:
    if first is None:
        return second
    return first if second.stock is None else replace(first, stock=(first.stock or 0) + second.stock)


def _sku_key(sku: str) -> str:
    """A spreadsheet drops the zeros in front of a number."""
    return sku.lstrip("0") if sku.isdecimal() else sku.casefold()


def _variant_key(name: str) -> str:
    """A till's list has "Candle (Small / Red)" where its orders have "Candle - Small / Red"."""
    return _VARIANT_MARK.sub("\n", name.casefold().removesuffix(")"))


def _twin_key(name: str) -> str:
    """Without case, accents, spaces, punctuation or a plural's s. "1.5 l" still differs from "15 l"."""
    parts = _WORD_OR_FIGURE.findall(name)
    return "".join(f"<{part}>" if part[0].isdecimal() else plain(part) for part in parts).removesuffix("s")
