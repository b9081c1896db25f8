"""Which rows are one product.

A variant is a product of its own. One SKU is one product under its latest name, and two SKUs are two products.
A row with no SKU joins the product that has its name. `succession` then finds those that follow one another.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import chain, combinations, islice
from typing import NamedTuple

import numpy as np

from ....basics import InputError, first_few
from ....limits import MAX_SALES_PRODUCTS
from ...tables.coded_column import Column, Whole
from ...tables.words import NO_VALUE, TOTAL_ALONE, listed, plain, tidy
from ..rows.cells import Table

_LONGEST_NAME = 200
_MOST_LABELS = 10 * MAX_SALES_PRODUCTS
_NO_VARIANT = (*NO_VALUE, *listed("regular, regular price, default, default title"))
_NO_SKU = (*NO_VALUE, "0", "unknown")
_PERSONAL = re.compile(r"(?is),?\s*personali[sz]ation:.*")
_AS_A_FLOAT = re.compile(r"(?<=\d)\.0$")
_DAMAGED_BY_EXCEL = re.compile(r"(?i)\d[.,]?\d*e\+\d+")
_NEARLY_ALL = 0.9
_MOST_PAIRS = 200
_NAMED = 4


class Label(NamedTuple):
    """What a row calls its product. Each part may be empty."""

    name: str
    variant: str
    sku: str

    @property
    def is_total(self) -> bool:
        return bool(TOTAL_ALONE.fullmatch(plain(self.name or self.sku)))

    @property
    def is_voided(self) -> bool:
        """Square says so only in the name."""
        return "(voided)" in self.name.casefold()

    @property
    def shown(self) -> str:
        name = self.name or self.sku
        if not self.variant or self.variant.casefold() == name.casefold():
            return name
        for ending in (f" - {self.variant}", f" ({self.variant})"):
            name = name.removesuffix(ending)
        return f"{name} ({self.variant})"

    @property
    def folded(self) -> str:
        """The same for names that differ only in case, or in the width of their letters."""
        return unicodedata.normalize("NFKC", self.shown).casefold()


class Use(NamedTuple):
    """When a label was sold."""

    first: int
    last: int
    rows: int
    latest: tuple[int, ...]
    """Orders labels by how lately they were charged for."""

    def joined(self, other: "Use | None") -> "Use":
        if other is None:
            return self
        first, last = min(self.first, other.first), max(self.last, other.last)
        return Use(first, last, self.rows + other.rows, max(self.latest, other.latest))


@dataclass(frozen=True)
class Products:
    names: list[str]
    called: list[str]
    """The same, without the SKUs that tell namesakes apart."""
    skus: dict[str, str]
    of_label: dict[Label, int]
    notes: list[str]


def labels_of(table: Table) -> tuple[list[Label], Whole]:
    """The distinct labels, and each row's place among them."""
    name = table.columns["product"]
    sku = table.columns.get("sku", Column.of_one("", len(table.line)))
    codes = name.codes
    for column in (*table.variants, sku):
        if len(column.texts) > 1:
            _, codes = np.unique(
                codes.astype(np.int64) * len(column.texts) + column.codes, return_inverse=True
            )
    count = int(codes.max()) + 1
    if count > _MOST_LABELS:
        raise _too_many()
    examples = np.zeros(count, dtype=np.int64)
    examples[codes] = np.arange(len(codes))
    labels = []
    for row in examples.tolist():
        options = [_PERSONAL.sub("", column.texts[column.codes[row]]) for column in table.variants]
        variant = " / ".join(filter(None, dict.fromkeys(_clean(text, _NO_VARIANT) for text in options)))
        code = _clean(sku.texts[sku.codes[row]], _NO_SKU).lstrip("'")
        code = _AS_A_FLOAT.sub("", code)
        own_name = _clean(name.texts[name.codes[row]], NO_VALUE)
        labels.append(
            Label(own_name, variant, "" if own_name and _DAMAGED_BY_EXCEL.fullmatch(code) else code)
        )
    return labels, codes.astype(np.int32)


def _clean(text: str, nothing: tuple[str, ...]) -> str:
    text = tidy(text)[:_LONGEST_NAME]
    return "" if text.casefold() in nothing else text


def _too_many() -> InputError:
    return InputError(
        "file", f"has over {MAX_SALES_PRODUCTS:,} different products, the limit; export less of it"
    )


def products_of(uses: dict[Label, Use]) -> Products:
    """`uses` are in the order in which they first appear, and the products keep it."""
    notes = []
    by_sku: dict[str, list[Label]] = defaultdict(list)
    if _skus_number_rows(uses):
        notes.append("Nearly every row has a code of its own, so products were told apart by name.")
    else:
        for label in uses:
            by_sku[label.sku.casefold()].append(label)
        by_sku.pop("", None)
    called = defaultdict(list)
    for label in chain.from_iterable(by_sku.values()):
        called[label.folded].append(label)
    shared = [
        sku
        for sku, labels in by_sku.items()
        if _is_shared(labels, uses) or _is_borrowed(labels, called, uses)
    ]
    if shared:
        codes = first_few([by_sku.pop(sku)[0].sku for sku in shared], _NAMED)
        notes.append(f"Different products share a SKU, and were told apart by name: {codes}.")

    groups = _groups(uses, by_sku)
    if len(groups) > MAX_SALES_PRODUCTS:
        raise _too_many()
    names = [_latest_name(labels, uses) for labels in groups.values()]
    renamed = [
        f"“{old}” is now “{name}”"
        for name, labels in zip(names, groups.values(), strict=True)
        for old in {label.folded: label.shown for label in labels if label.name}.values()
        if old.casefold() != name.casefold()
    ]
    if renamed:
        notes.append(f"One SKU is one product: {first_few(renamed, _NAMED)}.")
    skus = [by_sku[sku][0].sku if sku else "" for sku, _ in groups]
    distinct = told_apart(names, skus)
    of_label = {label: place for place, labels in enumerate(groups.values()) for label in labels}
    sku_of = {name: sku for name, sku in zip(distinct, skus, strict=True) if sku}
    return Products(distinct, names, sku_of, of_label, notes)


def _groups(uses: dict[Label, Use], by_sku: dict[str, list[Label]]) -> dict[tuple[str, str], list[Label]]:
    """The labels of each product, under its SKU or else its name."""
    skus_called = defaultdict(set)
    for sku, labels in by_sku.items():
        for label in labels:
            skus_called[label.folded].add(sku)
    groups = defaultdict(list)
    for label in uses:
        sku, name = label.sku.casefold(), label.folded
        if sku not in by_sku:
            sku = min(skus_called[name]) if len(skus_called[name]) == 1 else ""
        groups[sku, "" if sku else name].append(label)
    return groups


def _skus_number_rows(uses: dict[Label, Use]) -> bool:
    rows = sum(use.rows for use in uses.values())
    names = {label.shown for label in uses}
    return len({label.sku for label in uses}) > _NEARLY_ALL * rows and rows > _NAMED * max(len(names), _NAMED)


def _is_shared(labels: list[Label], uses: dict[Label, Use]) -> bool:
    """A new name follows the old one. Unlike names, or two variants, that sell side by side are two products."""
    named = sorted((label for label in labels if label.name), key=lambda label: -uses[label].rows)
    rows = [uses[label].rows for label in named]
    for one, other in islice(combinations(named, 2), _MOST_PAIRS):
        side_by_side = uses[one].first < uses[other].last and uses[other].first < uses[one].last
        one_day = uses[one].first == uses[one].last == uses[other].first == uses[other].last
        unlike = set(plain(one.name).split()).isdisjoint(plain(other.name).split())
        two_variants = one.variant and other.variant and plain(one.variant) != plain(other.variant)
        if (side_by_side or one_day) and (two_variants or (unlike and rows[0] < _NEARLY_ALL * sum(rows))):
            return True
    return False


def _is_borrowed(labels: list[Label], called: dict[str, list[Label]], uses: dict[Label, Use]) -> bool:
    """A few rows under the name that one other SKU had first are a slip in the SKU, and no new name."""
    named = sorted((label for label in labels if label.name), key=lambda label: uses[label].first)
    if not named or named[0].folded == named[-1].folded:
        return False
    old, new = named[0], named[-1]
    others = [label for label in called[new.folded] if label.sku.casefold() != new.sku.casefold()]
    return len(others) == 1 and uses[others[0]].first < uses[new].first and uses[new].rows <= uses[old].rows


def _latest_name(labels: list[Label], uses: dict[Label, Use]) -> str:
    latest = max(labels, key=lambda label: (bool(label.name), uses[label].latest))
    spellings = [label.shown for label in labels if label.folded == latest.folded]
    # A spelling in usual letters, and with capitals, is the better one to show.
    return min(spellings, key=lambda name: (not unicodedata.is_normalized("NFKC", name), name.islower()))


def told_apart(names: list[str], skus: list[str]) -> list[str]:
    times = Counter(name.casefold() for name in names)
    taken = set(times)
    distinct = []
    for name, sku in zip(names, skus, strict=True):
        own = name
        while sku and times[name.casefold()] > 1 and own.casefold() in taken:
            own = f"{own} ({sku})"
        taken.add(own.casefold())
        distinct.append(own)
    return distinct
