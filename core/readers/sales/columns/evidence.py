"""What the values in a file's first rows say about a column, whatever its header says."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, pairwise, permutations
from operator import itemgetter
from statistics import median
from typing import NamedTuple

from ...tables.dates import day_of, is_date, lacks_year, month_of
from ...tables.numbers import number
from ...tables.sheet import Head
from ...tables.words import NO_VALUE, TOTAL, plain
from ..rows.quantities import bare, is_quantity

_DATE_SAMPLE = 20
_NUMBER_SAMPLE = 200
_MOSTLY = 0.8
_A_FEW = 0.03
_A_CENT = 0.011
_MOST_MULTIPLIED = 8
_SMALL_COUNT = 20
_NEARLY_ALL = 0.9
_LEAST_REPEATS = 3
_AMPLE_REPEATS = 8
_MANY_MORE = 1.5
_FIGURES_REMEMBERED = 20_000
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


def has_months(body: Head, column: int, year: str = "") -> bool:
    """2027-13 shows that 2027-03 is a week."""
    cells = [cell for cell in filled_cells(body, column) if not TOTAL.match(plain(cell))]
    return bool(cells) and all(month_of(cell + year) for cell in set(cells))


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


@lru_cache(_FIGURES_REMEMBERED)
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
    repeats, later = _repeats(by_product(body, product, column))
    return repeats / later if later else None


def _repeats(figures_by_product: Iterable[list[float]]) -> tuple[int, int]:
    """The rows after a product's first that have its usual figure, and all such rows."""
    repeats = later = 0
    for figures in figures_by_product:
        repeats += Counter(figures).most_common(1)[0][1] - 1
        later += len(figures) - 1
    return repeats, later


def for_each(body: Head, paid: int, units: int | None) -> list[float]:
    """Each row's money for one of its units. 0 where it has none."""
    counts = [1 if units is None else figure(row[units]) for row in body]
    prices = (abs(figure(row[paid]) / count) if count else 0 for row, count in zip(body, counts, strict=True))
    return [round(price, 2) if price >= 1 else float(f"{price:.3g}") for price in prices]


def _grouped(body: Head, product: int, prices: list[float]) -> Iterable[list[float]]:
    grouped = defaultdict(list)
    for row, price in zip(body, prices, strict=True):
        if price and row[product]:
            grouped[row[product]].append(price)
    return grouped.values()


def price_fit(body: Head, product: int, prices: list[float]) -> float | None:
    """From 0, where the column says nothing of the price, to 1, where it fixes it. None if too few rows repeat."""
    repeats, later = _repeats(_grouped(body, product, prices))
    if later <= 1:
        return None
    usual, rows = _repeats([[price for price in prices if price]])
    chance = usual / rows
    if chance > _NEARLY_ALL:
        return None
    return max(0, (repeats / later - chance) / (1 - chance)) * min(1, later / _AMPLE_REPEATS)


def divides(body: Head, product: int, paid: int, units: int) -> bool:
    """Whether the money for one unit is steady for each product, and the money itself clearly less so."""
    repeats, later = _repeats(_grouped(body, product, for_each(body, paid, units)))
    undivided, _ = _repeats(_grouped(body, product, for_each(body, paid, None)))
    return repeats >= _MOSTLY * later and repeats - undivided >= max(
        _LEAST_REPEATS, (1 - _NEARLY_ALL) * later
    )


def follows(body: Head, code: int, column: int) -> bool:
    """Whether nearly every code has one text, and most texts one code."""
    pairs = {(row[code], row[column]) for row in body if row[code] and row[column]}
    codes, texts = {code for code, _ in pairs}, {text for _, text in pairs}
    return bool(pairs) and _NEARLY_ALL * len(pairs) <= len(codes) <= len(texts) / _MOSTLY


def cuts_across(body: Head, one: int, other: int) -> bool:
    """Whether each column's texts stand beside several of the other's, as a product's code and name never do."""
    pairs = {(row[one], row[other]) for row in body if row[one] and row[other]}
    most = max((len(set(texts)) for texts in zip(*pairs, strict=True)), default=0)
    return len(pairs) > _MANY_MORE * most and len(pairs) - most >= _LEAST_REPEATS


def say_the_same(body: Head, one: int, other: int) -> bool:
    """Whether two columns part the rows alike, as a code and its name do. Without repeats, any two would."""
    pairs = {(row[one], row[other]) for row in body}
    are_matched = len(pairs) == len(dict(pairs)) == len({second for _, second in pairs})
    return are_matched and (len(body) - len(pairs) >= _LEAST_REPEATS or all(a == b for a, b in pairs))


def groups(body: Head, column: int, finer: int) -> bool:
    """Whether a column only sorts the texts of another into kinds, as a category does."""
    pairs = {(row[finer], row[column]) for row in body if row[finer]}
    is_finer = len(pairs) == len(dict(pairs)) > len({kind for _, kind in pairs})
    repeats = len(body) - len(pairs) >= max(_LEAST_REPEATS, len(body) / 2)
    return is_finer and (repeats or not mostly_codes(filled_cells(body, finer)))


def restarts(body: Head, column: int, order: int | None = None) -> bool:
    """Whether it counts the lines of each order, from the start again whenever `order` changes, if that is given."""
    numbers = [figure(row[column]) for row in body if row[column].removesuffix(".0").isdecimal()]
    if len(numbers) < len(body) or len(set(numbers)) <= 1:
        return False
    start, second = sorted(set(numbers))[:2]
    step = second - start
    if order is None:
        return start in (0, step) and any(_counts_up(each, start, step) for each in (numbers, numbers[::-1]))
    orders = [sorted(figure(row[column]) for row in rows) for _, rows in groupby(body, itemgetter(order))]
    return all(lines == [start + line * step for line in range(len(lines))] for lines in orders[1:-1])


def _counts_up(numbers: list[float], start: float, step: float) -> bool:
    """A day's full list of products counts up too, but always as far."""
    fits = [later in (start, earlier + step) for earlier, later in pairwise(numbers)]
    ends = Counter(earlier for earlier, later in pairwise(numbers) if later == start)
    is_uneven = ends.total() >= _LEAST_REPEATS and max(ends.values()) < _NEARLY_ALL * ends.total()
    return sum(fits) >= _NEARLY_ALL * len(fits) and (is_uneven or ends[start] >= _LEAST_REPEATS)


def runs_on(body: Head, column: int) -> bool:
    """Whether it counts through the whole table, as a row's own number does."""
    cells = [row[column] for row in body]
    if len(cells) < _AMPLE_REPEATS or not all(cell.isdecimal() for cell in cells):
        return False
    steps = [figure(later) - figure(earlier) for earlier, later in pairwise(cells)]
    return max(steps.count(1), steps.count(-1)) >= _MOSTLY * len(steps) and len(set(cells)) == len(cells)


def stays_within(body: Head, order: int, column: int) -> bool:
    """Whether the lines of one order all have the same in it, as they have the same customer."""
    later = [
        one[column] == other[column] for one, other in pairwise(body) if one[order] == other[order] != ""
    ]
    return len(later) >= _LEAST_REPEATS and all(later) and len({row[column] for row in body}) > 1


def is_total(row: list[str]) -> bool:
    cells = list(filter(None, row))
    return any(TOTAL.match(plain(cell)) for cell in cells[:1] + cells[-1:])


def sums_to_a_total(body: Head, column: int) -> bool:
    """Nobody adds up a column of ids or of prices."""
    total = sum(figure(row[column]) for row in body if not is_total(row))
    return any(is_total(row) and math.isclose(figure(row[column]), total) for row in body)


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
    """A figure of 1 multiplies with anything, so such a row can only speak against a sum."""
    figures = {column: [abs(figure(row[column])) for row in body] for column in columns[:_MOST_MULTIPLIED]}
    found = []
    for quantity, price, total in permutations(figures, 3):
        rows = zip(figures[quantity], figures[price], figures[total], strict=True)
        fits = [
            (abs(units * each - paid) < _A_CENT, 1 in (units, each))
            for units, each, paid in rows
            if units * each
        ]
        telling = [fit for fit, has_a_one in fits if not has_a_one]
        most_rows_fit = sum(fit for fit, _ in fits) > len(fits) / 2
        if len(telling) > 1 and sum(telling) >= _MOSTLY * len(telling) and most_rows_fit:
            found.append(Sum(quantity, price, total))
    return found
