"""One file's rows as signed units and money. Each is a sale, a return, or left out with its reason."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ..model import Ambiguous, Flags, Floats, InputError, counted
from .codes import Codes, Whole
from .column_names import words_of
from .days import NO_DAY, read_days
from .item_lists import listed_items
from .layout import Head, Layout, Reading
from .money import Money, MoneyReader
from .numbers import decimal_mark
from .orders import with_blanks_filled
from .products import Label, labels_of
from .quantities import bare, in_one_unit, quantity
from .refunds import SaleLine, came_back
from .sheet import Sheet
from .status_words import Meaning
from .statuses import Statuses, quoted, read_statuses, unknown_are_sales
from .table import A_TOTAL, NO_DATE, Table, read_table

_NO_SALE = (Meaning.VOID, Meaning.DRAFT, Meaning.MOVEMENT, Meaning.MONEY, Meaning.SUMMARY, Meaning.SKIP)
_NO_PRODUCT = "no product"
_LEAST_TO_JUDGE_SIGNS = 3


@dataclass
class Ledger:
    """The arrays have an entry for each row, or for each product of a row that has several."""

    layout: Layout
    line: Whole
    day: Whole
    label: Whole
    """A place in `labels`."""
    labels: list[Label]
    units: Floats
    """Negative for a return."""
    money: Money | None
    shared: Flags
    """Whether its money is only a share of a receipt's, and so tells no price."""
    order: Whole | None
    moment: Whole | None
    why: Whole
    """0, or the code in `reasons` of why it is left out."""
    dated: bool
    set_aside: dict[str, list[int]]
    notes: list[str]
    reasons: Codes = field(default_factory=lambda: Codes({"": 0}))
    unknown_statuses: dict[str, int] = field(default_factory=dict)
    file: str = ""

    @property
    def counts(self) -> Flags:
        return np.asarray(self.why == 0)

    def leave_out(self, rows: Flags, reason: str) -> None:
        """A row keeps its first reason."""
        self.why[rows & self.counts] = self.reasons[reason]

    def take(self, rows: Whole, shares: Floats) -> "Ledger":
        return replace(
            self,
            line=self.line[rows],
            day=self.day[rows],
            label=self.label[rows],
            units=self.units[rows] * shares,
            money=self.money and self.money.take(rows, shares),
            shared=self.shared[rows],
            order=None if self.order is None else self.order[rows],
            moment=None if self.moment is None else self.moment[rows],
            why=self.why[rows],
        )

    def skipped(self) -> dict[str, list[int]]:
        """For each reason, the lines."""
        lines = defaultdict(list, {reason: list(lines) for reason, lines in self.set_aside.items()})
        for reason, code in self.reasons.items():
            if code:
                lines[reason] += np.unique(self.line[self.why == code]).tolist()
        return {reason: sorted(found) for reason, found in lines.items() if found}


def read_ledger(sheet: Sheet, head: Head, layout: Layout, reading: Reading) -> Ledger:
    table = read_table(sheet, layout)
    if not len(table.line):
        raise InputError("file", "has no rows of sales; export a period in which something sold")
    notes = [*sheet.notes, *layout.notes, *with_blanks_filled(table, layout, reading)]
    head_cells = {cell for row in head for cell in row}
    units = _units(table, reading, head_cells, sheet.delimiter, notes)
    labels, label = labels_of(table)
    factor, unit_notes = in_one_unit(table, label)
    if factor is not None:
        units = units * factor
    money_reader = MoneyReader(table, layout, reading, label, units)
    money = money_reader.read(head_cells, sheet.delimiter)
    notes += [*unit_notes, *money_reader.notes]

    shared = np.zeros(len(units), dtype=bool)
    own_units = units if "quantity" in layout.roles else None
    may_list = not layout.series and not layout.till.summaries
    items = listed_items(table.columns["product"], own_units, reading) if may_list else None
    if items:
        table = table.take(items.rows)
        table.columns["product"] = items.names
        table.columns.pop("sku", None)
        labels, label = labels_of(table)
        shared = np.bincount(items.rows)[items.rows] > 1
        money = money and money.take(
            items.rows, _shares(items.rows, label, np.abs(items.units), money.takings)
        )
        units = items.units
        notes.append(
            "Each cell lists a receipt's items. Prices come from the receipts that have one product."
        )

    days = read_days(table.columns["date"], layout, reading, head)
    ledger = Ledger(
        layout=layout,
        line=table.line,
        day=days.ordinals,
        label=label,
        labels=labels,
        units=units,
        money=money,
        shared=shared,
        order=table.order,
        moment=table.moment,
        why=np.zeros(len(units), dtype=np.int8),
        dated=days.dated,
        set_aside=table.set_aside,
        notes=notes + days.notes,
    )
    return _sifted(ledger, table, reading)


def _units(table: Table, reading: Reading, head_cells: set[str], delimiter: str, notes: list[str]) -> Floats:
    written = table.columns["quantity"]
    mark = reading.decimal
    if mark is None:
        mark, mark_notes = decimal_mark((bare(text)[0] for text in written.texts), head_cells, delimiter)
        notes += mark_notes
    return written.figures(partial(quantity, mark=mark))


def _shares(rows: Whole, label: Whole, counts: Floats, takings: Floats) -> Floats:
    """Each item's share of its receipt, by what the product costs where it is sold alone."""
    alone = (np.bincount(rows)[rows] == 1) & (takings[rows] > 0) & (counts > 0)
    paid = np.bincount(label[alone], takings[rows][alone], label.max() + 1)
    sold = np.bincount(label[alone], counts[alone], label.max() + 1)
    usual = paid.sum() / sold.sum() if alone.any() else 1
    worth = counts * np.divide(paid, sold, out=np.full(len(paid), usual), where=sold > 0)[label]
    whole = np.bincount(rows, worth)[rows]
    return np.asarray(np.divide(worth, whole, out=np.zeros(len(rows)), where=whole > 0))


def _sifted(ledger: Ledger, table: Table, reading: Reading) -> Ledger:
    statuses = read_statuses(table, ledger.layout, reading)
    ledger.leave_out(np.array([label.is_total for label in ledger.labels])[ledger.label], A_TOTAL)
    if ledger.dated or "date" in ledger.layout.roles:
        ledger.leave_out(~table.columns["date"].where(lambda text: re.search(r"\d", text)), NO_DATE)
    ledger.leave_out(ledger.day == NO_DAY, "a date that cannot be read")
    for meaning in _NO_SALE:
        ledger.leave_out(statuses.rows_that_are(meaning), meaning.value)
    nameless = np.array([not (label.name or label.sku) for label in ledger.labels])[ledger.label]
    returns = statuses.rows_that_are(Meaning.RETURN)
    bare_refunds = nameless & returns & ledger.counts
    ledger.leave_out(nameless, _NO_PRODUCT)
    ledger.leave_out(np.isnan(ledger.units), "a quantity that is empty or not a number")

    ledger.notes += statuses.notes
    _settle_statuses(ledger, statuses, reading)
    _name_statuses_left_out(ledger, statuses)
    _settle_signs(ledger, returns, statuses.name_their_sales, reading)
    if "returned" in table.columns and "net" not in words_of(
        ledger.layout.headers[ledger.layout.roles["quantity"]]
    ):
        ledger = _less_returned(ledger, table.columns["returned"].figures(partial(quantity, mark="dot")))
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
        sign = np.where(ledger.units == 0, np.where(returns, -1, 1), ledger.units)
        ledger.money = Money(
            *(np.copysign(figures, sign) for figures in (money.takings, money.tax, money.cost))
        )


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
        paid = np.abs(np.nan_to_num(ledger.money.takings) + np.nan_to_num(ledger.money.tax))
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
