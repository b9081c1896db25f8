"""Which of a journal's rows are sales, which are returns, and why the others are left out."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ....basics import Ambiguous, Flags, Floats, InputError, counted
from ...tables.coded_column import Whole
from ..column_names import words_of
from ..columns.evidence import figure
from ..layout import Reading
from ..status_words import Meaning
from .cells import A_TOTAL, NO_DATE, Table
from .days import NO_DAY
from .journal import Journal
from .refunds import SaleLine, came_back
from .statuses import Statuses, quoted, read_statuses, unknown_are_sales

_NO_SALE = (Meaning.VOID, Meaning.DRAFT, Meaning.MOVEMENT, Meaning.MONEY, Meaning.SUMMARY, Meaning.SKIP)
_NO_PRODUCT = "no product"
_BAD_DATE = "a date that cannot be read"
_NO_QUANTITY = "a quantity that is empty or not a number"
_LEAST_TO_JUDGE_SIGNS = 3


def with_sales_settled(journal: Journal, table: Table, reading: Reading) -> Journal:
    statuses = read_statuses(table, journal.layout, reading)
    journal.leave_out(np.array([label.is_total for label in journal.labels])[journal.label], A_TOTAL)
    if journal.dated or "date" in journal.layout.roles:
        has_figures = table.columns["date"].where(lambda text: re.search(r"\d", text))
        journal.leave_out(~has_figures & (journal.day == NO_DAY), NO_DATE)
    journal.leave_out(journal.day == NO_DAY, _BAD_DATE)
    for meaning in _NO_SALE:
        journal.leave_out(statuses.rows_that_are(meaning), meaning.value)
    journal.leave_out(
        np.array([label.is_voided for label in journal.labels])[journal.label], Meaning.VOID.value
    )
    nameless = np.array([not (label.name or label.sku) for label in journal.labels])[journal.label]
    returns = statuses.rows_that_are(Meaning.RETURN)
    bare_refunds = nameless & returns & journal.counts
    journal.leave_out(nameless, _NO_PRODUCT)
    journal.leave_out(np.isnan(journal.units), _NO_QUANTITY)
    for reason in (_BAD_DATE, _NO_QUANTITY):
        lost = np.unique(journal.line[journal.why == journal.reasons[reason]])
        if len(lost):
            journal.warnings.append(
                f"{counted(len(lost), 'rows')} that may be sales had {reason}, such as row {lost[0]}."
            )

    journal.notes += statuses.notes
    _settle_statuses(journal, statuses, reading)
    _name_statuses_left_out(journal, statuses)
    _settle_signs(journal, returns, statuses.name_their_sales, reading)
    if "returned" in table.columns and "net" not in words_of(
        journal.layout.headers[journal.layout.roles["quantity"]]
    ):
        journal = _less_returned(journal, table.columns["returned"].figures(figure))
    if bare_refunds.any() and journal.order is not None:
        journal = _with_refunds(journal, journal.order, np.flatnonzero(bare_refunds))
    if not journal.counts.any():
        reasons = "; ".join(f"row {lines[0]}: {why}" for why, lines in journal.skipped().items())
        raise InputError("file", f"has no sales that can be read ({reasons}); check its columns")
    unpriced = journal.counts & np.isnan(journal.money.takings) if journal.money else None
    if unpriced is not None and 0 < unpriced.sum() < journal.counts.sum():
        journal.notes.append(
            f"Not in the takings, for want of an amount: {counted(int(unpriced.sum()), 'rows')}."
        )
    return journal


def _settle_statuses(journal: Journal, statuses: Statuses, reading: Reading) -> None:
    unknown = statuses.named(Meaning.UNKNOWN, journal.counts)
    journal.unknown_statuses = unknown
    are_sales = unknown_are_sales(unknown, int(journal.counts.sum()), reading)
    if unknown:
        fate = "counted as sales" if are_sales else "left out"
        journal.notes.append(f"Statuses that are not known, {fate}: {quoted(unknown)}.")
    if not are_sales:
        journal.leave_out(statuses.rows_that_are(Meaning.UNKNOWN), Meaning.UNKNOWN.value)

    # Where the refund has a row of its own, leaving the sale out too would take it off twice.
    refunded = statuses.rows_that_are(Meaning.REFUNDED)
    is_negative = journal.units < 0
    if journal.money:
        is_negative |= journal.money.takings < 0
    coming_back = journal.counts & (is_negative | statuses.rows_that_are(Meaning.RETURN))
    if (
        journal.order is not None
        and np.isin(journal.order[refunded & ~coming_back], journal.order[coming_back]).any()
    ):
        journal.leave_out(
            refunded & ~np.isin(journal.order, journal.order[coming_back]), Meaning.REFUNDED.value
        )
    elif not (coming_back & refunded).any():
        journal.leave_out(refunded, Meaning.REFUNDED.value)

    for meaning in (Meaning.UNPAID, Meaning.PART_REFUNDED):
        named = statuses.named(meaning, journal.counts)
        if named:
            journal.notes.append(f"Counted in full, though {meaning.value}: {quoted(named)}.")


def _name_statuses_left_out(journal: Journal, statuses: Statuses) -> None:
    """A word may mean something else in this shop, so the owner is shown which ones did not count."""
    named = {}
    for meaning in (Meaning.DRAFT, Meaning.MOVEMENT, Meaning.MONEY, Meaning.REFUNDED):
        named.update(statuses.named(meaning, ~journal.counts))
    if named:
        journal.notes.append(f"Not counted as sales: {quoted(named)}.")


def _settle_signs(journal: Journal, returns: Flags, sales_are_named: bool, reading: Reading) -> None:
    """Afterwards a sale is positive and a return negative, in units and in money."""
    plain_rows = journal.counts & ~returns & (journal.units != 0)
    negatives = reading.negatives
    if negatives is None and 2 * np.count_nonzero(journal.units[plain_rows] < 0) > np.count_nonzero(
        plain_rows
    ):
        if sales_are_named:
            negatives = "sales"
        elif np.count_nonzero(plain_rows) >= _LEAST_TO_JUDGE_SIGNS:
            choices = {
                "sales": "Negative figures are sales, and others deliveries",
                "returns": "They are returns",
            }
            raise Ambiguous(
                "negatives", "most quantities are negative, as in a stock ledger", choices, "sales"
            )
    if negatives == "sales":
        journal.notes.append("Negative quantities were read as sales, as in a stock ledger.")
        if not sales_are_named:
            journal.leave_out(plain_rows & (journal.units > 0), Meaning.MOVEMENT.value)
        journal.units = -journal.units
    money = journal.money
    if money:
        paid_back = money.takings < 0
        if 2 * np.count_nonzero(paid_back & plain_rows) < np.count_nonzero(plain_rows):
            returns = returns | paid_back
    journal.units = np.where(returns, -np.abs(journal.units), journal.units)
    if money:
        sign = np.where(returns | (journal.units < 0), np.int8(-1), np.int8(1))
        journal.money = money.changed(lambda figures: np.copysign(figures, sign))


def _less_returned(journal: Journal, returned: Floats) -> Journal:
    """A column of units that came back, beside those sold."""
    kept = journal.units - np.where(journal.units < 0, 0, np.abs(np.nan_to_num(returned)))
    if "net" in journal.layout.roles:
        return replace(journal, units=kept)
    shares = np.divide(kept, journal.units, out=np.ones(len(kept)), where=journal.units > 0)
    return replace(journal.take(np.arange(len(kept)), shares), units=kept)


def _with_refunds(journal: Journal, order: Whole, refunds: Whole) -> Journal:
    """Each refund that names no product gives way to the lines of its sale that came back."""
    paid = np.zeros(len(order))
    if journal.money:
        tax = 0 if journal.money.tax is None else np.nan_to_num(journal.money.tax)
        paid = np.abs(np.nan_to_num(journal.money.takings) + tax)
    sales = defaultdict(list)
    for row in np.flatnonzero(
        journal.counts & (journal.units > 0) & (order != 0) & np.isin(order, order[refunds])
    ):
        sales[order[row]].append(SaleLine(int(row), journal.units[row], paid[row]))
    found = [
        (refund, row, share)
        for refund in refunds.tolist()
        for row, share in came_back(sales[order[refund]], paid[refund]).items()
    ]
    journal.why[refunds] = journal.reasons["a refund that matches no sale"]
    if not found:
        return journal
    matched, sold, shares = map(np.array, zip(*found, strict=True))
    others = np.setdiff1d(np.arange(len(order)), matched)
    whole = journal.take(np.concatenate([others, sold]), np.concatenate([np.ones(len(others)), -shares]))
    whole.line[len(others) :] = journal.line[matched]
    whole.day[len(others) :] = journal.day[matched]
    return whole
