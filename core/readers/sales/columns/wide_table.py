"""A table whose rows name no product has a column for each, unless its figures are takings."""

from statistics import median

from ....basics import Ambiguous, InputError, first_few
from ...tables.words import TOTAL_ALONE, plain
from ..column_names import has_other_word, is_money
from ..layout import EACH_COLUMN
from .evidence import figure, spelt_as_money
from .quantity_column import units_or_money
from .roles import MOST_CHOICES, Columns, says_what_it_holds

_FEW_COLUMNS = 3


def a_column_for_each(columns: Columns) -> list[int]:
    """The products' columns, in a table whose rows name none. They must not be takings."""
    counts = columns.spare_numbers()
    numbers = [column for column in range(len(columns.header)) if columns.has_numbers(column)]
    money = [column for column in numbers if is_money(columns.header[column])]
    if not counts:
        raise _no_units(columns, money)
    if columns.reading.product_column != EACH_COLUMN and "date" in columns.roles:
        _check_not_takings(columns, counts, money)
    unused = [
        columns.headers[column] for column in numbers if column not in (*counts, columns.roles.get("date"))
    ]
    if unused:
        columns.notes.append(f"Not taken for products: {first_few(unused, MOST_CHOICES)}.")
    # A product that came in later has nothing in the first rows.
    later = [
        column
        for column, name in enumerate(columns.header)
        if name and not columns.values(column) and not says_what_it_holds(name)
    ]
    return sorted(counts + later)


def _no_units(columns: Columns, money: list[int]) -> InputError:
    unclear = units_or_money(columns)
    if not unclear or len(money) > 1:
        return InputError(
            "file", "has no column of products or of units sold; export sales by item, not takings"
        )
    name = columns.headers[unclear[0]]
    reason = f"no column names a product, and “{name}” may be takings; if it is, export sales by item"
    return Ambiguous("quantity_column", reason, {name: f"“{name}” is the units sold of one product"}, name)


def _check_not_takings(columns: Columns, counts: list[int], money: list[int]) -> None:
    priced = [column for column in counts if spelt_as_money(columns.values(column))]
    worded = [column for column in counts if has_other_word(columns.header[column])]
    beside = [column for column in money if not TOTAL_ALONE.fullmatch(plain(columns.header[column]))]
    fractional = all(median(figure(cell) % 1 for cell in columns.values(column)) for column in counts)
    mostly_money = max(len(priced), len(worded)) > len(counts) / 2 or _FEW_COLUMNS * len(beside) >= len(
        counts
    )
    if mostly_money or (fractional and len(counts) > 1):
        names = first_few([columns.headers[column] for column in counts], MOST_CHOICES)
        reason = (
            "no column names a product, and the figures may be takings; if they are, export sales by item"
        )
        raise Ambiguous("product_column", reason, {EACH_COLUMN: f"They are units sold of {names}"})
