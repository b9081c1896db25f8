"""What was read from a file of sales, in a form that an owner can hold against what they know of their trade."""

from dataclasses import dataclass
from datetime import date
from statistics import median
from typing import Literal, NamedTuple

import numpy as np

from ...basics import WEEK, Floats, as_day, counted, roughly
from ...readers import Preview, Sales

Cover = Literal["Whole week", "Share of a report", "Part of a week", "No rows"]

NOT_USED = "Not used"

_ROWS_SHOWN = 3
_FIRST_ROLES = ("Date", "Product", "Units sold")
_COVERS: dict[Cover, str] = {
    "Share of a report": "A report's total is shared evenly over its days, so its weeks look steadier than they were.",
    "Part of a week": "A week that is only partly covered is left out of the forecast.",
    "No rows": "A gap is a week with no rows.",
}


class WeekRead(NamedTuple):
    week: date | int
    """Its first day, or its number in a file without dates."""
    amount: float
    cover: Cover

    @property
    def name(self) -> str:
        return as_day(self.week) if isinstance(self.week, date) else f"Week {self.week}"


@dataclass(frozen=True)
class WeeksRead:
    weeks: list[WeekRead]
    is_money: bool
    """The amounts are takings in the file's own currency, or else units."""

    @property
    def finding(self) -> str:
        whole = [week.amount for week in self.weeks if week.cover in ("Whole week", "Share of a report")]
        if not whole:
            return "No week is covered in full"
        usual = roughly(median(whole)) if self.is_money else f"{float(f'{median(whole):.3g}'):,.10g}"
        what = f"Takings of about {usual}" if self.is_money else f"About {usual} sold"
        return f"{what} in {'a usual' if len(whole) > 1 else 'the'} week. Does that look right?"

    @property
    def caption(self) -> str:
        covers = {week.cover for week in self.weeks}
        return " ".join(words for cover, words in _COVERS.items() if cover in covers)


class ColumnRead(NamedTuple):
    role: str
    cells: list[str]
    """The file's own heading, and then its first rows."""


def sales_in_words(sales: Sales) -> str:
    products, span = counted(len(sales.names), "products"), ""
    if (
        sales.spread and sales.daily
    ):  # the owner knows a report by its days, and not by the weeks that they touch
        return f"{products}, from {as_day(sales.daily.first)} to {as_day(sales.daily.last)}."
    if sales.weeks:
        first, last = as_day(sales.weeks[0]), as_day(sales.weeks[-1])
        span = f", from {first}" if first == last else f", from {first} to the week of {last}"
    return f"{products} over {counted(sales.units.shape[1], 'weeks')}{span}."


def weeks_read(sales: Sales) -> WeeksRead:
    takings = _weekly_takings(sales)
    amounts = sales.units.sum(axis=0) if takings is None else takings
    covers: dict[int, Cover] = dict.fromkeys(sales.spread, "Share of a report")
    covers.update(dict.fromkeys(sales.partial, "Part of a week"))
    covers.update(dict.fromkeys(sales.closed, "No rows"))
    weeks = [
        WeekRead(sales.weeks[week] if sales.weeks else week + 1, amount, covers.get(week, "Whole week"))
        for week, amount in enumerate(amounts.round(2).tolist())
    ]
    return WeeksRead(weeks, is_money=takings is not None)


def _weekly_takings(sales: Sales) -> Floats | None:
    """None unless every week that sold something has money. One file among several may have none."""
    if not sales.weeks or sales.daily is None or sales.daily.takings is None:
        return None
    week = (sales.daily.day - sales.weeks[0].toordinal()) // WEEK.days
    takings = np.bincount(week, sales.daily.takings, len(sales.weeks)).astype(float)
    return takings if takings[sales.units.any(axis=0)].all() else None


def columns_read(preview: Preview) -> list[ColumnRead]:
    """Those that matter most come first, since a phone shows only three or four."""
    columns = [
        ColumnRead(role or NOT_USED, [header, *(row[place] for row in preview.rows[:_ROWS_SHOWN])])
        for place, (role, header) in enumerate(zip(preview.roles, preview.headers, strict=True))
    ]
    return sorted(columns, key=lambda column: (column.role not in _FIRST_ROLES, column.role == NOT_USED))
