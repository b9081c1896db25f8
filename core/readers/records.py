"""One pass over a sheet's rows. Each sale is kept as three small codes, and nothing else about it is."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice, pairwise

from ..model import MAX_SALES_FIGURES, MAX_SALES_PRODUCTS, MAX_SALES_WEEKS, InputError
from .dates import week_number, without_clock
from .layout import ONLY_PRODUCT, Layout
from .numbers import number
from .sheet import Sheet
from .words import (
    NO_PRODUCT,
    NO_WORDS,
    RETURN_WORDS,
    STATUSES,
    TOTAL,
    TOTAL_ALONE,
    VOID_FLAGS,
    VOID_WORDS,
    plain,
    tidy,
)

MONEY_ROLES = ("price", "takings", "cost", "goods cost")
_PRICES_KEPT = 9


class Codes(dict[str, int]):
    """Numbers each distinct text as it is first seen."""

    def __init__(self, what: str, limit: int) -> None:
        self.what, self.limit = what, limit

    def __missing__(self, text: str) -> int:
        if len(self) == self.limit:
            raise InputError(
                "file", f"has over {self.limit:,} different {self.what}, the limit; export less of it"
            )
        return self.setdefault(text, len(self))


class Records:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = sheet, layout
        self.days, self.amounts = Codes("dates", 30 * MAX_SALES_WEEKS), Codes("quantities", 200_000)
        self.names: list[str] = []
        self.row, self.day, self.product, self.amount = (array("i") for _ in range(4))
        self.returned: set[int] = set()
        """The records whose amount comes off, whatever its sign."""
        self.money: dict[int, list[dict[str, str]]] = defaultdict(list)
        self.skipped: dict[str, array[int]] = defaultdict(lambda: array("i"))
        self._products = Codes("products", MAX_SALES_PRODUCTS)
        self._product_code = lru_cache(50_000)(self._code_of)
        if layout.series:
            self._read_grid()
        else:
            self._read_sales()

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        width = len(self.layout.headers)
        for line, row in islice(enumerate(self.sheet.rows(), start=1), self.layout.first_row, None):
            if len(row) < width:
                row += [""] * (width - len(row))
            yield line, row

    def _code_of(self, name: str) -> int | str:
        """A product's code, or why the name is none."""
        name = tidy(name)[:200]
        if name.casefold() in NO_PRODUCT:
            return "no product"
        if TOTAL_ALONE.fullmatch(plain(name)):
            return "a total"
        if (code := self._products[name.casefold()]) == len(self.names):
            self.names.append(name)
        elif self.names[code].islower():
            self.names[code] = name
        return code

    def _add(self, line: int, day: str, product: int, amount: str) -> None:
        if len(self.row) == MAX_SALES_FIGURES:
            raise InputError(
                "file", f"has over {MAX_SALES_FIGURES:,} sales, the limit; export a shorter period"
            )
        self.row.append(line)
        self.day.append(self.days[day])
        self.product.append(product)
        self.amount.append(self.amounts[amount])

    def _skip(self, line: int, row: list[str], reason: str) -> None:
        if any(cell.strip() for cell in row):
            total = reason in ("no date", "no product") and any(
                TOTAL.match(plain(cell)) for cell in row if cell
            )
            self.skipped["a total" if total else reason].append(line)

    def _read_grid(self) -> None:
        layout = self.layout
        labels = [layout.headers[column] for column in layout.series]
        if layout.kind == "weeks across the top":
            days = list(map(without_clock, labels)) if layout.dated else _in_order(labels)
            for line, row in self._rows():
                name = row[layout.roles["product"]] if layout.roles else ONLY_PRODUCT
                if isinstance(product := self._product_code(name), str):
                    self._skip(line, row, product)
                    continue
                for day, column in zip(days, layout.series, strict=True):
                    if cell := row[column].strip():
                        self._add(line, day, product, cell)
            return
        lone = len(labels) == 1 and labels[0].startswith("Column ")
        products = [self._product_code(ONLY_PRODUCT if lone else label) for label in labels]
        counted: list[str] = []
        if not layout.dated:
            counted = _in_order(
                [day if layout.roles else "" for _, row in self._rows() if (day := self._grid_day(row))]
            )[::-1]
        for line, row in self._rows():
            if not (day := self._grid_day(row)):
                self._skip(line, row, "no date")
                continue
            day = day if layout.dated else counted.pop()
            for product, column in zip(products, layout.series, strict=True):
                if (cell := row[column].strip()) and isinstance(product, int):
                    self._add(line, day, product, cell)

    def _grid_day(self, row: list[str]) -> str:
        day = self._day(row) if self.layout.roles else "".join(row).strip()
        return day if any(c.isdigit() for c in day) and not TOTAL.match(plain(day)) else ""

    def _day(self, row: list[str]) -> str:
        roles = self.layout.roles
        day = without_clock(row[roles["date"]])
        return (
            f"{row[roles['year']].strip()}-W{week_number(day) or day:0>2}" if day and "year" in roles else day
        )

    def _read_sales(self) -> None:
        roles, (voided, returned) = self.layout.roles, self._tests()
        date, item, quantity, order = (roles.get(role) for role in ("date", "product", "quantity", "order"))
        money = {role: roles[role] for role in (*MONEY_ROLES, "quantity") if role in roles}
        width = self.layout.width
        cancelled, refunded = self._marked_orders(voided, returned)
        heading, refunds, priced = ONLY_PRODUCT, [], any(role in roles for role in MONEY_ROLES)
        for line, row in self._rows():
            day = str(line) if date is None else self._day(row)
            product = self._product_code(heading if item is None else row[item]) if day else "no date"
            if (
                self.layout.headings
                and (not day or date == 0)
                and len(cells := [c for c in row if c.strip()]) == 1
            ):
                heading = cells[0]
                self._skip(line, row, "a heading")
            elif not day or day.isalpha() or (day[0] in "Tt" and TOTAL.match(plain(day))):
                self._skip(line, row, "no date")
            elif voided(row) or (cancelled and order is not None and row[order] in cancelled):
                self._skip(line, row, "cancelled or voided")
            elif refunded and order is not None and returned(row):
                refunds.append((line, day, row[order], self._takings(row)))
            elif isinstance(product, str):
                self._skip(line, row, product)
            elif quantity == width - 1 and "".join(row[width:]).strip().isdecimal():
                self._skip(line, row, "a quantity that a comma has split in two")
            else:
                amount = "1" if quantity is None else row[quantity].strip()
                if returned(row):
                    self.returned.add(len(self.row))
                elif priced and len(kept := self.money[product]) < _PRICES_KEPT:
                    kept.append({role: row[column] for role, column in money.items()})
                if order is not None and row[order] in refunded:
                    refunded[row[order]].append((product, amount, self._takings(row)))
                self._add(line, day, product, amount)
        for line, day, sale, paid in refunds:
            self._refund(line, day, refunded[sale], paid)

    def _tests(self) -> tuple[Callable[[list[str]], bool], Callable[[list[str]], bool]]:
        """Whether a row is cancelled, and whether it is a return."""
        names, said = [plain(header) for header in self.layout.headers], lru_cache(1000)(plain)
        statuses = [column for column, name in enumerate(names) if name in STATUSES]
        flags = [column for column, name in enumerate(names) if name in VOID_FLAGS]
        if not statuses and not flags:
            return (lambda row: False), (lambda row: False)
        return (
            lambda row: (
                any(said(row[c]) in VOID_WORDS for c in statuses)
                or any(said(row[c]) not in NO_WORDS for c in flags)
            ),
            lambda row: any(said(row[c]) in RETURN_WORDS for c in statuses),
        )

    def _marked_orders(
        self, voided: Callable[[list[str]], bool], returned: Callable[[list[str]], bool]
    ) -> tuple[set[str], dict[str, list[tuple[int, str, float]]]]:
        """Some tills say on one row what holds for others, which may come before it."""
        till, order = self.layout.till, self.layout.roles.get("order")
        if order is None:
            return set(), {}
        cancelled = {row[order] for _, row in self._rows() if voided(row)} - {""} if till.order else set()
        return cancelled, {
            row[order]: [] for _, row in self._rows() if returned(row)
        } if till.bare_refunds else {}

    def _takings(self, row: list[str]) -> float:
        cells = (row[c] for c, header in enumerate(self.layout.headers) if plain(header) == "preis brutto")
        return next((abs(number(cell, "dot") or number(cell, "comma") or 0) for cell in cells), 0)

    def _refund(self, line: int, day: str, lines: list[tuple[int, str, float]], paid: float) -> None:
        """The amount paid back says which of the sale's lines came back, or how many units of its only one."""
        back = [(product, amount) for product, amount, _ in lines]
        if paid and abs(sum(takings for _, _, takings in lines) - paid) > 0.005:
            back = [(product, amount) for product, amount, takings in lines if abs(takings - paid) < 0.005][
                :1
            ]
            if len(lines) == 1 and lines[0][1].isdecimal() and lines[0][2] > paid:
                units = int(lines[0][1]) * paid / lines[0][2]
                back = [(lines[0][0], str(round(units)))] if abs(units - round(units)) < 0.01 else []
        if not back:
            self.skipped["a refund that matches no sale"].append(line)
        for product, amount in back:
            self.returned.add(len(self.row))
            self._add(line, day, product, amount)


def _in_order(labels: list[str]) -> list[str]:
    """Weeks without dates are numbered by their place, from the other end if their labels count down."""
    numbers = [
        int(label) if label.isdecimal() and len(label) < 6 else week_number(label) or 0 for label in labels
    ]
    named = all(week_number(label) is not None or len(label) < 3 for label in labels)
    down = named and len(labels) > 2 and all(one - other == 1 for one, other in pairwise(numbers))
    return [str(place) for place in range(len(labels))][:: -1 if down else 1]
