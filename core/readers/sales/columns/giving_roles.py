"""What each column of a table of sales holds: by its header and its values together, or else by asking."""

from ...tables.dates import is_date, lacks_year, month_of
from ...tables.sheet import NONE, Head
from ..column_names import (
    CATEGORY_KEYS,
    DAY_NAMES,
    END_DATES,
    MONEY_BY_WORD,
    MONEY_ROLES,
    NAMES,
    OTHER_MONEY_WORDS,
    PRICED_NAMES,
    RETURNS_IN_A_REPORT,
    START_WORDS,
    STATUS_COLUMNS,
    VARIANTS,
    columns_called,
    columns_with,
    has_other_word,
    key_of,
    words_of,
)
from ..layout import Layout, Reading
from ..rows.statuses import kind_by_values
from .evidence import (
    divides,
    has_currency,
    has_dates,
    has_months,
    mostly_codes,
    sets_the_price,
    spelt_as_money,
    steadiness,
)
from .product_column import check_one_product_a_row, find_product
from .quantity_column import find_quantity
from .roles import Columns
from .sizes import holds_sizes
from .wide_table import a_column_for_each

_STEADY = 0.8
_BESIDE_A_PRICE = ("tax", "tax rate", "cost", "goods cost")


def across_the_page(
    first_row: int, header: list[str], body: Head, weeks: list[int], reading: Reading
) -> Layout:
    """A table with a column for each of its `weeks`."""
    columns = Columns(header, body, None, reading, set(weeks))
    find_product(columns, weeks[0])
    _find_category(columns)
    roles: dict[str, int] = {
        role: columns.roles[role] for role in ("product", "sku", "category") if role in columns.roles
    }
    first = header[weeks[0]]
    dated = is_date(first, serial=True) or lacks_year(first) or bool(month_of(first))
    return Layout(
        "weeks across the top", first_row, columns.headers, roles, weeks, dated, variants=_variants(columns)
    )


def down_the_page(
    first_row: int, header: list[str], body: Head, date_column: int | None, reading: Reading
) -> Layout:
    """A table whose rows each belong to one day or week."""
    columns = Columns(header, body, date_column, reading, set())
    dated = date_column is not None and _find_calendar(columns, date_column)
    check_one_product_a_row(columns)
    if date_column is None:
        counts = [column for column in columns.called(RETURNS_IN_A_REPORT) if columns.holds_counts(column)]
        columns.give("returned", counts)
    _find_receipts(columns)
    _find_money(columns)
    if date_column is not None or "order" in columns.roles:  # a report's status is the product's own
        columns.statuses = _statuses(columns)
    find_product(columns)
    if not columns.has_product and not columns.has_quantity_header and reading.quantity_column != NONE:
        when: dict[str, int] = {
            role: columns.roles[role] for role in ("date", "year", "month", "until") if role in columns.roles
        }
        products = a_column_for_each(columns)
        return Layout(
            "a column for each product",
            first_row,
            columns.headers,
            when,
            products,
            dated,
            notes=columns.notes,
        )
    _money_by_word(columns)
    find_quantity(columns)
    _money_by_values(columns)
    sizes = _sizes_by_values(columns)
    if "quantity" in columns.roles:
        columns.give("unit", columns.called(NAMES["unit"]))
        columns.give("returned", columns.called(NAMES["returned"]))
    _find_category(columns)
    return Layout(
        "a row for each sale" if "quantity" in columns.roles else "a row for each unit",
        first_row,
        columns.headers,
        columns.roles,
        dated=dated,
        till=columns.till,
        headings=columns.headings,
        variants=sorted({*_variants(columns), *sizes}),
        statuses=columns.statuses,
        warnings=columns.warnings + _unread_money(columns),
        notes=columns.notes,
    )


def _find_calendar(columns: Columns, date_column: int) -> bool:
    """Whether the rows have real dates. One may be spread over a year and a week, a month, or a month and a day."""
    if not START_WORDS.isdisjoint(words_of(columns.header[date_column])):
        columns.give(
            "until", [column for column in columns.called(END_DATES) if has_dates(columns.rows, column)]
        )
    is_a_month = key_of(columns.header[date_column]) in NAMES["month"]
    if has_dates(columns.body, date_column) or has_months(columns.body, date_column):
        return True
    columns.give("year", columns.called(NAMES["year"]))
    if "year" in columns.roles and key_of(columns.header[columns.roles["date"]]) in DAY_NAMES:
        columns.give("month", columns.called(NAMES["month"]))
    return "year" in columns.roles or is_a_month


def _find_category(columns: Columns) -> None:
    """Last, so that it takes no column from another role. It may also be one that says what a row is."""
    if columns.has_product:
        named = columns_called(columns.header, CATEGORY_KEYS)
        unused = [column for column in named if column not in columns.roles.values()]
        columns.give("category", columns.filled(unused) or unused)


def _find_receipts(columns: Columns) -> None:
    """What tells one sale from another."""
    for role in ("order", "time", "currency"):
        columns.give(role, columns.filled(columns.called(NAMES[role])))
    date = columns.roles.get("date")
    if date is not None and any(":" in cell for cell in columns.values(date)):
        columns.give("time", [date])


def _find_money(columns: Columns) -> None:
    """A column that is empty in the first rows may fill later."""
    chosen = columns.reading.price_column
    if chosen == NONE:
        return
    for role in _BESIDE_A_PRICE if chosen else MONEY_ROLES:
        named = columns.called(NAMES[role])
        empty = [column for column in named if not columns.values(column)]
        columns.give(role, [*filter(columns.has_numbers, named), *empty])


def _unread_money(columns: Columns) -> list[str]:
    named = columns.filled(columns.called(PRICED_NAMES))
    if not named or not _lacks_money(columns):
        return []
    name, example = columns.headers[named[0]], columns.values(named[0])[0]
    return [f"“{name}” was not used, since {example!r} is no number. Remove what stands beside its figures."]


def _lacks_money(columns: Columns) -> bool:
    return columns.has_product and not columns.reading.price_column and not columns.priced


def _money_by_word(columns: Columns) -> None:
    if _lacks_money(columns):
        for role, words in MONEY_BY_WORD.items():
            worded = filter(columns.is_free, columns_with(columns.header, words, OTHER_MONEY_WORDS))
            columns.give(role, list(filter(columns.has_numbers, worded)))


def _money_by_values(columns: Columns) -> None:
    """Under a header that is not known, the one column that is spelt as money and that gives steady prices."""
    if not _lacks_money(columns) or columns.product is None:
        return
    spelt = [column for column in columns.spare_numbers() if spelt_as_money(columns.values(column))]
    if len(spelt) != 1 or not (columns.all_unknown or has_currency(columns.values(spelt[0]))):
        return
    rows, product, units = columns.rows, columns.product, columns.roles.get("quantity")
    is_steady = (steadiness(rows, product, spelt[0]) or 0) > _STEADY
    if is_steady or (units is not None and divides(rows, product, spelt[0], units)):
        columns.give("vague price", spelt)
        columns.notes.append(
            f"“{columns.headers[spelt[0]]}” is not a known header. Its values look like money."
        )


def _variants(columns: Columns) -> list[int]:
    if not columns.has_product:
        return []
    goods = words_of(columns.header[columns.product])[:1] if columns.product is not None else ()
    sizes = [column for column, name in enumerate(columns.header) if words_of(name) == (*goods, "size")]
    counted = [column for column in columns.called(("variants", "variations")) if columns.has_numbers(column)]
    return sorted({*columns.called(VARIANTS), *filter(columns.is_free, sizes)} - set(counted))


def _sizes_by_values(columns: Columns) -> list[int]:
    """Another column that sets a product's price may be a kind of customer, so it is only named."""
    paid = next(iter(columns.priced), None)
    if columns.product is None:
        return []
    rows, product, quantity = columns.rows, columns.product, columns.roles.get("quantity")
    sizes = []
    for column in columns.spare():
        if not has_other_word(columns.header[column]) and holds_sizes(rows, product, column, paid, quantity):
            sizes.append(column)
            columns.notes.append(
                f"“{columns.headers[column]}” holds sizes, and each is a product of its own."
            )
        elif paid is not None and sets_the_price(rows, product, column, paid, quantity):
            columns.notes.append(
                f"A product's price depends on “{columns.headers[column]}”, which was not used. "
                "If it holds sizes or kinds, head it “Variant” to keep them apart."
            )
    return sizes


def _statuses(columns: Columns) -> dict[int, str]:
    order = columns.roles.get("order")
    # "Transaction" is an order's number or a row's type, as its values show.
    is_a_type = order is not None and order in columns_called(columns.header, STATUS_COLUMNS["vague type"])
    if is_a_type and not mostly_codes(columns.values(columns.roles["order"])):
        del columns.roles["order"]
    found = {column: kind for kind, names in STATUS_COLUMNS.items() for column in columns.called(names)}
    for column in columns.spare():
        kind = kind_by_values(columns.values(column))
        if kind and column not in found:
            found[column] = kind
    return found
