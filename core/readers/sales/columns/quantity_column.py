"""Which column holds the units sold, or whether each row is one. Each candidate is scored by its header and values."""

from statistics import median

from ....basics import Ambiguous
from ...tables.sheet import NONE
from ..column_names import (
    MONEY_ROLES,
    MONEY_WORDS,
    NAMES,
    OTHER_QUANTITY_WORDS,
    UNITS_OR_MONEY,
    WEIGHTS,
    columns_called,
    has_other_word,
    words_of,
)
from ..rows.item_lists import has_counts
from . import evidence, scores
from .evidence import Sum
from .roles import Columns
from .scores import Scores, best_first, named_scores, winner

_STEADY = 0.5
_AS_STEADY_AS_A_PRICE = 0.9
_MOST_WEIGHED = 30
_TIMES_LARGER = 3
_A_BARCODE = 1_000_000
_A_ROW_A_UNIT = {NONE: "Each row is one unit"}


def find_quantity(columns: Columns) -> None:
    if columns.reading.quantity_column == NONE or "quantity" in columns.till.columns:
        return
    is_settled = "quantity" in columns.roles
    by_header = {columns.roles["quantity"]: 0.0} if is_settled else _by_header(columns)
    sums = _sums(columns, list(by_header))
    scored = {column: score + _by_values(columns, column, sums) for column, score in by_header.items()}
    found = columns.roles["quantity"] if is_settled else winner(scored)
    if found is not None:
        _warn_of_rivals(columns, found, scored)
        _take(columns, found, [fit for fit in sums if fit.units == found])
    elif columns.quantity_headers() or not _lists_items(columns):
        _check_a_row_a_unit(columns, scored)


def units_or_money(columns: Columns) -> list[int]:
    """The columns of whole numbers under such a header as "Sales" or "Amount"."""
    return list(filter(columns.holds_counts, columns_called(columns.header, UNITS_OR_MONEY)))


def _by_header(columns: Columns) -> Scores:
    unknown: Scores = {
        column: scores.OTHER_NAME if has_other_word(columns.header[column]) else 0
        for column in columns.spare_numbers()[:_MOST_WEIGHED]
        if _may_be_units(columns, column)
    }
    named = [column for column in columns.filled(columns.quantity_headers()) if _are_figures(columns, column)]
    return unknown | dict.fromkeys(units_or_money(columns), 0) | named_scores(named)


def _are_figures(columns: Columns, column: int) -> bool:
    return columns.has_numbers(column) and not evidence.has_currency(columns.values(column))


def _may_be_units(columns: Columns, column: int) -> bool:
    figures = list(map(evidence.figure, columns.values(column)))
    return _are_figures(columns, column) and any(figures) and min(figures) < _A_BARCODE


def _sums(columns: Columns, candidates: list[int]) -> list[Sum]:
    """The ways in which a candidate times a price is an amount."""
    named = [column for column in candidates if _is_named(columns, column)]
    totals = filter(columns.has_numbers, columns_called(columns.header, NAMES["takings"] + NAMES["subtotal"]))
    figures = list(dict.fromkeys([*named, *columns.priced, *totals, *candidates, *columns.spare_numbers()]))
    sums = evidence.multiplying(columns.rows, figures)
    return [fit for fit in sums if fit.units in candidates and _has_units_first(columns, fit, candidates)]


def _is_named(columns: Columns, column: int) -> bool:
    return column == columns.roles.get("quantity") or column in columns.quantity_headers()


def _has_units_first(columns: Columns, fit: Sum, candidates: list[int]) -> bool:
    """Of two figures that multiply, whether the first may be the units. Where nothing says, both may."""
    if fit.price not in candidates or _is_named(columns, fit.units):
        return True
    if _is_named(columns, fit.price) or not evidence.all_whole(columns.values(fit.units)):
        return False
    return _like_a_price(columns, fit.units, fit.price) <= _like_a_price(columns, fit.price, fit.units)


def _like_a_price(columns: Columns, column: int, other: int) -> int:
    """In how many ways it is more like one than the other column is."""
    own, others = (list(map(evidence.figure, columns.values(each))) for each in (column, other))
    steady, other_steady = (
        evidence.steadiness(columns.rows, columns.product, each) or 0 for each in (column, other)
    )
    signs = (
        not MONEY_WORDS.isdisjoint(words_of(columns.header[column])),
        not evidence.all_whole(columns.values(column)),
        steady > max(other_steady, _AS_STEADY_AS_A_PRICE),
        min(own) > min(others) and median(own) > _TIMES_LARGER * median(others),
    )
    return sum(signs)


def _by_values(columns: Columns, column: int, sums: list[Sum]) -> float:
    prices = [columns.roles[role] for role in ("price", "vague price") if role in columns.roles]
    is_named = _is_named(columns, column)
    score = 0.0
    # Beside a known column of units, only a sum with the known price says anything against it.
    if any(
        fit.units == column and (is_named or fit.price in prices or not columns.has_quantity_header)
        for fit in sums
    ):
        score += scores.SUMS_FIT
    elif _leaves_steady_prices(columns, column):
        score += scores.PRICES_FIT
    if columns.belongs_to_the_order(column) and len(columns.quantity_headers()) > 1:
        score += 2 * scores.AGAINST
    return score if is_named else score + _as_unknown(columns, column)


def _as_unknown(columns: Columns, column: int) -> float:
    """With no header in its favour, a column must also behave as units do."""
    rows, product, score = columns.rows, columns.product, 0.0
    order = columns.roles.get("order")
    counts_lines = (
        order is not None and evidence.restarts(rows, column) and evidence.restarts(rows, column, order)
    )
    if counts_lines or columns.counts_the_file(column):
        return scores.RULED_OUT
    day = columns.roles.get("date")
    if day is not None and evidence.stays_within(rows, day, column) and columns.days_repeat:
        score += scores.AGAINST  # such as the number of the weekday
    if evidence.sums_to_a_total(columns.body, column):
        score += scores.SLIGHT
    steady = evidence.steadiness(rows, product, column)
    is_fractional = not evidence.all_whole(columns.values(column))
    if column in columns.called(WEIGHTS) and is_fractional and steady is not None and steady < _STEADY:
        # A pack's weight is the same in every sale, and whole figures may be grams.
        score += scores.VAGUE_NAME
    # Among known headers, an unknown one is as likely to be a table's number.
    if columns.all_unknown and evidence.looks_like_counts(rows, product, column):
        score += scores.HINT
    elif (
        columns.all_unknown and (steady or 0) > _AS_STEADY_AS_A_PRICE and len(set(columns.values(column))) > 1
    ):
        score += scores.AGAINST
    return score


def _leaves_steady_prices(columns: Columns, column: int) -> bool:
    """Whether an amount, divided by the column, is steady for each product where the amount alone is not."""
    if columns.product is None:
        return False
    amounts = columns.priced or [
        paid for paid in columns.spare_numbers()[:_MOST_WEIGHED] if not columns.has_quantity_header
    ]
    return any(
        evidence.divides(columns.rows, columns.product, paid, column) for paid in amounts if paid != column
    )


def _warn_of_rivals(columns: Columns, found: int, scored: Scores) -> None:
    """Where only the order of known headers has decided between columns that differ."""
    for column in columns.quantity_headers():
        differs = sum(evidence.figure(row[column]) != evidence.figure(row[found]) for row in columns.rows)
        is_close = column in scored and scored[found] - scored[column] <= scores.CLEAR_LEAD
        if is_close and differs > len(columns.rows) / 2:
            taken, other = columns.headers[found], columns.headers[column]
            columns.warnings.append(
                f"“{taken}” was taken for the units sold, and “{other}”, which differs, was not."
            )


def _take(columns: Columns, found: int, sums: list[Sum]) -> None:
    is_named = _is_named(columns, found)
    columns.roles = {role: column for role, column in columns.roles.items() if column != found}
    columns.roles["quantity"] = found
    wants_money = not columns.reading.price_column and (
        not is_named or columns.roles.keys().isdisjoint(MONEY_ROLES)
    )
    if sums and (wants_money or not is_named):
        for role, column in (("price", sums[0].price), ("takings", sums[0].total)):
            columns.give(role, [column] if wants_money and columns.is_free(column) else [])
        units, price, total = (columns.headers[column] for column in sums[0])
        columns.notes.append(f"“{units}” times “{price}” is “{total}”, so they are units, price and total.")
    elif found in columns_called(columns.header, WEIGHTS):
        columns.notes.append(f"“{columns.headers[found]}” varies from sale to sale, so it is how much sold.")
    elif not is_named:
        columns.notes.append(f"“{columns.headers[found]}” is not a known header. Its values look like units.")


def _lists_items(columns: Columns) -> bool:
    if columns.product is None or columns.reading.item_lists == "whole":
        return False
    return has_counts(columns.values(columns.product))


def _check_a_row_a_unit(columns: Columns, scored: Scores) -> None:
    """With no column of units each row is one, unless some figure may be the units, or the money varies."""
    rows, product = columns.rows, columns.product
    candidates = [column for column in best_first(scored) if scored[column] > scores.OTHER_NAME]
    if candidates or columns.quantity_headers():
        offered = list(dict.fromkeys(candidates + columns.quantity_headers()))
        choices = columns.choices(offered) | _A_ROW_A_UNIT
        likely = _likeliest(columns, candidates, scored)
        raise Ambiguous(
            "quantity_column", "it is not clear which column holds the units sold", choices, likely
        )
    for column in columns.priced:
        share = evidence.steadiness(rows, product, column)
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


def _likeliest(columns: Columns, candidates: list[int], scored: Scores) -> str:
    """Of those with the best values, the one that varies most within a product."""
    multiplying = [column for column in candidates if scores.PRICES_FIT <= scored[column] < scores.BEST_NAME]
    whole = [column for column in candidates if evidence.all_whole(columns.values(column))]
    sold = [column for column in whole if OTHER_QUANTITY_WORDS.isdisjoint(words_of(columns.header[column]))]
    if len(sold) < len(whole):  # beside counts of stock, "Sales" is a count too
        sold = units_or_money(columns) or sold
    likely = min(
        multiplying or sold,
        key=lambda column: evidence.steadiness(columns.rows, columns.product, column) or 0,
        default=None,
    )
    return NONE if likely is None else columns.headers[likely]
