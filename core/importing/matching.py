"""Which of a shop's products, a list's rows and an export's names are one and the same product."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, reduce

from ..readers import (
    ProductRow,
    Sales,
    could_be_repriced,
    items_in,
    plain,
    price_in,
    sku_key,
    spelling,
    stem,
    with_items_apart,
)
from ..shop import Label, Labels, Product, Shop, TillName, Unplanned, label_of, labels_of

_VARIANT_MARK = re.compile(r" [-–/] | ?\(|, ")
_WORD_OR_FIGURE = re.compile(r"\d+(?:[.,/]\d+)*|[^\W\d_]+")
_WEEKS_STILL_NEW = 4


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
    merged_unsold: list["Joined"] = field(default_factory=list)
    """Those of them that the export lacks."""
    in_its_life: list[Label] = field(default_factory=list)
    """The codes and names that the export's reader took for one product."""
    by_likeness: list[Label] = field(default_factory=list)
    """Those that it was given for no better reason than a name like its own."""

    @property
    def labels(self) -> list[Label]:
        """Its own, and then the others that it goes by."""
        return [
            Label(self.name, self.sku),
            *(labels_of(self.saved)[1:] if self.saved else ()),
            *self.in_its_life,
        ]


def as_the_shop_has_them(shop: Shop, sales: Sales) -> Sales:
    """What the shop has as two products, or the owner has split, is not one, whatever the reader's rule says."""
    if sales.lineage is None:
        return sales
    owners: dict[tuple[str, str], object] = {key: key for key in _keys(shop.kept_apart)}
    products = () if shop.example else shop.products
    for product in products:
        for label in labels_of(product):
            owners[label.key] = owners[Label(label.name).key] = product.name
    owners |= {Label(product.name).key: product.name for product in products}
    return with_items_apart(
        sales, lambda name, sku: owners.get(Label(name, sku).key) or owners.get(Label(name).key)
    )


def joined_products(
    saved: Sequence[Product],
    others: Sequence[Unplanned],
    rows: Sequence[ProductRow],
    sales: Sales | None,
    kept_apart: Iterable[TillName] = (),
) -> list[Joined]:
    """By SKU, then by name, and then by a name that differs only in punctuation or a price."""
    joining = _Joining(saved, others, _keys(kept_apart))
    for row, product in zip(
        rows, joining.of([[Label(row.name, row.sku or "")] for row in rows]), strict=True
    ):
        is_main = Label(row.name, row.sku or "").key == Label(product.name, product.sku).key
        product.listed = _as_one_row([row, product.listed] if is_main else [product.listed, row])
    if sales:
        labels = [_labels_in(sales, row) for row in range(len(sales.names))]
        for place, product in enumerate(joining.of(labels)):
            product.sold.append(place)
            product.in_its_life += labels[place][1:]
    labels = [[Label(other.name, other.sku)] for other in others]
    for other, product in zip(others, joining.of(labels, are_news=False), strict=True):
        product.other = product.other or other
    return joining.known


def with_merges(products: Sequence[Joined], merges: Mapping[str, str]) -> list[Joined]:
    """Each name in `merges` gives its sales and its stock to the product that it points to."""
    by_name = {product.name: product for product in products}
    for name, into in merges.items():
        if name == into or name not in by_name or into not in by_name or by_name[name].saved:
            continue
        gone, kept = by_name.pop(name), by_name[into]
        kept.sold += gone.sold
        kept.merged += [name, *gone.merged]
        kept.listed = _as_one_row([kept.listed, gone.listed])
        kept.merged_unsold += gone.merged_unsold
        if gone.sold:
            kept.other = kept.other or gone.other
        else:
            kept.merged_unsold.append(gone)
    return list(by_name.values())


def near_twins(products: Sequence[Joined], kept_apart: Iterable[TillName]) -> dict[str, str]:
    """For each name that is nearly another's, that other. Two SKUs are two products, however alike."""
    alike, apart = defaultdict(list), _keys(kept_apart)
    for product in products:
        alike[twin_key(product.name)].append(product)
    twins = {}
    for key, group in alike.items():
        kept = min(group, key=lambda each: (not each.saved, not each.listed, not each.sku, len(each.name)))
        for product in group:
            is_told_apart = product.saved or (product.sku and kept.sku and product.sku != kept.sku)
            was_split = Label(product.name, product.sku).key in apart
            if key and product is not kept and not (is_told_apart or was_split):
                twins[product.name] = kept.name
    return twins


def spelt_alike(name: str, other: str) -> bool:
    return _variant_key(name) == _variant_key(other)


def twin_key(name: str) -> str:
    """Without case, accents, spaces, punctuation or a plural's s. "1.5 l" still differs from "15 l"."""
    parts = _WORD_OR_FIGURE.findall(name)
    return "".join(f"<{part}>" if part[0].isdecimal() else plain(part) for part in parts).removesuffix("s")


def _keys(names: Iterable[TillName]) -> set[tuple[str, str]]:
    return {label_of(name).key for name in names}


def _labels_in(sales: Sales, row: int) -> list[Label]:
    name, items = sales.names[row], items_in(sales, row)
    return [
        Label(name, sales.skus.get(name, "")),
        *(map(label_of, reversed(items)) if len(items) > 1 else ()),
    ]


class _Taken:
    """The rows of one file that each product has been given."""

    def __init__(self, rows: Sequence[Labels], found: dict[int, Joined]) -> None:
        self._rows, self._found = rows, found
        self._places: dict[Joined, list[int]] = defaultdict(list)
        for place, product in found.items():
            self._places[product].append(place)

    def give(self, place: int, product: Joined) -> None:
        self._found[place] = product
        self._places[product].append(place)

    def against(self, label: Label, product: Joined) -> bool:
        """Whether `label` would sell beside the product. Of a merged one, only its own namesake counts."""
        given = [self._rows[place][0] for place in self._places[product]]
        if product.saved and product.saved.parts:
            return any(stem(each.bare_name) == stem(label.bare_name) for each in given)
        return bool(given)


class _Joining:
    """The products known so far, to which each file in turn adds."""

    def __init__(
        self, saved: Sequence[Product], others: Sequence[Unplanned], apart: Collection[tuple[str, str]]
    ) -> None:
        self.known = [Joined(product.name, product.sku, saved=product) for product in saved]
        self._apart = apart
        self._weeks_unplanned = {other.name.casefold(): len(other.history.units) for other in others}

    def of(self, rows: Sequence[Labels], *, are_news: bool = True) -> list[Joined]:
        """The product of each row. One that is not yet `known` is added to it.

        Only news can rename a product of the shop's: its other trade has lived beside it.
        """
        if not rows:
            return []
        found = self._by_sku(rows)
        by_name = self._names()
        self._by_name(rows, found, by_name, str.casefold)
        self._by_name(
            rows, found, _unique((_variant_key(each.name), each) for each in self.known), _variant_key
        )
        if len(found) < len(rows):
            self._by_likeness(rows, found, [each for each in self.known if are_news or not each.saved])
        for place, ((name, sku), *_) in enumerate(rows):
            if place not in found:
                found[place] = Joined(f"{name} [{sku}]" if name.casefold() in by_name else name, sku)
                self.known.append(found[place])
            elif not found[place].sku and not is_a_parts(sku, found[place].saved):
                found[place].sku = sku
        return [found[place] for place in range(len(rows))]

    def _names(self) -> dict[str, Joined]:
        """A product's own name goes before another's second name."""
        others = {label.name.casefold(): product for product in self.known for label in product.labels}
        return others | {product.name.casefold(): product for product in self.known}

    def _by_sku(self, rows: Sequence[Labels]) -> dict[int, Joined]:
        """A SKU that stands on several products tells nothing.

        A list may still have a row for the old code or name beside the new. Those rows become one here.
        """
        products = _unique((sku_key(sku), each) for each in self.known for _, sku in each.labels)
        uses = Counter(key for labels in rows for key in {sku_key(sku) for _, sku in labels})
        by_name = self._names() if any(labels[1:] for labels in rows) else {}
        found: dict[int, Joined] = {}
        absorbed: set[Joined] = set()
        for place, labels in enumerate(rows):
            hits = [products.get(sku_key(sku)) for _, sku in labels if sku and uses[sku_key(sku)] == 1]
            hits += [by_name.get(name.casefold()) for name, sku in labels[1:] if not sku]
            same = [each for each in dict.fromkeys(hits) if each]
            if same:
                kept = found[place] = next((each for each in same if each.saved), same[0])
                same = [each for each in same if each is kept or not each.saved]
                kept.listed = _as_one_row([each.listed for each in same])
                absorbed.update(each for each in same if each is not kept)
        absorbed -= set(found.values())
        self.known = [product for product in self.known if product not in absorbed]
        return found

    def _by_name(
        self,
        rows: Sequence[Labels],
        found: dict[int, Joined],
        index: Mapping[str, Joined],
        key_of: Callable[[str], str],
    ) -> None:
        taken = _Taken(rows, found)
        for place, labels in enumerate(rows):
            for label in labels:
                product = None if place in found else index.get(key_of(label.name))
                if product is None or (label.sku and product.sku and label.key in self._apart):
                    continue
                # With a SKU of its own, it cannot share a product that another row has, unless they were merged.
                if (
                    not (label.sku and taken.against(label, product))
                    or Label(label.name) in product.labels[1:]
                ):
                    taken.give(place, product)

    def _by_likeness(self, rows: Sequence[Labels], found: dict[int, Joined], known: Sequence[Joined]) -> None:
        """A new price must take over from a product that the file lacks, and be the only one that could."""
        if not known:
            return
        stem_of = cache(stem)
        by_stem = _unique((stem_of(label.name), each) for each in known for label in each.labels)
        by_spelling = _unique((spelling(label.name), each) for each in known for label in each.labels)
        uses = Counter(stem_of(labels[0].name) for labels in rows)
        taken = _Taken(rows, found)
        for place, labels in enumerate(rows):
            label = labels[0]
            if place in found or any(each.key in self._apart for each in labels):
                continue
            product = by_spelling.get(spelling(label.name))
            if product is None or (label.sku and product.sku):
                product = by_stem.get(stem_of(label.name)) if uses[stem_of(label.name)] == 1 else None
                if (
                    product is None
                    or taken.against(label, product)
                    or not self._could_take_over(label, product)
                ):
                    continue
            taken.give(place, product)
            product.by_likeness.append(label)

    def _could_take_over(self, label: Label, product: Joined) -> bool:
        """Not if it has long been other trade beside that product, or has quite another price."""
        weeks = self._weeks_unplanned.get(label.name.casefold(), 0) if product.saved else 0
        history = product.saved.history if product.saved else None
        if weeks and not (history and weeks <= _WEEKS_STILL_NEW < len(history.units)):
            return False
        prices = [price for each in product.labels if (price := price_in(each.name))]
        if not prices:
            return could_be_repriced(product.saved.price if product.saved else None, price_in(label.name))
        return any(could_be_repriced(price, price_in(label.name)) for price in prices)


def is_a_parts(sku: str, product: Product | None) -> bool:
    return bool(sku and product and any(sku_key(part.sku) == sku_key(sku) for part in product.parts))


def _unique(keyed: Iterable[tuple[str, Joined]]) -> dict[str, Joined]:
    """Under each key that one product alone has."""
    pairs = dict.fromkeys(keyed)
    uses = Counter(key for key, _ in pairs)
    return {key: product for key, product in pairs if key and uses[key] == 1}


def _as_one_row(rows: Sequence[ProductRow | None]) -> ProductRow | None:
    """The first one's figures, with the stock of all."""
    given = [row for row in rows if row]
    return reduce(_with_stock_of, given) if given else None


def _with_stock_of(first: ProductRow, second: ProductRow) -> ProductRow:
    return first if second.stock is None else replace(first, stock=(first.stock or 0) + second.stock)


def _variant_key(name: str) -> str:
    """A till's list has "Candle (Small / Red)" where its orders have "Candle - Small / Red"."""
    return _VARIANT_MARK.sub("\n", name.casefold().removesuffix(")"))
