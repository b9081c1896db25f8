"""What became of every row, so that an owner can hold the totals against the till's own report."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ....basics import counted
from ..rows.journal import Journal
from .daily import Daily


@dataclass(frozen=True)
class Account:
    sales: int = 0
    """Rows read as sales."""
    returns: int = 0
    """Rows read as returns, which come off the sales."""
    left_out: dict[str, int] = field(default_factory=dict)
    """For each reason, how many rows."""
    units: float = 0
    """Sold less returned. The weeks add up to more if one of them had more returns than sales."""
    takings: float | None = None
    """Net of returns, and of tax where the file gives it. None if the file has no money in it."""
    unknown_statuses: dict[str, int] = field(default_factory=dict)
    """For each status whose meaning is not known, how many rows have it."""
    tax: float | None = None
    """Collected on top of `takings`. None if the file does not give it."""

    @property
    def rows(self) -> int:
        """All under the header that are not empty."""
        return self.sales + self.returns + sum(self.left_out.values())

    def in_words(self) -> str:
        parts = [f"{self.sales:,} read as sales"]
        if self.returns:
            parts.append(f"{self.returns:,} as returns")
        parts.append(f"{sum(self.left_out.values()):,} left out" if self.left_out else "none left out")
        takings = "" if self.takings is None else f", and takings of {self.takings:,.2f}"
        if self.tax and takings:
            takings += f" before tax of {self.tax:,.2f}"
        units = f"{round(self.units, 3):,.12g} {'unit' if self.units == 1 else 'units'}"
        return f"{counted(self.rows, 'rows')}: {', '.join(parts)}. In all, {units}{takings}."


def account_of(journals: list[Journal], daily: Daily) -> Account:
    """A row with several figures counts once: as a sale if any of them is one."""
    sales = returns = 0
    left_out: Counter[str] = Counter()
    unknown: Counter[str] = Counter()
    for journal in journals:
        skipped = journal.skipped()
        seen = np.zeros(max([journal.line.max(), *map(max, skipped.values())]) + 1, dtype=bool)
        seen[journal.line[journal.counts & (journal.units >= 0)]] = True
        sold = int(seen.sum())
        seen[journal.line[journal.counts]] = True
        sales += sold
        returns += int(seen.sum()) - sold
        for reason, lines in skipped.items():
            left_out[reason] += int((~seen[lines]).sum())
            seen[lines] = True
        unknown.update(journal.unknown_statuses)
    return Account(
        sales=sales,
        returns=returns,
        left_out=dict(+left_out),
        units=round(float(daily.units.sum()), 6),
        takings=None if daily.takings is None else round(float(daily.takings.sum()), 2),
        unknown_statuses=dict(unknown),
        tax=None if daily.tax is None else round(float(daily.tax.sum()), 2),
    )
