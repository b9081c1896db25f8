"""One table as it was handed over: a file, or a sheet of a workbook."""

from dataclasses import dataclass
from itertools import islice

from ....basics import cached_property
from ...tables.sheet import Head, Sheet
from ..column_names import NAMES, SALE_DATES, SOLD_WORDS, STOCK_WORDS, columns_called, key_of, words_of
from ..columns.evidence import mostly_codes, values_in
from ..columns.header import date_columns, likely_header

_HEAD_ROWS = 300


@dataclass(frozen=True, eq=False)
class Source:
    file: str
    sheet_name: str
    """Empty unless the workbook has several."""
    sheet: Sheet

    @property
    def name(self) -> str:
        return self.sheet_name or self.file or "the file"

    @cached_property
    def head(self) -> Head:
        return list(islice(self.sheet.rows(), _HEAD_ROWS))

    @cached_property
    def header_row(self) -> int:
        return likely_header(self.head) if self.head else 0

    @cached_property
    def header(self) -> list[str]:
        return [cell.strip() for cell in self.head[self.header_row]] if self.head else []

    @cached_property
    def body(self) -> Head:
        width = len(self.header)
        rows = ([cell.strip() for cell in row[:width]] for row in self.head[self.header_row + 1 :])
        return [row + [""] * (width - len(row)) for row in rows if any(row)]

    @property
    def columns(self) -> tuple[str, ...]:
        """The same for exports of the same kind."""
        return tuple(map(key_of, self.header))

    def values(self, column: int) -> list[str]:
        return values_in(self.body, column)

    @cached_property
    def date_columns(self) -> list[int]:
        return date_columns(self.header, self.body)

    @property
    def has_dates(self) -> bool:
        return bool(self.date_columns)

    @property
    def has_orders(self) -> bool:
        return bool(columns_called(self.header, NAMES["order"]))

    @property
    def has_quantities(self) -> bool:
        return bool(columns_called(self.header, NAMES["quantity"]))

    @property
    def has_stock(self) -> bool:
        return any(not STOCK_WORDS.isdisjoint(words_of(name)) for name in self.header)

    @property
    def goods_columns(self) -> list[int]:
        return columns_called(self.header, (*NAMES["product"], *NAMES["sku"], *NAMES["code"], "description"))

    @property
    def is_of_sales(self) -> bool:
        """A list of products may have dates too, and stock, but it has each product once."""
        if self.name_columns and any(not SOLD_WORDS.isdisjoint(words_of(name)) for name in self.header):
            return True
        if not self.has_dates or (self.has_stock and not self.has_quantities):
            return False
        goods = [self.values(column) for column in self.goods_columns[:1]]
        repeats = any(len(set(values)) < len(values) for values in goods)
        is_dated_as_sales = self.has_orders or any(
            self.columns[column] in SALE_DATES for column in self.date_columns
        )
        return repeats or (is_dated_as_sales and (bool(goods) if self.has_orders else self.has_quantities))

    @cached_property
    def name_columns(self) -> list[int]:
        """Those that name products in words, the likeliest first."""
        named = columns_called(self.header, (*NAMES["product"], "name", *NAMES["vague product"]))
        return [column for column in named if self.values(column) and not mostly_codes(self.values(column))]
