"""Cells that are left empty because the row above has said it: an order's status, or the day."""

import numpy as np

from ..model import Flags
from .codes import Column, Whole
from .layout import Layout
from .table import Table

_SEVERAL = 3


def with_blanks_filled(table: Table, layout: Layout) -> list[str]:
    """Fills them in the table, and gives a note where that is a judgement."""
    if layout.series:
        return []
    if table.order is not None:
        _fill_orders(table, table.order, layout.till.by_order)
    return _fill_days_down(table, layout)


def _fill_orders(table: Table, order: Whole, by_order: bool) -> None:
    starts = np.concatenate([[True], np.diff(order) != 0]) | (order == 0)
    if starts.all() and not by_order:
        return
    # An empty "Void" beside a voided line means no, so statuses spread only where first rows alone have one.
    first_rows_only = any((column.where(str.strip) == starts).all() for column in table.statuses.values())
    table.columns["date"] = _from_its_order(table.columns["date"], order)
    if by_order or first_rows_only:
        table.statuses = {place: _from_its_order(column, order) for place, column in table.statuses.items()}


def _from_its_order(column: Column, order: Whole) -> Column:
    filled = column.where(str.strip)
    givers = np.flatnonzero(filled & (order != 0))
    if filled.all() or not len(givers):
        return column
    givers = givers[np.argsort(order[givers], kind="stable")]
    nearest = givers[np.minimum(np.searchsorted(order[givers], order), len(givers) - 1)]
    takes: Flags = ~filled & (order[nearest] == order)
    return column.take(np.where(takes, nearest, np.arange(len(order))))


def _fill_days_down(table: Table, layout: Layout) -> list[str]:
    """In a sheet kept by hand, or one with merged cells, each day is written once."""
    days = table.columns["date"]
    filled = days.where(str.strip)
    written = days.codes[filled]
    blank = ~filled & table.columns["product"].where(str.strip)
    each_once = 1 < len(written) == len(np.unique(written))
    if "product" not in layout.roles or not each_once or blank.sum() < max(_SEVERAL, len(written) / 2):
        return []
    table.columns["date"] = days.take(np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0)))
    return ["Each date is written once, so the rows under it were given that date."]
