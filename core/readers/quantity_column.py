"""Which column holds the units sold, or whether each row is one unit."""

from ..model import Ambiguous
from . import evidence
from .column_names import (
    MONEY_ROLES,
    NAMES,
    OTHER_QUANTITY_WORDS,
    QUANTITY_WORDS,
    UNITS_OR_MONEY,
    WEIGHTS,
    columns_called,
    columns_with,
    has_other_word,
    words_of,
)
from .evidence import Sum
from .item_lists import has_counts
from .layout import EACH_COLUMN, NONE
from .roles import Columns

_STEADY = 0.5
PRICED = ("price", "vague price", "net price", "net", "gross", "takings")
_A_ROW_A_UNIT = {NONE: "Each row is one unit"}


def quantity_by_name(columns: Columns) -> None:
    if columns.reading.quantity_column or columns.reading.product_column == EACH_COLUMN:
        return
    if "quantity" in columns.till.columns:
        return
    worded = columns_with(columns.header, QUANTITY_WORDS, OTHER_QUANTITY_WORDS)
    named = list(dict.fromkeys(columns.called(NAMES["quantity"]) + list(filter(columns.is_free, worded))))
    sound = [
        column
        for column in columns.filled(named)
        if columns.has_numbers(column) and not evidence.has_currency(columns.values(column))
    ]
    columns.give("quantity", sound)
    if named and not sound and columns.has_product:
        raise _which_quantity(columns, named + columns.spare_numbers(), None)


def units_or_money(columns: Columns) -> list[int]:
    """The columns of whole numbers under such a header as "Sales" or "Amount"."""
    return [
        column
        for column in columns_called(columns.header, UNITS_OR_MONEY)
        if columns.has_numbers(column) and evidence.all_whole(columns.values(column))
        if not evidence.has_currency(columns.values(column))
    ]


def quantity_by_values(columns: Columns) -> None:
    """Quantity times price should be the line's total. That checks a known column, and finds an unknown one."""
    if columns.reading.quantity_column == NONE or "quantity" in columns.till.columns:
        return
    known = [columns.roles["quantity"]] if "quantity" in columns.roles else []
    unknown, either = columns.spare_numbers(), units_or_money(columns)
    priced = [columns.roles[role] for role in PRICED if role in columns.roles]
    totals = list(
        filter(columns.has_numbers, columns_called(columns.header, NAMES["takings"] + NAMES["subtotal"]))
    )
    sums = evidence.multiplying(columns.rows, list(dict.fromkeys(known + priced + either + totals + unknown)))
    fitting = [found for found in sums if _has_units_first(columns, found, either + unknown)]
    weighed = [
        column for column in columns.called(WEIGHTS) if unknown == [column] and _is_weighed(columns, column)
    ]
    if known:
        _cross_check(columns, [found for found in sums if found.units in known], fitting)
    elif len({found.units for found in fitting}) == 1:
        _take_sum(columns, fitting[0])
    elif len(unknown) == 1 and _are_plainly_units(columns, unknown[0]):
        columns.roles["quantity"] = unknown[0]
        columns.notes.append(
            f"“{columns.headers[unknown[0]]}” is not a known header. Its values look like units."
        )
    elif weighed:
        columns.roles["quantity"] = weighed[0]
        columns.notes.append(
            f"“{columns.headers[weighed[0]]}” varies from sale to sale, so it is how much sold."
        )
    elif not _lists_items(columns):
        candidates = [column for column in unknown if _may_be_units(columns, column)]
        _check_a_row_a_unit(columns, candidates + either, priced)


def _is_weighed(columns: Columns, column: int) -> bool:
    """A pack's weight is the same in every sale. Whole figures may be grams."""
    steady = evidence.steadiness(columns.rows, columns.product, column)
    return steady is not None and steady < _STEADY and not evidence.all_whole(columns.values(column))


def _may_be_units(columns: Columns, column: int) -> bool:
    values = columns.values(column)
    is_beside_the_point = has_other_word(columns.header[column]) or evidence.has_currency(values)
    return not is_beside_the_point and any(map(evidence.figure, values))


def _has_units_first(columns: Columns, found: Sum, candidates: list[int]) -> bool:
    """Of two figures that multiply, the price is the one that is called so, or that a product keeps."""
    if found.units not in candidates:
        return False
    if found.price not in candidates:
        return True
    units, price = (evidence.steadiness(columns.rows, columns.product, column) or 0 for column in found[:2])
    return units < price and evidence.all_whole(columns.values(found.units))


def _cross_check(columns: Columns, own: list[Sum], others: list[Sum]) -> None:
    prices = [columns.roles.get("price"), columns.roles.get("vague price")]
    rivals = [found.units for found in others if found.price in prices]
    if own and columns.roles.keys().isdisjoint(MONEY_ROLES) and not columns.reading.price_column:
        _take_sum(columns, own[0])
    elif rivals and not own and not columns.reading.quantity_column:
        raise _which_quantity(columns, [rivals[0], columns.roles["quantity"]], rivals[0])


def _take_sum(columns: Columns, found: Sum) -> None:
    columns.roles = {role: column for role, column in columns.roles.items() if column != found.units}
    columns.roles["quantity"] = found.units
    for role, column in (("price", found.price), ("takings", found.total)):
        if columns.is_free(column) and not columns.reading.price_column:
            columns.give(role, [column])
    units, price, total = (columns.headers[column] for column in found)
    columns.notes.append(f"“{units}” times “{price}” is “{total}”, so they are units, price and total.")


def _are_plainly_units(columns: Columns, column: int) -> bool:
    """Among known headers, an unknown one is as likely to be a table's number."""
    return columns.all_unknown and evidence.looks_like_counts(columns.rows, columns.product, column)


def _lists_items(columns: Columns) -> bool:
    if columns.product is None or columns.reading.item_lists == "whole":
        return False
    return has_counts(columns.values(columns.product))


def _check_a_row_a_unit(columns: Columns, candidates: list[int], priced: list[int]) -> None:
    """With no column of units each row is one, unless some figure may be the units, or the money varies."""
    rows, product = columns.rows, columns.product
    steady = {column: evidence.steadiness(rows, product, column) for column in (*candidates, *priced)}
    if candidates:
        whole = [column for column in candidates if evidence.all_whole(columns.values(column))]
        sold = [
            column for column in whole if OTHER_QUANTITY_WORDS.isdisjoint(words_of(columns.header[column]))
        ]
        if len(sold) < len(whole):  # beside counts of stock, "Sales" is a count too
            sold = units_or_money(columns) or sold
        raise _which_quantity(
            columns, candidates, min(sold, key=lambda column: steady[column] or 0, default=None)
        )
    for column in priced:
        share = steady[column]
        if share is None:
            continue
        # A row with its own receipt or time is one sale, whose price may vary. Otherwise it may be a day's total.
        may_be_total = share < _STEADY and columns.roles.keys().isdisjoint(("order", "time"))
        if may_be_total or evidence.has_multiples(rows, product, column):
            reason = (
                f"no column holds units, and “{columns.headers[column]}” varies as if a row could be several; "
                "if it can, export sales with their quantities"
            )
            raise Ambiguous("quantity_column", reason, _A_ROW_A_UNIT | columns.choices([column]))


def _which_quantity(columns: Columns, candidates: list[int], likely: int | None) -> Ambiguous:
    choices = columns.choices(candidates) | _A_ROW_A_UNIT
    offered = NONE if likely is None else columns.headers[likely]
    return Ambiguous("quantity_column", "it is not clear which column holds the units sold", choices, offered)
