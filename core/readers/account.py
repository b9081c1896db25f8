"""What became of every row, so that an owner can hold the totals against the till's own report."""

from dataclasses import dataclass, field

from ..model import counted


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
        units = f"{round(self.units, 3):,.12g} {'unit' if self.units == 1 else 'units'}"
        return f"{counted(self.rows, 'rows')}: {', '.join(parts)}. In all, {units}{takings}."
