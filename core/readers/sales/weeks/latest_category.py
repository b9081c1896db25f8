"""The category of each product in files of sales: the one that its latest sale had."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ....basics import counted, first_few
from ...tables.coded_column import Column, Whole
from ...tables.words import category_in
from .same_product import Label, Products


class Filed(NamedTuple):
    """A label was last sold under this category on this day."""

    day: int
    category: str
    label: Label


def filed_under(column: Column | None, labels: Sequence[Label], label: Whole, day: Whole) -> list[Filed]:
    """One for each label and category that stand together on a row."""
    if column is None:
        return []
    names = [category_in(text) for text in column.texts]
    pairs, place = np.unique(label.astype(np.int64) * len(names) + column.codes, return_inverse=True)
    latest = np.zeros(len(pairs), dtype=day.dtype)
    np.maximum.at(latest, place, day)
    filed = []
    for pair, last in zip(pairs.tolist(), latest.tolist(), strict=True):
        which, code = divmod(pair, len(names))
        if names[code]:
            filed.append(Filed(last, names[code], labels[which]))
    return filed


def categories_of(products: Products, filed: Iterable[Filed]) -> tuple[Mapping[str, str], list[str]]:
    """By product's name, and a note on those that have had several."""
    seen: dict[str, list[str]] = defaultdict(list)
    for _, category, label in sorted(filed):
        if label in products.of_label:
            seen[products.names[products.of_label[label]]].append(category)
    latest = {name: categories[-1] for name, categories in seen.items()}
    moved = [name for name, categories in seen.items() if len(set(map(str.casefold, categories))) > 1]
    if not moved:
        return latest, []
    named = first_few([f"{name} ({latest[name]})" for name in moved])
    return latest, [
        f"The latest of several categories was taken for {counted(len(moved), 'products')}: {named}."
    ]
