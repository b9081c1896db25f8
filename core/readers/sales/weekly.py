"""Files of sales as units for each product and week, with an account of how they were read.

`read_sales_files` takes these steps:

1. `exports.py` opens each file, and `joins/` makes one table of those that belong together.
2. `columns/` judges from the first rows where a table starts, and what each column holds.
3. `rows/` gives each row its day, units and money in a journal, as a sale, a return, or left out.
4. `weeks/` finds which rows are one product, counts once what two files share, and adds up days and weeks.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from operator import itemgetter
from typing import Literal

import numpy as np

from ...basics import Floats, InputError, counted, first_few
from ..tables.coded_column import Whole
from ..tables.words import tidy
from .exports import read_exports
from .layout import Layout, Period, Reading
from .preview import Preview
from .rows.journal import Journal
from .rows.spreading import spread_weeks
from .weeks.account import Account, account_of
from .weeks.daily import Daily, lately
from .weeks.latest_category import categories_of
from .weeks.lineage import Lineage, as_one, with_lives_joined
from .weeks.overlap import count_once
from .weeks.same_product import Label, Use, products_of
from .weeks.succession import lives_of
from .weeks.week_totals import WeekTotals, add_up

_PRODUCTS_NAMED = 12
_WEEKS_NAMED = 6
_ROWS_NAMED = 8
_ONLY_FIGURES = re.compile(r"[\d\s.,;]+")
_DATE_OR_TABLE = re.compile(r"\d\.\d\d?\.\d|[\t;].*\n.*\d")


@dataclass(frozen=True, eq=False)
class Sales:
    weeks: list[date] | None
    """The day on which each starts, or None for a file without dates."""
    names: list[str]
    units: Floats
    """(products, weeks)"""
    partial: list[int]
    closed: list[int]
    """Weeks in which the whole shop has no rows, unless it sells so little that this is usual."""
    prices: dict[str, float]
    costs: dict[str, float]
    layout: Layout
    skipped: dict[str, Sequence[int]]
    """For each reason, the rows of the file."""
    notes: list[str]
    skus: dict[str, str] = field(default_factory=dict)
    """By name, for the products that have one."""
    takings: dict[str, float] = field(default_factory=dict)
    """By name, over the whole file: net of returns, and of tax where the file gives it."""
    account: Account = field(default_factory=Account)
    daily: Daily | None = None
    """Units, takings and tax by day, for part of a week. None for a file without dates."""
    categories: dict[str, str] = field(default_factory=dict)
    """By name, for the products that have one."""
    lineage: Lineage | None = None
    """None unless some product has gone by several codes or names."""
    spread: dict[int, int] = field(default_factory=dict)
    """The weeks that were not observed one by one, each with the days in the period of which it is a share."""
    periods: dict[str, Period] = field(default_factory=dict)
    """By the name of each report whose rows have no dates."""
    warnings: list[str] = field(default_factory=list)
    """Those of the notes that put the reading in doubt."""
    previews: list[Preview] = field(default_factory=list)
    """One for each different layout."""

    def history(self, keep_partial: bool = False, keep_closed: bool = False) -> Floats:
        """`units`, with NaN in the weeks that a forecast should leave out."""
        units = self.units.copy()
        if not keep_partial:
            units[:, self.partial] = np.nan
        if not keep_closed:
            units[:, self.closed] = np.nan
        return units

    def index(self, name: str) -> int:
        folded = [known.casefold() for known in self.names]
        wanted = tidy(name).casefold()
        if wanted not in folded:
            raise InputError(
                "product", f"{name!r} is not in the file, which has {', '.join(self.names[:_PRODUCTS_NAMED])}"
            )
        return folded.index(wanted)

    def totals(self) -> list[dict[str, str | float]]:
        """A row for each product, the best seller first."""
        rows: list[dict[str, str | float]] = [
            {"Product": name, "Units": round(sum(units), 2), "A week": round(sum(units) / len(units), 1)}
            for name, units in zip(self.names, self.units.tolist(), strict=True)
        ]
        return sorted(rows, key=itemgetter("Units"), reverse=True)

    def week_name(self, week: int) -> str:
        return str(self.weeks[week]) if self.weeks else f"week {week + 1}"


def read_typed(text: str, reading: Reading) -> Sales:
    """Figures typed with spaces or commas between them, or cells pasted from a spreadsheet."""
    if _ONLY_FIGURES.fullmatch(text) and not _DATE_OR_TABLE.search(text):
        cells = re.split(r"\s*;\s*|,?\s+", text.strip().strip(",;"))
        text = ";".join(cells)
    return read_sales(text.encode(errors="replace"), reading)


def read_sales(data: bytes, reading: Reading) -> Sales:
    return read_sales_files([("", data)], reading)


def read_sales_files(files: Sequence[tuple[str, bytes]], reading: Reading) -> Sales:
    """Several exports, each with its name, as one. Where they overlap, no sale counts twice."""
    journals = read_exports(files, reading)
    products = products_of(_uses(journals))
    owners = [
        np.array([products.of_label.get(label, -1) for label in journal.labels], dtype=np.int32)[
            journal.label
        ]
        for journal in journals
    ]
    spans = [
        (int(journal.day[journal.counts].min()), int(journal.day[journal.counts].max()))
        for journal in journals
    ]
    lives = lives_of(products, journals, owners)
    overlap_notes = count_once(journals, as_one(lives, products, owners), reading)

    rows = _Counted(journals, owners)
    names = [products.names[place] for place in rows.present]
    daily = Daily.of(rows.day, rows.product, rows.units, rows.money("takings"), rows.money("tax"))
    totals = add_up(daily, spans, journals[0].dated, reading.week_start)
    takings = daily.between(daily.first, daily.last).takings
    categories, category_notes = categories_of(products, (each for own in journals for each in own.filed))
    warnings = [_about(journal, journals, warning) for journal in journals for warning in journal.warnings]
    sales = Sales(
        weeks=totals.weeks,
        names=names,
        units=totals.units,
        partial=totals.partial,
        closed=totals.closed,
        prices=rows.for_a_unit(names, "takings"),
        costs=rows.for_a_unit(names, "cost"),
        layout=journals[0].layout,
        skipped=_skipped(journals),
        notes=warnings + _notes_on_files(journals) + products.notes + category_notes + overlap_notes,
        skus={name: products.skus[name] for name in names if name in products.skus},
        takings={} if takings is None else dict(zip(names, takings.round(2).tolist(), strict=True)),
        account=account_of(journals, daily),
        daily=daily if totals.weeks else None,
        categories={name: categories[name] for name in names if name in categories},
        spread=spread_weeks(journals, totals.weeks) if totals.weeks else {},
        periods={each.file: each.layout.period for each in journals if each.layout.period},
        warnings=warnings,
        previews=list({tuple(each.layout.headers): each.preview for each in journals[::-1]}.values())[::-1],
    )
    sales.notes.extend(_notes_on_weeks(sales, totals))
    return with_lives_joined(sales, products, lives)


def _uses(journals: list[Journal]) -> dict[Label, Use]:
    uses: dict[Label, Use] = {}
    for journal in journals:
        label, day, size = journal.label[journal.counts], journal.day[journal.counts], len(journal.labels)
        charged = journal.units > 0
        if journal.money:
            charged &= journal.money.takings != 0
        # Within a day, later means lower in the file, unless the newest row is on top.
        places = np.arange(1, len(label) + 1, dtype=np.int32)
        first, last = np.full(size, day.max()), np.zeros(size, dtype=day.dtype)
        last_charged, place = np.zeros_like(last), np.zeros(size, dtype=np.int32)
        np.minimum.at(first, label, day)
        np.maximum.at(last, label, day)
        np.maximum.at(last_charged, label, day * charged[journal.counts])
        np.maximum.at(place, label, places[::-1] if day[0] > day[-1] else places)
        rows = np.bincount(label, minlength=size)
        for code in np.flatnonzero(rows).tolist():
            use = Use(
                int(first[code]),
                int(last[code]),
                int(rows[code]),
                (int(last_charged[code]), int(place[code])),
            )
            uses[journal.labels[code]] = use.joined(uses.get(journal.labels[code]))
    return uses


class _Counted:
    """The rows of all files that count."""

    def __init__(self, journals: list[Journal], owners: list[Whole]) -> None:
        self.journals = journals
        self.day = np.concatenate([journal.day[journal.counts] for journal in journals])
        self.units = np.concatenate([journal.units[journal.counts] for journal in journals])
        product = np.concatenate([own[journal.counts] for journal, own in zip(journals, owners, strict=True)])
        has_rows = np.bincount(product) > 0
        self.present = np.flatnonzero(has_rows).tolist()
        self.product = (np.cumsum(has_rows, dtype=np.int32) - 1)[product]

    def money(self, kind: Literal["takings", "tax", "cost"]) -> Floats | None:
        columns = [getattr(journal.money, kind) if journal.money else None for journal in self.journals]
        if all(column is None for column in columns):
            return None
        return np.concatenate(
            [
                np.full(journal.counts.sum(), np.nan) if column is None else column[journal.counts]
                for journal, column in zip(self.journals, columns, strict=True)
            ]
        )

    def for_a_unit(self, names: list[str], kind: Literal["takings", "cost"]) -> dict[str, float]:
        amounts = self.money(kind)
        if amounts is None:
            return {}
        telling = (self.units > 0) & ~np.concatenate(
            [journal.shared[journal.counts] for journal in self.journals]
        )
        each = np.divide(amounts, self.units, out=np.zeros(len(amounts)), where=telling)
        return lately(names, self.day, self.product, each)


def _skipped(journals: list[Journal]) -> dict[str, Sequence[int]]:
    return {
        f"{why}, in {journal.file}" if len(journals) > 1 else why: lines
        for journal in journals
        for why, lines in journal.skipped().items()
    }


def _notes_on_files(journals: list[Journal]) -> list[str]:
    return [
        _about(journal, journals, note)
        for journal in journals
        for note in (_read_as(journal.layout), *journal.notes)
    ]


def _about(journal: Journal, journals: list[Journal], note: str) -> str:
    return f"{journal.file}: {note}" if len(journals) > 1 else note


def _notes_on_weeks(sales: Sales, totals: WeekTotals) -> list[str]:
    notes = []
    if not sales.weeks:
        notes.append("There are no dates, so the figures are taken as weeks in a row, the oldest first.")
    elif totals.whole_weeks_apart and len(sales.weeks) > 1:
        notes.append(
            "The dates are whole weeks apart, so each figure is the total of the week that holds its date."
        )
    for flagged, why in ((sales.partial, "Only partly covered"), (sales.closed, "No rows at all")):
        if flagged:
            names = first_few([sales.week_name(week) for week in flagged], _WEEKS_NAMED)
            notes.append(f"{why}, and so left out of a forecast unless you keep them: {names}.")
    if totals.quiet:
        notes.append(
            f"Sales are few, so {counted(len(totals.quiet), 'weeks')} with no rows counted as selling nothing."
        )
    for why, lines in sales.skipped.items():
        noun = "rows" if len(lines) > 1 else "row"
        notes.append(f"Skipped ({why}): {noun} {first_few(lines, _ROWS_NAMED)}.")
    return notes


def _read_as(layout: Layout) -> str:
    columns = [
        f"{role.replace('sku', 'product')} from “{layout.headers[column]}”"
        for role, column in layout.roles.items()
        if role in ("date", "product" if "product" in layout.roles else "sku", "quantity", "category")
    ]
    source = f"an export from {layout.till.name}, with " if layout.till.name else ""
    detail = f" ({'; '.join(columns)})" if columns else ""
    kind = "a total for each product" if layout.is_report else layout.kind
    return f"Read as {source}{kind}{detail}."
