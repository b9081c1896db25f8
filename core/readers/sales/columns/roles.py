"""The columns of one table, as their roles are given out. A column gets one role at most."""

from ....basics import InputError
from ...tables.dates import day_of, is_date, is_week, is_weekday, lacks_year, month_of
from ...tables.sheet import NONE, Head
from ...tables.words import TOTAL_ALONE, plain
from ..column_names import (
    DATE_WORDS,
    MONEY_ROLES,
    NAMES,
    OTHER_QUANTITY_WORDS,
    PRICED,
    QUANTITY_WORDS,
    columns_called,
    columns_with,
    is_known,
    is_money,
    is_other,
    key_of,
    words_of,
)
from ..layout import EACH_COLUMN, Reading
from ..tills import till_of
from .evidence import (
    all_whole,
    filled_cells,
    has_currency,
    headers_of,
    is_total,
    mostly_numbers,
    runs_on,
    stays_within,
    values_in,
)

MOST_CHOICES = 30
_EXAMPLES, _EXAMPLE_LETTERS = 3, 60


class Columns:
    def __init__(
        self, header: list[str], body: Head, date_column: int | None, reading: Reading, weeks: set[int]
    ) -> None:
        self.header, self.reading, self._weeks = header, reading, weeks
        self.headers = headers_of(header)
        """With a name for each column that has none."""
        self.till = till_of(header)
        self.roles: dict[str, int] = {}
        self.body = [row for row in body if any(row)]
        self.rows = [row for row in self.body if sum(map(bool, row)) > 1 and not is_total(row)] or self.body
        """Those that look like sales."""
        self._values: dict[int, list[str]] = {}
        self.headings = False
        self.statuses: dict[int, str] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []
        if date_column is not None:
            self.roles["date"] = date_column
            self.rows = [row for row in body if _is_a_day(row[date_column])] or self.rows
        elif not weeks:  # in a report, the rows without units are headings and extras
            units = columns_called(header, NAMES["quantity"])[:1]
            self.rows = [row for row in self.rows if all(row[column] for column in units)] or self.rows
        self._give_settled()

    def _give_settled(self) -> None:
        """The owner's answers, and then the till's own facts."""
        reading = self.reading
        for role, field, wanted in (
            ("product", "product_column", reading.product_column),
            ("quantity", "quantity_column", reading.quantity_column),
            ("vague price", "price_column", reading.price_column),
        ):
            if wanted and wanted not in (NONE, EACH_COLUMN):
                self.roles[role] = self._named(field, wanted)
        for role, name in self.till.columns.items():
            answers = {"product": reading.product_column, "quantity": reading.quantity_column}
            overruled = reading.price_column if role in MONEY_ROLES else answers.get(role)
            if name and not overruled:
                self.give(role, self.called((key_of(name),)))

    def _named(self, field: str, wanted: str) -> int:
        if wanted in self.headers:
            return self.headers.index(wanted)
        found = columns_called(self.headers, (key_of(wanted),))
        if not found:
            raise InputError(field, f"{wanted!r} is not among {', '.join(self.headers[:MOST_CHOICES])}")
        return found[0]

    @property
    def product(self) -> int | None:
        return self.roles.get("product", self.roles.get("sku"))

    @property
    def priced(self) -> list[int]:
        """The columns that say what was charged, the surest price first."""
        return [self.roles[role] for role in PRICED if role in self.roles]

    @property
    def has_product(self) -> bool:
        return self.headings or self.product is not None

    @property
    def all_unknown(self) -> bool:
        """The header is missing, or in a language that is not known."""
        return not any(is_known(name) or DATE_WORDS & set(words_of(name)) for name in self.header)

    @property
    def days_repeat(self) -> bool:
        if "date" not in self.roles or "year" in self.roles:
            return False
        days = [day_of(cell) for cell in filled_cells(self.rows, self.roles["date"])]
        return len(set(days)) < len(days)

    def is_free(self, column: int) -> bool:
        return not (column in self.roles.values() or column in self._weeks or column in self.statuses)

    def called(self, names: tuple[str, ...]) -> list[int]:
        """The free columns with one of these names, the likeliest first."""
        return [column for column in columns_called(self.header, names) if self.is_free(column)]

    def give(self, role: str, candidates: list[int]) -> None:
        """To the first, unless the role is taken."""
        if candidates and self.till.columns.get(role) != "":
            self.roles.setdefault(role, candidates[0])

    def values(self, column: int) -> list[str]:
        if column not in self._values:
            self._values[column] = values_in(self.rows, column)
        return self._values[column]

    def quantity_headers(self) -> list[int]:
        """The free columns whose header speaks of units sold, the likeliest first."""
        if self.reading.quantity_column or self.reading.product_column == EACH_COLUMN:
            return []
        if "quantity" in self.till.columns:
            return []
        worded = filter(self.is_free, columns_with(self.header, QUANTITY_WORDS, OTHER_QUANTITY_WORDS))
        return list(dict.fromkeys([*self.called(NAMES["quantity"]), *worded]))

    @property
    def has_quantity_header(self) -> bool:
        return "quantity" in self.roles or any(map(self.has_numbers, self.quantity_headers()))

    def counts_the_file(self, column: int) -> bool:
        """In one day's rows, or a report's, products' codes may count up as well."""
        days = set(map(day_of, self.values(self.roles["date"]))) if "date" in self.roles else set()
        return len(days) > 1 and runs_on(self.rows, column)

    def belongs_to_the_order(self, column: int) -> bool:
        return "order" in self.roles and stays_within(self.rows, self.roles["order"], column)

    def has_numbers(self, column: int) -> bool:
        return mostly_numbers(self.values(column))

    def holds_counts(self, column: int) -> bool:
        values = self.values(column)
        return mostly_numbers(values) and all_whole(values) and not has_currency(values)

    def filled(self, candidates: list[int]) -> list[int]:
        """Without the empty ones. Those that are mostly empty come last."""
        cells = {column: len(self.values(column)) for column in candidates}
        most = max(cells.values(), default=0)
        return sorted(filter(cells.get, candidates), key=lambda column: cells[column] <= most / 2)

    def spare(self) -> list[int]:
        """The columns with something in them that no known name accounts for."""
        return [
            column
            for column in range(len(self.header))
            if self.is_free(column) and self.values(column) and not self._is_beside_the_point(column)
        ]

    def spare_numbers(self) -> list[int]:
        return [column for column in self.spare() if self.has_numbers(column)]

    def _is_beside_the_point(self, column: int) -> bool:
        name, first = self.header[column], self.values(column)[0]
        is_time = ":" in first and first[0].isdecimal()
        is_row_number = not name and column == 0 and any(self.header) and first.isdecimal()
        is_day = is_date(first) or month_of(first) is not None or all(map(is_weekday, self.values(column)))
        return is_day or is_time or is_row_number or says_what_it_holds(name)

    def choices(self, candidates: list[int]) -> dict[str, str]:
        """Each column's name, shown with its first values."""
        shown = {}
        for column in candidates[:MOST_CHOICES]:
            name = self.headers[column]
            examples = ", ".join(list(dict.fromkeys(self.values(column)))[:_EXAMPLES])[:_EXAMPLE_LETTERS]
            shown[name] = f"{name}: {examples}" if examples else name
        return shown


def says_what_it_holds(header: str) -> bool:
    return (
        is_other(header) or is_money(header) or is_known(header) or bool(TOTAL_ALONE.fullmatch(plain(header)))
    )


def _is_a_day(cell: str) -> bool:
    return is_date(day_of(cell), serial=True) or is_week(cell) or lacks_year(cell) or bool(month_of(cell))
