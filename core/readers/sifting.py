"""Which of a ledger's rows are sales, which are returns, and why the others are left out."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..model import Ambiguous, Flags, Floats, InputError, counted
from .codes import Whole
from .column_names import words_of
from .days import NO_DAY
from .evidence import figure
from .layout import Reading
from .ledger import Ledger
from .refunds import SaleLine, came_back
from .status_words import Meaning
from .statuses import Statuses, quoted, read_statuses, unknown_are_sales
from .table import A_TOTAL, NO_DATE, Table

_NO_SALE = (Meaning.VOID, Meaning.DRAFT, Meaning.MOVEMENT, Meaning.MONEY, Meaning.SUMMARY, Meaning.SKIP)
_NO_PRODUCT = "no product"
_BAD_DATE = "a date that cannot be read"
_NO_QUANTITY = "a quantity that is empty or not a number"
_LEAST_TO_JUDGE_SIGNS = 3


def sifted(ledger: Ledger, table: Table, reading: Reading) -> Ledger:
    statuses = read_statuses(table, ledger.layout, reading)
    ledger.leave_out(np.array([label.is_total for label in ledger.labels])[ledger.label], A_TOTAL)
    if ledger.dated or "date" in ledger.layout.roles:
        ledger.leave_out(~table.columns["date"].where(lambda text: re.search(r"\d", text)), NO_DATE)
    ledger.leave_out(ledger.day == NO_DAY, _BAD_DATE)
    for meaning in _NO_SALE:
        ledger.leave_out(statuses.rows_that_are(meaning), meaning.value)
    ledger.leave_out(np.array([label.is_voided for label in ledger.labels])[ledger.label], Meaning.VOID.value)
    nameless = np.array([not (label.name or label.sku) for label in ledger.labels])[ledger.label]
    returns = statuses.rows_that_are(Meaning.RETURN)
    bare_refunds = nameless & returns & ledger.counts
    ledger.leave_out(nameless, _NO_PRODUCT)
    ledger.leave_out(np.isnan(ledger.units), _NO_QUANTITY)
    for reason in (_BAD_DATE, _NO_QUANTITY):
        lost = np.unique(ledger.line[ledger.why == ledger.reasons[reason]])
        if len(lost):
            ledger.warnings.append(
                f"{counted(len(lost), 'rows')} that may be sales had {reason}, such as row {lost[0]}."
            )

    ledger.notes += statuses.notes
    _settle_statuses(ledger, statuses, reading)
    _name_statuses_left_out(ledger, statuses)
    _settle_signs(ledger, returns, statuses.name_their_sales, reading)
    if "returned" in table.columns and "net" not in words_of(
        ledger.layout.headers[ledger.layout.roles["quantity"]]
    ):
        ledger = _less_returned(ledger, table.columns["returned"].figures(figure))
    if bare_refunds.any() and ledger.order is not None:
        ledger = _with_refunds(ledger, ledger.order, np.flatnonzero(bare_refunds))
    if not ledger.counts.any():
        reasons = "; ".join(f"row {lines[0]}: {why}" for why, lines in ledger.skipped().items())
        raise InputError("file", f"has no sales that can be read ({reasons}); check its columns")
    unpriced = ledger.counts & np.isnan(ledger.money.takings) if ledger.money else None
    if unpriced is not None and 0 < unpriced.sum() < ledger.counts.sum():
        ledger.notes.append(
            f"Not in the takings, for want of an amount: {counted(int(unpriced.sum()), 'rows')}."
        )
    return ledger


def _settle_statuses(ledger: Ledger, statuses: Statuses, reading: Reading) -> None:
    unknown = statuses.named(Meaning.UNKNOWN, ledger.counts)
    ledger.unknown_statuses = unknown
    are_sales = unknown_are_sales(unknown, int(ledger.counts.sum()), reading)
    if unknown:
        fate = "counted as sales" if are_sales else "left out"
        ledger.notes.append(f"Statuses that are not known, {fate}: {quoted(unknown)}.")
    if not are_sales:
        ledger.leave_out(statuses.rows_that_are(Meaning.UNKNOWN), Meaning.UNKNOWN.value)

    # Where the refund has a row of its own, leaving the sale out too would take it off twice.
    refunded = statuses.rows_that_are(Meaning.REFUNDED)
    is_negative = ledger.units < 0
    if ledger.money:
        is_negative |= ledger.money.takings < 0
    coming_back = ledger.counts & (is_negative | statuses.rows_that_are(Meaning.RETURN))
    if (
        ledger.order is not None
        and np.isin(ledger.order[refunded & ~coming_back], ledger.order[coming_back]).any()
    ):
        ledger.leave_out(refunded & ~np.isin(ledger.order, ledger.order[coming_back]), Meaning.REFUNDED.value)
    elif not (coming_back & refunded).any():
        ledger.leave_out(refunded, Meaning.REFUNDED.value)

    for meaning in (Meaning.UNPAID, Meaning.PART_REFUNDED):
        named = statuses.named(meaning, ledger.counts)
        if named:
            ledger.notes.append(f"Counted in full, though {meaning.value}: {quoted(named)}.")


def _name_statuses_left_out(ledger: Ledger, statuses: Statuses) -> None:
    """A word may mean something else in this shop, so the owner is shown which ones did not count."""
    named = {}
    for meaning in (Meaning.DRAFT, Meaning.MOVEMENT, Meaning.MONEY, Meaning.REFUNDED):
        named.update(statuses.named(meaning, ~ledger.counts))
    if named:
        ledger.notes.append(f"Not counted as sales: {quoted(named)}.")


def _settle_signs(ledger: Ledger, returns: Flags, sales_are_named: bool, reading: Reading) -> None:
    """Afterwards a sale is positive and a return negative, in units and in money."""
    plain_rows = ledger.counts & ~returns & (ledger.units != 0)
    negatives = reading.negatives
    if negatives is None and 2 * np.count_nonzero(ledger.units[plain_rows] < 0) > np.count_nonzero(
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
        ledger.notes.append("Negative quantities were read as sales, as in a stock ledger.")
        if not sales_are_named:
            ledger.leave_out(plain_rows & (ledger.units > 0), Meaning.MOVEMENT.value)
        ledger.units = -ledger.units
    money = ledger.money
    if money:
        paid_back = money.takings < 0
        if 2 * np.count_nonzero(paid_back & plain_rows) < np.count_nonzero(plain_rows):
            returns = returns | paid_back
    ledger.units = np.where(returns, -np.abs(ledger.units), ledger.units)
    if money:
        sign = np.where(returns | (ledger.units < 0), np.int8(-1), np.int8(1))
        ledger.money = money.changed(lambda figures: np.copysign(figures, sign))


def _less_returned(ledger: Ledger, returned: Floats) -> Ledger:
    """A column of units that came back, beside those sold."""
    kept = ledger.units - np.where(ledger.units < 0, 0, np.abs(np.nan_to_num(returned)))
    if "net" in ledger.layout.roles:
        return replace(ledger, units=kept)
    shares = np.divide(kept, ledger.units, out=np.ones(len(kept)), where=ledger.units > 0)
    return replace(ledger.take(np.arange(len(kept)), shares), units=kept)


def _with_refunds(ledger: Ledger, order: Whole, refunds: Whole) -> Ledger:
    """Each refund that names no product gives way to the lines of its sale that came back."""
    paid = np.zeros(len(order))
    if ledger.money:
        tax = 0 if ledger.money.tax is None else np.nan_to_num(ledger.money.tax)
        paid = np.abs(np.nan_to_num(ledger.money.takings) + tax)
    sales = defaultdict(list)
    for row in np.flatnonzero(
        ledger.counts & (ledger.units > 0) & (order != 0) & np.isin(order, order[refunds])
    ):
        sales[order[row]].append(SaleLine(int(row), ledger.units[row], paid[row]))
    found = [
        (refund, row, share)
        for refund in refunds.tolist()
        for row, share in came_back(sales[order[refund]], paid[refund]).items()
    ]
    ledger.why[refunds] = ledger.reasons["a refund that matches no sale"]
    if not found:
        return ledger
    matched, sold, shares = map(np.array, zip(*found, strict=True))
    others = np.setdiff1d(np.arange(len(order)), matched)
    whole = ledger.take(np.concatenate([others, sold]), np.concatenate([np.ones(len(others)), -shares]))
    whole.line[len(others) :] = ledger.line[matched]
    whole.day[len(others) :] = ledger.day[matched]
    return whole
