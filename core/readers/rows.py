"""Which rows of a table are sales. Each becomes a record, or is skipped with its reason."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise

from .dates import is_count, week_number, without_clock
from .layout import Layout
from .numbers import number
from .products import ONLY_PRODUCT
from .records import Records
from .refunds import Refund, SaleLine, came_back
from .sheet import Sheet
from .words import NO_WORDS, RETURN_WORDS, STATUSES, TOTAL, VOID_FLAGS, VOID_WORDS, plain

_MONEY_ROLES = ("price", "takings", "cost", "goods cost")
_PRICES_KEPT = 9
_STATUSES_REMEMBERED = 1000
_WEEK_DIGITS = 2
_LEAST_COUNTDOWN = 3


def read_rows(sheet: Sheet, layout: Layout) -> Records:
    if layout.kind == "weeks across the top":
        return _read_week_columns(sheet, layout)
    if layout.kind == "a column for each product":
        return _read_product_columns(sheet, layout)
    return _SaleRows(sheet, layout).read()


def _body(sheet: Sheet, layout: Layout) -> Iterator[tuple[int, list[str]]]:
    """The rows under the header, with their lines, each at least as wide as the header."""
    width = len(layout.headers)
    for line, row in islice(enumerate(sheet.rows(), start=1), layout.first_row, None):
        if len(row) < width:
            row += [""] * (width - len(row))
        yield line, row


def _day(row: list[str], roles: dict[str, int]) -> str:
    day = without_clock(row[roles["date"]])
    if day and "year" in roles:
        return f"{row[roles['year']].strip()}-W{week_number(day) or day:0>2}"
    return day


def _read_week_columns(sheet: Sheet, layout: Layout) -> Records:
    records = Records()
    labels = [layout.headers[column] for column in layout.series]
    days = [without_clock(label) for label in labels] if layout.dated else _numbered(labels)
    for line, row in _body(sheet, layout):
        product = records.products.code_of(row[layout.roles["product"]] if layout.roles else ONLY_PRODUCT)
        if isinstance(product, str):
            records.skip(line, row, product)
            continue
        for day, column in zip(days, layout.series, strict=True):
            amount = row[column].strip()
            if amount:
                records.add(line, day, product, amount)
    return records


def _read_product_columns(sheet: Sheet, layout: Layout) -> Records:
    records = Records()
    names = [layout.headers[column] for column in layout.series]
    if len(names) == 1 and names[0].startswith("Column "):
        names = [ONLY_PRODUCT]
    products = [records.products.code_of(name) for name in names]
    week_numbers = iter([] if layout.dated else _numbered_rows(sheet, layout))
    for line, row in _body(sheet, layout):
        label = _row_label(row, layout)
        if not label:
            records.skip(line, row, "no date")
            continue
        day = label if layout.dated else next(week_numbers)
        for product, column in zip(products, layout.series, strict=True):
            amount = row[column].strip()
            if amount and isinstance(product, int):
                records.add(line, day, product, amount)
    return records


def _row_label(row: list[str], layout: Layout) -> str:
    """The row's day or week, or its figures if no column says. Empty for a row that is no day's sales."""
    label = _day(row, layout.roles) if layout.roles else "".join(row).strip()
    has_digit = any(letter.isdigit() for letter in label)
    return label if has_digit and not TOTAL.match(plain(label)) else ""


def _numbered_rows(sheet: Sheet, layout: Layout) -> list[str]:
    labels = (_row_label(row, layout) for _, row in _body(sheet, layout))
    # Bare figures are sales, and must not be taken for week numbers that count down.
    return _numbered([label if layout.roles else "" for label in labels if label])


def _numbered(labels: list[str]) -> list[str]:
    """Weeks without dates are numbered by their place, from the other end if their labels count down."""
    places = [str(place) for place in range(len(labels))]
    return places[::-1] if _counts_down(labels) else places


def _counts_down(labels: list[str]) -> bool:
    are_weeks = all(week_number(label) is not None or len(label) <= _WEEK_DIGITS for label in labels)
    if not are_weeks or len(labels) < _LEAST_COUNTDOWN:
        return False
    numbers = [int(label) if is_count(label) else week_number(label) or 0 for label in labels]
    return all(earlier - later == 1 for earlier, later in pairwise(numbers))


class _Statuses:
    """What a row's own cells say has become of it."""

    def __init__(self, headers: list[str]) -> None:
        names = [plain(header) for header in headers]
        self._statuses = [column for column, name in enumerate(names) if name in STATUSES]
        self._flags = [column for column, name in enumerate(names) if name in VOID_FLAGS]
        self._word = lru_cache(_STATUSES_REMEMBERED)(plain)

    def is_void(self, row: list[str]) -> bool:
        if self._statuses and any(self._word(row[column]) in VOID_WORDS for column in self._statuses):
            return True
        return bool(self._flags) and any(self._word(row[column]) not in NO_WORDS for column in self._flags)

    def is_return(self, row: list[str]) -> bool:
        if not self._statuses:
            return False
        return any(self._word(row[column]) in RETURN_WORDS for column in self._statuses)


class _SaleRows:
    """Reads a table that has a row for each sale, or for each unit."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet = sheet
        self.layout = layout
        self.records = Records()
        self.statuses = _Statuses(layout.headers)
        self.date_column = layout.roles.get("date")
        self.product_column = layout.roles.get("product")
        self.quantity_column = layout.roles.get("quantity")
        self.order_column = layout.roles.get("order")
        self.priced = any(role in layout.roles for role in _MONEY_ROLES)
        self.heading = ONLY_PRODUCT
        self.refunds: list[Refund] = []
        self.cancelled_orders: set[str] = set()
        self.refunded_orders: dict[str, list[SaleLine]] = {}

    def read(self) -> Records:
        self._mark_orders()
        for line, row in _body(self.sheet, self.layout):
            self._read_row(line, row)
        for refund in self.refunds:
            self._take_back(refund)
        return self.records

    def _mark_orders(self) -> None:
        """Some tills say on one row what holds for others, which may come before it."""
        till = self.layout.till
        if self.order_column is None or not (till.order or till.bare_refunds):
            return
        for _, row in _body(self.sheet, self.layout):
            order = row[self.order_column]
            if till.order and order and self.statuses.is_void(row):
                self.cancelled_orders.add(order)
            if till.bare_refunds and self.statuses.is_return(row):
                self.refunded_orders[order] = []

    def _read_row(self, line: int, row: list[str]) -> None:
        day = str(line) if self.date_column is None else _day(row, self.layout.roles)
        name = self.heading if self.product_column is None else row[self.product_column]
        product = self.records.products.code_of(name) if day else "no date"
        order = "" if self.order_column is None else row[self.order_column]
        if self.layout.headings and self._is_heading(row, day):
            self.heading = next(cell for cell in row if cell.strip())
            self.records.skip(line, row, "a heading")
        elif not day or day.isalpha() or (day[0] in "Tt" and TOTAL.match(plain(day))):
            self.records.skip(line, row, "no date")
        elif order in self.cancelled_orders or self.statuses.is_void(row):
            self.records.skip(line, row, "cancelled or voided")
        elif self.refunded_orders and self.statuses.is_return(row):
            self.refunds.append(Refund(line, day, order, self._takings(row)))
        elif isinstance(product, str):
            self.records.skip(line, row, product)
        elif self.quantity_column == self.layout.width - 1 and self._spills_digits(row):
            self.records.skip(line, row, "a quantity that a comma has split in two")
        else:
            self._add_sale(line, row, day, product, order)

    def _is_heading(self, row: list[str], day: str) -> bool:
        may_be_heading = not day or self.date_column == 0
        return may_be_heading and sum(1 for cell in row if cell.strip()) == 1

    def _spills_digits(self, row: list[str]) -> bool:
        return "".join(row[self.layout.width :]).strip().isdecimal()

    def _add_sale(self, line: int, row: list[str], day: str, product: int, order: str) -> None:
        amount = "1" if self.quantity_column is None else row[self.quantity_column].strip()
        returned = self.statuses.is_return(row)
        if self.priced and not returned and len(self.records.money[product]) < _PRICES_KEPT:
            roles = self.layout.roles
            cells = {role: row[roles[role]] for role in (*_MONEY_ROLES, "quantity") if role in roles}
            self.records.money[product].append(cells)
        if order in self.refunded_orders:
            self.refunded_orders[order].append(SaleLine(product, amount, self._takings(row)))
        self.records.add(line, day, product, amount, returned)

    def _takings(self, row: list[str]) -> float:
        for header, cell in zip(self.layout.headers, row, strict=False):
            if plain(header) == "preis brutto":
                return abs(number(cell, "dot") or number(cell, "comma") or 0)
        return 0

    def _take_back(self, refund: Refund) -> None:
        returned = came_back(self.refunded_orders[refund.order], refund.paid)
        if not returned:
            self.records.skipped["a refund that matches no sale"].append(refund.line)
        for sold in returned:
            self.records.add(refund.line, refund.day, sold.product, sold.amount, returned=True)
