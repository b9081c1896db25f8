"""A file's own rows of totals: which they are, and whether the other rows add up to them."""

import math
import re
from functools import partial
from typing import get_args

import numpy as np

from ..model import Flags, Floats
from .layout import Layout
from .ledger import Ledger
from .numbers import Decimal, number
from .quantities import bare
from .table import A_TOTAL, Table
from .words import TOTAL, plain

_CHECKED = ("quantity", "net", "takings", "gross")
_ENDS_IN_TOTAL = re.compile(rf"\b{TOTAL.pattern}$")
_LEVELS = 3
"""Subtotals, their groups' totals and the grand total each add up to the whole."""
_ROUNDING, _A_CENT = 0.001, 0.011


def subtotals(table: Table, units: Floats) -> Flags:
    """ "Total Bakes" is the sum of the rows above it, and "Total yoghurt" is not."""
    worded = table.columns["product"].where(
        lambda name: TOTAL.match(plain(name)) or _ENDS_IN_TOTAL.search(plain(name))
    )
    found = np.zeros(len(units), dtype=bool)
    if not worded.any():
        return found
    sold = np.nan_to_num(units)
    running = np.concatenate([[0], np.cumsum(sold)])
    start, in_totals = 0, 0.0
    for row in np.flatnonzero(worded).tolist():
        since_last, all_before = running[row] - running[start], running[row] - in_totals
        if row and any(_agree(sold[row], total) for total in (since_last, all_before)):
            found[row] = True
            start, in_totals = row + 1, in_totals + sold[row]
    return found


def disagreements(table: Table, ledger: Ledger) -> list[str]:
    """One for each column of units or takings whose total the file states, and whose rows miss it."""
    if not table.totals and A_TOTAL not in ledger.reasons:
        return []
    totals = np.isin(table.line, ledger.line[ledger.why == ledger.reasons.get(A_TOTAL, -1)])
    if ledger.layout.series or not (table.totals or totals.any()):
        return []
    counts = np.isin(table.line, ledger.line[ledger.counts])
    came_back = np.isin(table.line, ledger.line[ledger.units < 0])
    signs = np.where(counts, np.where(came_back, -1.0, 1.0), 0.0)
    found = (
        _disagreement(table, ledger.layout, role, totals, signs)
        for role in _CHECKED
        if role in ledger.layout.roles
    )
    return list(filter(None, found))


def _disagreement(table: Table, layout: Layout, role: str, totals: Flags, signs: Floats) -> str:
    """A till may total every row, or only the sales, with or without the returns."""
    column = table.columns[role]
    cells = [row[role] for row in table.totals] + [column.texts[code] for code in column.codes[totals]]
    misses = []
    for mark in get_args(Decimal):
        read = partial(_figure, mark=mark)
        stated = list(filter(None, map(read, cells)))
        figures = column.figures(read)
        rows = np.nan_to_num(figures) * ~totals
        sums = [rows.sum(), rows @ np.abs(signs), np.abs(rows) @ signs, np.abs(rows) @ (signs > 0)]
        claims = [*stated, *(sum(stated) / levels for levels in range(1, _LEVELS + 1))]
        if stated and any(_agree(claim, float(total)) for claim in claims for total in sums):
            return ""
        misses.append((np.isnan(figures).sum() - len(stated), max(stated, default=None), rows.sum()))
    _, claim, total = min(misses, key=lambda miss: miss[0])
    if claim is None:
        return ""
    return (
        f"The file's own total of “{layout.headers[layout.roles[role]]}” is {claim:,.10g}, but its rows add up to "
        f"{round(total, 3):,.10g}. Rows may be missing, or the wrong column may have been read."
    )


def _figure(cell: str, mark: Decimal) -> float | None:
    return number(bare(cell)[0], mark)


def _agree(stated: float, total: float) -> bool:
    return math.isclose(stated, total, rel_tol=_ROUNDING, abs_tol=_A_CENT)
