"""One file's rows as signed units and money. Each is a sale, a return, or left out with its reason."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from ....basics import Flags, Floats
from ...tables.coded_column import Codes, Whole
from ..layout import Layout
from ..preview import Preview
from ..weeks.latest_category import Filed
from ..weeks.same_product import Label
from .cells import check_left_out
from .takings import Money


@dataclass
class Journal:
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
    preview: Preview
    reasons: Codes = field(default_factory=lambda: Codes({"": 0}))
    unknown_statuses: dict[str, int] = field(default_factory=dict)
    file: str = ""
    warnings: list[str] = field(default_factory=list)
    periods: dict[int, int] = field(default_factory=dict)
    """As in `Days`."""
    filed: list[Filed] = field(default_factory=list)

    @property
    def counts(self) -> Flags:
        return np.asarray(self.why == 0)

    def leave_out(self, rows: Flags, reason: str) -> None:
        """A row keeps its first reason."""
        self.why[rows & self.counts] = self.reasons[reason]

    def take(self, rows: Whole, shares: Floats) -> "Journal":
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
        check_left_out(int(np.count_nonzero(self.why)))
        lines = defaultdict(list, {reason: list(lines) for reason, lines in self.set_aside.items()})
        for reason, code in self.reasons.items():
            if code:
                lines[reason] += np.unique(self.line[self.why == code]).tolist()
        return {reason: sorted(found) for reason, found in lines.items() if found}
