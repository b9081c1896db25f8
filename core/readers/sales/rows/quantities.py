"""How much a row sold: a count, or a weight or volume, which is put into one unit for each product."""

import re

import numpy as np

from ....basics import Floats
from ....limits import MAX_UNITS
from ...tables.coded_column import Column, Whole
from ...tables.numbers import DASHES, Decimal, is_number, number
from ...tables.words import listed

_POUND = 0.45359237
_MEASURES = {
    # Its size in kilograms or litres, and that of the unit in which it is counted.
    "kg, kgs, kilo, kilos, kilogram, l, lt, ltr, litre, litres, liter, liters": (1, 1),
    "g, gr, gram, grams, gramm, ml": (0.001, 1),
    "cl": (0.01, 1),
    "dl, hg": (0.1, 1),
    "lb, lbs": (_POUND, _POUND),
    "oz": (_POUND / 16, _POUND),
}
_SIZES = {name: sizes for names, sizes in _MEASURES.items() for name in listed(names)}
_PIECES = listed(
    "x, ×, pc, pcs, piece, pieces, ea, each, unit, units, st, stk, stück, stuks, pz, ud, uds, un, und, m, nos, "
    "item, items, unidad, unidades, unidade, unité, unités, pièce, pièces, pezzi, styk"
)
_WITH_UNIT = re.compile(r"[x×]?\s*([-+(]?[\d.,][\d.,\s']{0,30}?)\s*([^\W\d_]{1,9}|×)?\.?")


def bare(text: str) -> tuple[str, str]:
    """A quantity's figure, and its unit if it has one."""
    parts = _WITH_UNIT.fullmatch(text.strip().casefold())
    if parts and (parts[2] is None or parts[2] in _SIZES or parts[2] in _PIECES):
        return parts[1], parts[2] or ""
    return text.strip(), ""


def is_quantity(text: str) -> bool:
    return text in DASHES or is_number(bare(text)[0])


def quantity(text: str, mark: Decimal) -> float | None:
    value = 0 if text.strip() in DASHES else number(bare(text)[0], mark)
    return None if value is None or abs(value) > MAX_UNITS else value


def in_one_unit(columns: dict[str, Column], product: Whole) -> tuple[Floats | None, list[str]]:
    """What to multiply each row's figure by, if anything, and a note."""
    written = columns["quantity"]
    if any(bare(text)[1] in _SIZES for text in written.texts):
        size = written.figures(lambda text: _size(bare(text)[1], 0))
        counted_in = written.figures(lambda text: _size(bare(text)[1], 1))
    elif "unit" in columns:  # it may be the pack's, so it matters only where a product has several
        size = counted_in = columns["unit"].figures(lambda text: _size(text.strip().casefold(), 0))
    else:
        return None, []
    largest = np.zeros(product.max() + 1)
    np.fmax.at(largest, product, counted_in)
    with np.errstate(divide="ignore", invalid="ignore"):
        factor = np.nan_to_num(size / largest[product], nan=1)
    if (factor == 1).all():
        return None, []
    return factor, ["Weights and volumes are counted in kilograms, pounds or litres, and priced so."]


def _size(unit: str, which: int) -> float | None:
    return _SIZES[unit][which] if unit in _SIZES else None
