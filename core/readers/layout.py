"""What the owner has settled about a file of sales, and what has been found about its shape."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import Field

from ..model import Checked
from .dates import Order
from .numbers import Decimal
from .tills import Till

Kind = Literal[
    "a row for each sale", "a row for each unit", "a column for each product", "weeks across the top"
]
Head = list[list[str]]
"""A sheet's first rows, from which its layout is judged."""

NONE = "none"
"""As a column's name: the file has no such column."""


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
    unknown_statuses: Literal["count", "skip"] | None = None
    """What to do with the rows whose status is not known."""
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
