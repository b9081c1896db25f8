"""Cells that are left empty because another row has said it: an order's status, or the day."""

import numpy as np

from ....basics import Ambiguous, Flags, counted
from ...tables.coded_column import Column, Whole
from ...tables.words import TOTAL_ALONE, plain
from ..layout import Layout, Reading
from .cells import Table

_SEVERAL = 3
_A_FEW = 0.05
_MOSTLY = 0.8


def with_blanks_filled(table: Table, layout: Layout, reading: Reading) -> list[str]:
    """Fills them in the table, and gives a note where that is a judgement."""
    if layout.period and "category" in table.columns:
        _categories_from_headings(table)
    if layout.series or "date" not in layout.roles:
        return []
    notes = []
    if table.order is not None:
        table.columns["date"] = _from_its_order(table.columns["date"], table.order)
    dated = table.columns["date"].where(str.strip)
    blank = ~dated & np.logical_or.accumulate(dated) & table.columns["product"].where(_is_a_product)
    blank &= table.columns["quantity"].where(str.strip)
    if "product" in layout.roles and blank.any() and _follow_the_row_above(table, dated, blank, reading):
        above = np.maximum.accumulate(np.where(dated, np.arange(len(dated)), 0))
        sources = np.where(blank, above, np.arange(len(dated)))
        table.columns["date"] = table.columns["date"].take(sources)
        if table.order is not None:
            table.order = np.where(table.order == 0, table.order[sources], table.order)
        notes.append(f"{counted(int(blank.sum()), 'rows')} with no date took that of the row above.")
    if table.order is not None:
        _spread_statuses(table, table.order, layout)
    return notes


def _categories_from_headings(table: Table) -> None:
    """A report may name each category once, on a row of its own above its products."""
    category = table.columns["category"]
    filled = category.where(str.strip)
    if not (filled & table.columns["product"].where(str.strip)).any():
        above = np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0))
        table.columns["category"] = category.take(above)


def _is_a_product(name: str) -> bool:
    return bool(name.strip()) and not TOTAL_ALONE.fullmatch(plain(name))


def _follow_the_row_above(table: Table, dated: Flags, blank: Flags, reading: Reading) -> bool:
    """An order's later lines may leave its number empty too. A sheet kept by hand writes each day once."""
    if reading.blank_dates:
        return reading.blank_dates == "above"
    if table.order is not None and table.order[dated].all() and not table.order[blank].any():
        return True
    if blank.sum() < max(_SEVERAL, _A_FEW * len(blank)):
        return False
    written = table.columns["date"].codes[dated]
    if len(np.unique(written)) == len(written) < blank.sum():
        return True
    raise Ambiguous(
        "blank_dates",
        f"{counted(int(blank.sum()), 'rows')} have a product but no date, such as row {table.line[blank][0]}",
        {"above": "They belong to the row above", "skip": "Their dates are lost: leave them out"},
        likely="above",
    )


def _spread_statuses(table: Table, order: Whole, layout: Layout) -> None:
    """An empty "Void" beside a voided line means no, so statuses spread only where first rows alone have one."""
    starts = np.concatenate([[True], np.diff(order) != 0]) | (order == 0)
    worded = [
        column for place, column in table.statuses.items() if not layout.statuses[place].endswith("flag")
    ]
    filled = [column.where(str.strip) for column in worded]
    first_rows_only = any(rows[starts].mean() > _MOSTLY and not rows[~starts].any() for rows in filled)
    if layout.till.by_order or layout.till.summaries or first_rows_only:
        table.statuses = {place: _from_its_order(column, order) for place, column in table.statuses.items()}


def _from_its_order(column: Column, order: Whole) -> Column:
    filled = column.where(str.strip)
    givers = np.flatnonzero(filled & (order != 0))
    if filled.all() or not len(givers):
        return column
    givers = givers[np.argsort(order[givers], kind="stable")]
    nearest = givers[np.minimum(np.searchsorted(order[givers], order), len(givers) - 1)]
    takes = ~filled & (order[nearest] == order)
    return column.take(np.where(takes, nearest, np.arange(len(order))))
