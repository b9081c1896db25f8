"""Where two files cover the same days, whether they hold the same sales, and which rows then count."""

from itertools import combinations

import numpy as np

from ....basics import DAYS_A_WEEK, Ambiguous, Flags, Floats, InputError
from ...tables.coded_column import Whole
from ..layout import Reading
from ..rows.journal import Journal

_REPEATED = "also in another file"
_MOSTLY = 0.8
_LEAST_TO_AGREE = 3


def count_once(journals: list[Journal], products: list[Whole], reading: Reading) -> list[str]:
    """Leaves out the repeats. `products` has each journal's product for each row, or -1."""
    if len(journals) > 1 and not all(journal.dated for journal in journals):
        undated = next(journal.file for journal in journals if not journal.dated)
        raise InputError("file", f"{undated} has no dates, so it cannot be joined to others; give it alone")
    by_age = sorted(zip(journals, products, strict=True), key=lambda pair: pair[0].day[pair[0].counts].max())
    notes = []
    for (older, old_products), (newer, new_products) in combinations(by_age, 2):
        if _Pair(older, old_products, newer, new_products, reading).are_added():
            notes.append(
                f"{older.file} and {newer.file} have different sales on the same days, and were added."
            )
    return notes


def is_weekly(journal: Journal) -> bool:
    days = np.unique(journal.day[journal.counts])
    return len(days) > 1 and not (np.diff(days) % DAYS_A_WEEK).any() and journal.order is None


def _longest_period(journal: Journal) -> int:
    return max(journal.periods.values(), default=1)


class _Pair:
    def __init__(
        self, older: Journal, old_products: Whole, newer: Journal, new_products: Whole, reading: Reading
    ) -> None:
        self.older, self.newer, self.reading = older, newer, reading
        days = DAYS_A_WEEK if is_weekly(older) or is_weekly(newer) else 1
        width = int(max(old_products.max(), new_products.max())) + 2
        # A cell is one product on one day, or in one week.
        self.old_cells, self.new_cells = (
            (journal.day.astype(np.int64) - 1 - reading.week_start) // days * width + products + 1
            for journal, products in ((older, old_products), (newer, new_products))
        )
        self.common = np.intersect1d(self.old_cells[older.counts], self.new_cells[newer.counts])

    def are_added(self) -> bool:
        """Leaves out whatever is repeated, and says whether sales of the same days were added instead."""
        if self.reading.overlap == "separate":
            return bool(len(self.common))
        by_receipt = self._repeated_receipts()
        if by_receipt is not None and by_receipt.any():
            self.older.leave_out(by_receipt, _REPEATED)
            return False
        if not len(self.common):
            return False
        old, new = self._units(self.older, self.old_cells), self._units(self.newer, self.new_cells)
        agree = np.isclose(old, new).mean() >= _MOSTLY
        if not self.reading.overlap:
            tills = {self.older.layout.till.name, self.newer.layout.till.name} - {""}
            if not agree and (by_receipt is not None or len(tills) > 1):
                return True
            alike = self.older.layout.headers == self.newer.layout.headers and by_receipt is None
            if not agree or (len(self.common) < _LEAST_TO_AGREE and not alike):
                raise self._question(bool(agree or (old <= new).all()))
        finer, coarser = sorted((self.older, self.newer), key=_longest_period)
        if _longest_period(finer) < _longest_period(
            coarser
        ):  # what was seen by the day beats a month's share
            days = finer.day[finer.counts]
            coarser.leave_out((coarser.day >= days.min()) & (coarser.day <= days.max()), _REPEATED)
            return False
        # A file that was exported in the middle of a day has less of it.
        self.older.leave_out(np.isin(self.old_cells, self.common[old <= new]), _REPEATED)
        self.newer.leave_out(np.isin(self.new_cells, self.common[old > new]), _REPEATED)
        return False

    def _repeated_receipts(self) -> Flags | None:
        """The older rows whose receipt the newer file has too, even as cancelled. None without receipts."""
        older, newer = self.older, self.newer
        if older.order is not None and newer.order is not None:
            old, new = older.order, newer.order
        elif older.moment is not None and newer.moment is not None:
            old, new = older.moment, newer.moment
        else:
            return None
        marked = old != 0
        repeated = marked & np.isin(old + self.old_cells, new + self.new_cells)
        # Two tills may hit on the same minute or number. The same export repeats nearly all that both cover.
        both_cover = older.counts & np.isin(self.old_cells, self.common)
        if not marked[both_cover].all():
            return None
        if repeated[both_cover].any() and repeated[both_cover].mean() < _MOSTLY:
            one_day = np.ptp(older.day[both_cover]) == 0
            return repeated if one_day and older.order is not None else None
        return np.asarray(repeated)

    def _units(self, journal: Journal, cells: Whole) -> Floats:
        rows = journal.counts & np.isin(cells, self.common)
        places = np.searchsorted(self.common, cells[rows])
        return np.bincount(places, np.abs(journal.units[rows]), len(self.common)).astype(float)

    def _question(self, look_alike: bool) -> Ambiguous:
        return Ambiguous(
            "overlap",
            f"{self.older.file} and {self.newer.file} cover some of the same days, and may hold the same sales",
            {"same": "The same sales: count them once", "separate": "Different tills or shops: add them up"},
            likely="same" if look_alike else "separate",
        )
