"""The figures in a product list's cells: in weeks, for one unit, and with a note of whatever was changed."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ...basics import Ambiguous, as_percent
from ..tables.numbers import Decimal, decimal_mark, number
from ..tables.words import NO_WORDS, plain
from .list_columns import ListLayout, ListReading, includes_tax, span_in
from .list_rows import Listed
from .list_terms import BadCell, breaks_in, costs_in_breaks, day_in, share_in, yes_or_no
from .list_words import FIGURE_COLUMNS, NO_FIGURE, NOT_REORDERED, ROUNDS, SHORT_SPANS, TO_MONTH_END, WEEK_DAYS

_ROUNDING: dict[str, Callable[[float], int]] = {
    # Each errs on the safe side: goods come later, spoil sooner, and are paid for sooner.
    "lead_time": math.ceil,
    "due_in": math.ceil,
    "keeps_weeks": lambda weeks: max(1, math.floor(weeks)),
    "credit_weeks": math.floor,
    # Neither side is the safe one here, and a month is four weeks.
    "order_every": lambda weeks: max(1, round(weeks)),
}
_DURATION = re.compile(
    r"(?:net )?(?:\d+ ?(?:-|–|to) ?)?(?P<figure>\d[\d.,]*) ?(?P<unit>[^\W\d][\w .]*)?", re.I
)
_WHOLE_MONEY = re.compile(r"(?<=\d)(?:[.,:][-–]+)$")
_ABOUT_TAX = re.compile(
    r"(?i)(?<=[\d€£$]) ?\(?(?:(?:in[ck]l?|ex[ck]?l?|ekskl)\.? ?(?:vat|tax|gst|btw|mwst|moms|mva)\.?|ttc|ht)\)?$"
)
_CLEAR_MAJORITY = 4
"""A decimal mark is the file's when it is used so many times as often as the other."""
_DECIMALS = 6
_SURELY_WEEKS = 4
"""A longer lead time with no unit may well be in days."""
_AS_LIKELY_WEEKS = {6, 8, 12, 16, 20, 24, 26}
"""How importers quote, where 5, 7, 10 and 14 are how wholesalers do."""


def _is_to_month_end(role: str, text: str) -> bool:
    return role == "credit_weeks" and plain(text).replace(" the ", " ") in TO_MONTH_END


class Figures:
    """Reads one file's rows, and gathers what has to be said about them."""

    def __init__(self, rows: list[Listed], layout: ListLayout, reading: ListReading, delimiter: str) -> None:
        self.notes: list[str] = []
        self.remarks: dict[str, list[str]] = defaultdict(list)
        """For each thing that was done, the products."""
        self._headers = {role: layout.headers[column] for role, column in layout.roles.items()}
        self._mark = reading.decimal or self._decimal_mark(rows, delimiter)
        self._number = cache(self._uncached_number)
        self._readers: dict[str, Callable[[str], object]] = {
            "spoils": yes_or_no,
            "credit_to_month_end": yes_or_no,
            "deposit": partial(share_in, header=self._headers.get("deposit", "")),
            "next_order": day_in,
            "last_sale": day_in,
            "reorder": yes_or_no,
            "discontinued": yes_or_no,
            "breaks": partial(breaks_in, number=self._number),
        }
        self._days = {role: span_in(header) for role, header in self._headers.items()}
        if reading.lead_time_in:
            self._days["lead_time"] = span_in(reading.lead_time_in)
        elif "lead_time" in self._headers and not self._days["lead_time"]:
            self._days["lead_time"] = self._unstated_lead_span(rows)

    def of(self, row: Listed) -> tuple[dict[str, float], dict[str, str]]:
        """The row's figures, and what is wrong with each cell that holds none."""
        figures: dict[str, float] = {}
        faults = {}
        texts = [(role, text) for role, text in row.cells.items() if role in FIGURE_COLUMNS]
        if row.stocks:
            texts = [each for each in texts if each[0] != "stock"] + [("stock", text) for text in row.stocks]
        for role, text in texts + row.elsewhere:
            value = self._weeks(role, text, row.name) if role in _ROUNDING else self._number(text)
            if value is not None and (value >= 0 or role in ("stock", "surcharge")):
                figures[role] = figures.get(role, 0) + value
                self._remark_on_tax(role, text, row.name)
            elif plain(text) not in NO_FIGURE and not _is_to_month_end(role, text):
                faults[role] = f"must be a number, 0 or more, not {text!r}"
        surcharge = figures.pop("surcharge", 0)
        if surcharge and "price" in figures:
            figures["price"] = round(max(0, figures["price"] + surcharge), _DECIMALS)
        self._settle_stock(figures, row.name)
        self._settle_limits(figures, row.name)
        self._settle_cost(figures, row.name)
        self._settle_demand(figures, row.name)
        return figures, faults

    def terms_of(self, row: Listed) -> tuple[dict[str, Any], dict[str, str]]:
        """The same for the cells that hold no plain figure."""
        terms: dict[str, Any] = {}
        faults = {}
        for role, text in row.cells.items():
            if _is_to_month_end(role, text):
                terms["credit_to_month_end"] = True
            if role not in self._readers:
                continue
            try:
                terms.setdefault(role, self._readers[role](text))
            except BadCell as fault:
                if role == "spoils" or plain(text) not in (*NO_FIGURE, "no"):
                    faults[role] = str(fault)
        self._settle_reorder(terms, row)
        if terms.get("deposit") == 0:  # 0% is cash on delivery, but a bare 0 only fills an empty cell
            terms["deposit"] = 0 if "%" in row.cells["deposit"] else None
        if terms.get("deposit") and "%" not in row.cells["deposit"]:  # it may be the deposit on a bottle
            self.remarks[f"“{self._headers['deposit']}” was read as the share paid with an order"].append(
                f"{row.name} ({as_percent(terms['deposit'])})"
            )
        return terms, faults

    def _settle_reorder(self, terms: dict[str, Any], row: Listed) -> None:
        """A till calls all that it sells active, so only a yes under `reorder` starts a stopped product again."""
        stopped_by = {
            "discontinued": terms.pop("discontinued", False),
            "status": plain(row.cells.get("status", "")) in NOT_REORDERED,
            "active": "active" in row.cells and plain(row.cells["active"]) in (*NO_WORDS, *NOT_REORDERED),
            "reorder": terms.get("reorder") is False,
        }
        role = next((role for role, stops in stopped_by.items() if stops), None)
        if role:
            terms["reorder"] = False
            self.remarks[
                f"“{self._headers[role]}” stops the ordering of these, whose stock still sells"
            ].append(row.name)

    def _settle_limits(self, figures: dict[str, float], name: str) -> None:
        if figures.get("max_stock") == 0 and self._headers["max_stock"] != "max_stock":
            del figures["max_stock"]  # tills write 0 for a figure that was never entered
            self.remarks[f"A 0 under “{self._headers['max_stock']}” was taken as no limit"].append(name)

    def _remark_on_tax(self, role: str, text: str, name: str) -> None:
        if _ABOUT_TAX.search(text) and includes_tax(text):
            self.remarks[f"“{self._headers[role]}” includes tax, which was not taken off"].append(name)

    def _uncached_number(self, text: str) -> float | None:
        """A cell that only the other decimal mark can explain is read by that one."""
        text = _WHOLE_MONEY.sub("", _ABOUT_TAX.sub("", text))
        value = number(text, self._mark)
        return number(text, "comma" if self._mark == "dot" else "dot") if value is None else value

    def _decimal_mark(self, rows: list[Listed], delimiter: str) -> Decimal:
        texts = {text for row in rows for role, text in row.cells.items() if role in FIGURE_COLUMNS}
        texts.update(text for row in rows for text in row.stocks)
        texts.update(cost for row in rows for cost in costs_in_breaks(row.cells.get("breaks", "")))
        texts = {_ABOUT_TAX.sub("", text) for text in texts}
        votes: Counter[Decimal] = Counter()
        has_doubt = False
        for text in texts:
            dot, comma = number(text, "dot"), number(text, "comma")
            if (dot is None) != (comma is None):
                votes["comma" if dot is None else "dot"] += 1
            elif dot != comma:
                has_doubt = True
        if votes and (not has_doubt or max(votes.values()) >= _CLEAR_MAJORITY * min(votes.values())):
            return votes.most_common(1)[0][0]
        mark, notes = decimal_mark(sorted(texts), (), delimiter, alike=False)
        self.notes += notes
        return mark

    def _unstated_lead_span(self, rows: list[Listed]) -> float:
        """The header names no unit. `lead_time` is Tideover's own, and is in weeks."""
        header = self._headers["lead_time"]
        figures = (self._number(row.cells.get("lead_time", "")) for row in rows)
        bare = [figure for figure in figures if figure]
        long = [figure for figure in bare if figure > _SURELY_WEEKS]
        is_own = header.casefold() == "lead_time"
        if not bare or (is_own and not long):
            return WEEK_DAYS
        if len(long) > len(bare) / 2 and not is_own and not _AS_LIKELY_WEEKS.issuperset(long):
            self.notes.append(
                f"“{header}” names no unit, and its figures look like days. For weeks, head it “{header} (weeks)”."
            )
            return 1
        if long and not is_own:
            raise Ambiguous(
                "lead_time_in",
                f"is “{header}” in days or in weeks?",
                {"days": "Days", "weeks": "Weeks"},
                "days",
            )
        longest = f", the longest being {max(long):g} weeks" if long else ""
        self.notes.append(
            f"“{header}” names no unit, and was read as weeks{longest}. For days, head it “{header} (days)”."
        )
        return WEEK_DAYS

    def _weeks(self, role: str, text: str, name: str) -> float | None:
        """A cell's own unit comes before its header's. Of "3-5 days", the longer is taken."""
        if role == "order_every" and plain(text) in ROUNDS:
            text = f"{ROUNDS[plain(text)]} weeks"
        parts = _DURATION.fullmatch(text)
        figure = self._number(parts["figure"]) if parts else None
        if parts is None or figure is None:
            return None
        days = self._days[role] or WEEK_DAYS
        if parts["unit"]:
            days = span_in(parts["unit"]) or SHORT_SPANS.get(parts["unit"].casefold(), 0)
        elif text.casefold().startswith("net"):
            days = 1
        if not days:
            return None
        weeks = _ROUNDING[role](round(figure * days / WEEK_DAYS, _DECIMALS)) if figure else 0
        if weeks != figure:
            self.remarks[f"“{self._headers[role]}” was turned into whole weeks"].append(
                f"{name} ({text} to {weeks})"
            )
        return weeks

    def _settle_stock(self, figures: dict[str, float], name: str) -> None:
        stock = round(figures.get("stock", 0), _DECIMALS)
        if stock < 0:
            self.remarks["Stock below zero was taken as 0, so count it"].append(f"{name} ({stock:g})")
        elif stock % 1:
            self.remarks["Stock was rounded down to whole units"].append(f"{name} ({stock:g})")
        if "stock" in figures:
            figures["stock"] = max(0, math.floor(stock))

    def _settle_cost(self, figures: dict[str, float], name: str) -> None:
        pack_cost = figures.pop("pack_cost", None)
        if not figures.get("cost") and pack_cost and figures.get("pack"):
            figures["cost"] = round(pack_cost / figures["pack"], _DECIMALS)
            self.remarks["A unit's cost was worked out from the case's"].append(name)
        if figures.get("cost") == 0:
            del figures["cost"]
            self.remarks["A cost of 0 was taken as not known"].append(name)

    def _settle_demand(self, figures: dict[str, float], name: str) -> None:
        days = self._days.get("demand") or WEEK_DAYS
        if "demand" in figures and days != WEEK_DAYS:
            figures["demand"] = round(figures["demand"] * WEEK_DAYS / days, 2)
            self.remarks[f"“{self._headers['demand']}” was turned into sales a week"].append(name)
