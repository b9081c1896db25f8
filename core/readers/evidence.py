"""What the values in a file's first rows say about a column, whatever its header says."""

import math
import re
from collections import Counter, defaultdict
from itertools import permutations
from statistics import median
from typing import NamedTuple

from .dates import day_of, is_date, lacks_year
from .layout import Head
from .numbers import number
from .quantities import bare, is_quantity
from .words import NO_VALUE

_DATE_SAMPLE = 20
_NUMBER_SAMPLE = 200
_MOSTLY = 0.8
_A_FEW = 0.03
_A_CENT = 0.011
_MOST_MULTIPLIED = 8
_SMALL_COUNT = 20
_LOOKS_LIKE_MONEY = re.compile(r"[$€£¥₹]|[.,]\d\d$")
_CURRENCY = re.compile(r"[$€£¥₹]")
_CODE = re.compile(r"\S*\d\S*")


class Sum(NamedTuple):
    """Three columns, of which the first times the second is the third."""

    units: int
    price: int
    total: int


def headers_of(header: list[str]) -> list[str]:
    return [cell or f"Column {place}" for place, cell in enumerate(header, start=1)]


def filled_cells(body: Head, column: int) -> list[str]:
    return [row[column] for row in body if row[column]]


def values_in(body: Head, column: int) -> list[str]:
    return [cell for cell in filled_cells(body, column) if cell.casefold() not in NO_VALUE]


def has_dates(body: Head, column: int) -> bool:
    days = map(day_of, filled_cells(body, column)[:_DATE_SAMPLE])
    return any(is_date(day, serial=True) or lacks_year(day) for day in days)


def mostly_numbers(cells: list[str]) -> bool:
    sample = cells[:_NUMBER_SAMPLE]
    return sum(is_quantity(cell.removesuffix("%").removesuffix(",-")) for cell in sample) > len(sample) / 2


def mostly_codes(cells: list[str]) -> bool:
    return sum(bool(_CODE.fullmatch(cell)) for cell in cells) > _MOSTLY * len(cells)


def spelt_as_money(cells: list[str]) -> bool:
    fractions = any(figure(cell) % 1 for cell in cells)
    return has_currency(cells) or (fractions and all(_LOOKS_LIKE_MONEY.search(cell) for cell in cells))


def has_currency(cells: list[str]) -> bool:
    return any(map(_CURRENCY.search, cells))


def figure(cell: str) -> float:
    """Near enough to judge a column by. 0 for text."""
    text = bare(cell)[0]
    return number(text, "dot") or number(text, "comma") or 0


def all_whole(cells: list[str]) -> bool:
    return not any(figure(cell) % 1 for cell in cells)


def by_product(body: Head, product: int | None, column: int) -> list[list[float]]:
    figures = defaultdict(list)
    for row in body:
        if figure(row[column]):
            figures["" if product is None else row[product]].append(abs(figure(row[column])))
    return list(figures.values())


def steadiness(body: Head, product: int | None, column: int) -> float | None:
    """How often a product's next row has one of its earlier figures, as a price does. None if none has two."""
    groups = by_product(body, product, column)
    later = sum(len(figures) - 1 for figures in groups)
    repeats = sum(Counter(figures).most_common(1)[0][1] - 1 for figures in groups)
    return repeats / later if later else None


def sets_the_price(body: Head, product: int, column: int, paid: int, quantity: int | None) -> bool:
    """Whether a product has several prices, but only one beside each text in the column."""
    rows = [row for row in body if figure(row[paid]) > 0 and not is_quantity(row[column])]
    kinds = {(row[product], row[column]) for row in rows}
    if len(rows) < 2 * len(kinds):
        return False
    amounts = [figure(row[paid]) for row in rows]
    counts = [1 if quantity is None else figure(row[quantity]) or 1 for row in rows]
    each = [round(amount / count, 2) for amount, count in zip(amounts, counts, strict=True)]
    for prices in (amounts, each):
        priced = {(row[product], row[column], price) for row, price in zip(rows, prices, strict=True)}
        varies = len({(name, price) for name, _, price in priced}) > len({name for name, _ in kinds})
        if varies and len(priced) == len(kinds):
            return True
    return False


def has_multiples(body: Head, product: int | None, column: int) -> bool:
    """Whether many figures are two or more times the product's least, as the totals of lines are."""
    times = [value / min(figures) for figures in by_product(body, product, column) for value in figures]
    return sum(ratio > 1 and math.isclose(ratio, round(ratio)) for ratio in times) > _A_FEW * len(times)


def looks_like_counts(body: Head, product: int | None, column: int) -> bool:
    """Small whole numbers that vary within a product, and are not multiples of a price."""
    groups = by_product(body, product, column)
    figures = [value for group in groups for value in group]
    if not figures or any(value % 1 for value in figures) or has_currency(filled_cells(body, column)):
        return False
    varying = [group for group in groups if len(set(group)) > 1]
    no_common_price = all(math.gcd(*map(int, group)) == 1 for group in varying)
    return bool(varying) and no_common_price and min(figures) == 1 and median(figures) <= _SMALL_COUNT


def multiplying(body: Head, columns: list[int]) -> list[Sum]:
    """A figure of 1 multiplies with anything, and so is no evidence."""
    figures = {column: [abs(figure(row[column])) for row in body] for column in columns[:_MOST_MULTIPLIED]}
    found = []
    for quantity, price, total in permutations(figures, 3):
        rows = zip(figures[quantity], figures[price], figures[total], strict=True)
        fits = [
            abs(units * each - paid) < _A_CENT
            for units, each, paid in rows
            if units not in (0, 1) and each not in (0, 1)
        ]
        if len(fits) > 1 and sum(fits) >= _MOSTLY * len(fits):
            found.append(Sum(quantity, price, total))
    return found
