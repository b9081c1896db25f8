"""What the owner has settled about a file of sales, and what has been found about its shape."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...basics import Checked, Day, InputError
from ...limits import MAX_SALES_FIGURES
from ..tables.dates import Order
from ..tables.numbers import Decimal
from .column_names import MONEY_ROLES
from .tills import Till

Kind = Literal[
    "a row for each sale", "a row for each unit", "a column for each product", "weeks across the top"
]

EACH_COLUMN = "columns"
"""As the product's column: each column of figures is a product."""


class Period(Checked):
    """The days that a report covers, the first and the last included."""

    first: Day
    last: Day
    file: str = ""
    """The name of the report's file. Without one, it is the period of any report that has none."""

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.last < self.first:
            raise InputError("period", f"ends on {self.last}, before it starts on {self.first}; swap them")
        return self

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


class Reading(Checked):
    """What the owner has settled about a file. Whatever is None is found from the file."""

    dates: Order | None = None
    decimal: Decimal | None = None
    encoding: str | None = None
    sheet: str | None = None
    date_column: str | None = None
    product_column: str | None = None
    quantity_column: str | None = None
    price_column: str | None = None
    price_is: Literal["unit", "line"] | None = None
    """Whether the price is that of one unit, or of the row's whole quantity."""
    tax: Literal["included", "added"] | None = None
    """Whether the tax that the file gives is part of its prices."""
    statuses: str | None = None
    """What statuses mean, such as "layby=sale;swap=return;sample=skip"."""
    unknown_statuses: Literal["count", "skip"] | None = None
    """What to do with the rows whose status is still not known."""
    negatives: Literal["returns", "sales"] | None = None
    """A stock ledger writes its sales as negative."""
    item_lists: Literal["split", "whole"] | None = None
    """Whether a product's cell lists the items of a whole receipt."""
    blank_dates: Literal["above", "skip"] | None = None
    """Whether a sale without a date belongs to the row above."""
    overlap: Literal["same", "separate"] | None = None
    """Whether files that cover the same days hold the same sales."""
    year: Annotated[int, Field(ge=1971, le=2100)] | None = None
    """That of the first date, where the dates have none."""
    periods: tuple[Period, ...] = ()
    """For reports whose rows have no dates."""
    join_on: str | None = None
    """The columns by which tables belong together, such as "Ticket=No;Code=Ref"."""
    week_start: Annotated[int, Field(ge=0, le=6)] = 0
    """From Monday."""


@dataclass(frozen=True)
class Layout:
    kind: Kind
    first_row: int
    """From 0, the first row under the header."""
    headers: list[str]
    roles: dict[str, int]
    """The column that holds the date, the product, and so on."""
    series: list[int] = field(default_factory=list)
    """The columns of products, or of weeks."""
    dated: bool = True
    till: Till = field(default_factory=Till)
    headings: bool = False
    """Whether the product is a heading above its rows."""
    width: int = 0
    """The cells in the header as it was written, if there is one."""
    variants: list[int] = field(default_factory=list)
    statuses: dict[int, str] = field(default_factory=dict)
    """For each column that says what a row is, its kind in `STATUS_COLUMNS`."""
    notes: list[str] = field(default_factory=list)
    """What was decided from values alone."""
    warnings: list[str] = field(default_factory=list)
    is_report: bool = False
    """Whether every row is a total for one period, which the rows do not give."""
    period: Period | None = None

    @property
    def most_sales(self) -> int:
        """A sale takes about half as much memory again for each column of money."""
        money = sum(role in self.roles for role in MONEY_ROLES)
        return 2 * MAX_SALES_FIGURES // (2 + money)

    def check_size(self, sales: int) -> None:
        if sales > self.most_sales:
            raise InputError(
                "file",
                f"has over {self.most_sales:,} sales, the limit with its columns; export a shorter period",
            )
