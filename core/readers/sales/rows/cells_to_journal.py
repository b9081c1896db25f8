"""A table's cells become a journal's entries: a day, a product, units and money for each."""

from functools import partial

import numpy as np

from ....basics import Floats, InputError
from ...tables.coded_column import Column, Whole
from ...tables.numbers import decimal_mark
from ...tables.sheet import Head, Sheet
from ..layout import Layout, Reading
from ..preview import preview_of
from ..weeks.latest_category import filed_under
from ..weeks.same_product import labels_of
from .blank_cells import with_blanks_filled
from .cells import Table, read_table
from .days import read_days
from .item_lists import listed_items
from .journal import Journal
from .own_totals import disagreements, leave_out_subtotals
from .quantities import bare, in_one_unit, quantity
from .sales_and_returns import with_sales_settled
from .spreading import spread_by_days
from .takings import MoneyReader


def read_journal(file: str, sheet: Sheet, head: Head, layout: Layout, reading: Reading) -> Journal:
    table = read_table(sheet, layout)
    if not len(table.line):
        raise InputError("file", "has no rows of sales; export a period in which something sold")
    notes = [*sheet.notes, *layout.notes, *with_blanks_filled(table, layout, reading)]
    if layout.till.blank_is_one:
        written = table.columns["quantity"]
        table.columns["quantity"] = Column([text.strip() or "1" for text in written.texts], written.codes)
    head_cells = {cell for row in head for cell in row}
    units, number_notes = _units(table, reading, head_cells, sheet.delimiter)
    items = None
    if not layout.series and not layout.till.summaries:
        quantities = units if "quantity" in layout.roles else None
        items = listed_items(table.columns["product"], quantities, layout, reading)

    labels, label = ([], table.columns["product"].codes) if items else labels_of(table)
    factor, unit_notes = in_one_unit(table.columns, label)
    if factor is not None:
        units = units * factor
    money_reader = MoneyReader(table, layout, reading, label, units)
    money = money_reader.read(head_cells, sheet.delimiter)
    notes += [*number_notes, *unit_notes, *money_reader.notes]
    warnings = [*layout.warnings, *money_reader.warnings]
    del money_reader  # its columns are as large as the journal's

    as_written = table
    shared = np.zeros(len(units), dtype=bool)
    if items:
        table = table.take(items.rows)
        table.columns["product"] = items.names
        table.columns.pop("sku", None)
        table.columns.pop("category", None)  # a receipt's says nothing of each item
        labels, label = labels_of(table)
        shared = np.bincount(items.rows)[items.rows] > 1
        money = money and money.take(
            items.rows, _shares(items.rows, label, np.abs(items.units), money.takings)
        )
        units = items.units
        notes.append(
            "Each cell lists a receipt's items. Prices come from the receipts that have one product. "
            "An export by item is surer, since a comma in a name or a note can look like another item."
        )

    days = read_days(table.columns["date"], layout, reading, head)
    journal = Journal(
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
        preview=preview_of(file, head, layout),
        file=file,
        warnings=warnings,
        periods=days.periods,
        filed=filed_under(table.columns.get("category"), labels, label, days.ordinals),
    )
    if layout.period:
        leave_out_subtotals(table, journal)
    journal = with_sales_settled(journal, table, reading)
    journal.warnings += disagreements(as_written, journal)
    return spread_by_days(journal, reading.week_start)


def _units(table: Table, reading: Reading, head_cells: set[str], delimiter: str) -> tuple[Floats, list[str]]:
    written = table.columns["quantity"]
    if reading.decimal:
        return written.figures(partial(quantity, mark=reading.decimal)), []
    mark, notes = decimal_mark((bare(text)[0] for text in written.texts), head_cells, delimiter)
    return written.figures(partial(quantity, mark=mark)), notes


def _shares(rows: Whole, label: Whole, counts: Floats, takings: Floats) -> Floats:
    """Each item's share of its receipt, by what the product costs where it is sold alone."""
    alone = (np.bincount(rows)[rows] == 1) & (takings[rows] > 0) & (counts > 0)
    paid = np.bincount(label[alone], takings[rows][alone], label.max() + 1)
    sold = np.bincount(label[alone], counts[alone], label.max() + 1)
    usual = paid.sum() / sold.sum() if alone.any() else 1
    worth = counts * np.divide(paid, sold, out=np.full(len(paid), usual, dtype=float), where=sold > 0)[label]
    whole = np.bincount(rows, worth)[rows]
    return np.asarray(np.divide(worth, whole, out=np.zeros(len(rows)), where=whole > 0))
