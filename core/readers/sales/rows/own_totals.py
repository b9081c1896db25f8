"""A file's own rows of totals: which they are, and whether the other rows add up to them."""

import math
import re
from functools import partial
from typing import get_args

import numpy as np

from ....basics import Flags, Floats, first_few
from ...tables.numbers import Decimal, number
from ...tables.words import TOTAL, TOTAL_ALONE, plain
from ..layout import Layout
from .cells import A_TOTAL, Table
from .journal import Journal
from .quantities import bare

_CHECKED = ("quantity", "net", "takings", "gross")
_ENDS_IN_TOTAL = re.compile(rf"\b{TOTAL.pattern}$")
_NAMED = 6
_LEVELS = 3
"""Subtotals, their groups' totals and the grand total each add up to the whole."""
_ROUNDING, _A_CENT = 0.001, 0.011


def leave_out_subtotals(table: Table, journal: Journal) -> None:
    """ "Total Bakes" is the sum of the rows above or below it, and "Total yoghurt" is not."""
    names = table.columns["product"]
    worded = names.where(lambda name: TOTAL.match(plain(name)) or _ENDS_IN_TOTAL.search(plain(name)))
    candidates = np.flatnonzero(worded | _named_as_their_category(table)).tolist()
    sold = np.nan_to_num(journal.units) * names.where(str.strip)
    from_the_end = [len(sold) - 1 - row for row in reversed(candidates)]
    found = _sums_of_those_before(candidates, sold) | _sums_of_those_before(from_the_end, sold[::-1])[::-1]
    journal.leave_out(found, A_TOTAL)
    doubtful = [names.texts[code].strip() for code in names.codes[worded & ~found & (sold > 0)]]
    doubtful = [name for name in doubtful if not TOTAL_ALONE.fullmatch(plain(name))]
    if doubtful:
        journal.warnings.append(
            f"Counted as products, since the rows beside them do not add up to them: {first_few(doubtful, _NAMED)}. "
            "If they are subtotals, delete their rows."
        )


def _named_as_their_category(table: Table) -> Flags:
    names, categories = table.columns["product"], table.columns.get("category")
    if categories is None:
        return np.zeros(len(table.line), dtype=bool)
    pairs = zip(names.codes.tolist(), categories.codes.tolist(), strict=True)
    return np.array([names.texts[name] == categories.texts[kind] != "" for name, kind in pairs])


def _sums_of_those_before(candidates: list[int], units: Floats) -> Flags:
    """Those that equal the rows since the last such sum or candidate, or all the rows so far."""
    running = np.concatenate([[0], np.cumsum(units)])
    found = np.zeros(len(units), dtype=bool)
    after_sum, after_candidate, in_sums = 0, 0, 0.0
    for row in candidates:
        before = (running[after_sum], running[after_candidate], in_sums)
        if row and any(_agree(units[row], running[row] - part) for part in before):
            found[row] = True
            after_sum, in_sums = row + 1, in_sums + units[row]
        after_candidate = row + 1
    return found


def disagreements(table: Table, journal: Journal) -> list[str]:
    """One for each column of units or takings whose total the file states, and whose rows miss it."""
    totals = np.isin(table.line, journal.line[journal.why == journal.reasons[A_TOTAL]])
    if journal.layout.series or not (table.totals or totals.any()):
        return []
    counts = np.isin(table.line, journal.line[journal.counts])
    came_back = np.isin(table.line, journal.line[journal.units < 0])
    signs = np.where(counts, np.where(came_back, -1.0, 1.0), 0.0)
    found = (
        _disagreement(table, journal.layout, role, totals, signs)
        for role in _CHECKED
        if role in journal.layout.roles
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
