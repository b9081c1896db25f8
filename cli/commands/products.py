"""`tideover products`, and the flags that say how to read a product list."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cli.flags import first_from
from cli.output import AsJson, print_json, print_table
from core.readers import Decimal, ListReading, ProductList, Span, read_bytes, read_product_list

Heading = Annotated[str | None, typer.Option(help="Its heading in the product list, or none.")]

_COLUMNS = {
    "name": "Product",
    "sku": "SKU",
    "price": "Price",
    "cost": "Cost",
    "stock": "Stock",
    "lead_time": "Weeks to arrive",
}
_LIMITS = {
    "reorder": "Reorder",
    "last_sale": "Last sale",
    "min_stock": "Least",
    "max_stock": "Most",
    "like": "Like",
}
"""Each is shown only where the list gives it."""


def read_list(
    products: Annotated[Path, typer.Argument(help="A till's list of products, or your own sheet.")],
    decimal: Annotated[Decimal | None, typer.Option(help="The decimal mark.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1250.")] = None,
    name_column: Annotated[str | None, typer.Option(help="Its heading in the product list.")] = None,
    price_column: Heading = None,
    cost_column: Heading = None,
    stock_column: Heading = None,
    lead_time_in: Annotated[Span | None, typer.Option(help="Where the list does not say.")] = None,
) -> ProductList:
    reading = ListReading.of(
        decimal=decimal,
        encoding=encoding,
        name_column=name_column,
        price_column=price_column,
        cost_column=cost_column,
        stock_column=stock_column,
        lead_time_in=lead_time_in,
    )
    return read_product_list(read_bytes(products), reading)


@first_from(read_list)
def products(read: ProductList, as_json: AsJson = False) -> None:
    """What a list of products says, and which of its rows were left out."""
    if as_json:
        print_json({"products": list(map(asdict, read.rows)), "left_out": read.left_out, "notes": read.notes})
        return
    given = [field for field in _LIMITS if any(getattr(row, field) is not None for row in read.rows)]
    columns = _COLUMNS | {field: _LIMITS[field] for field in given}
    print_table(
        list(columns.values()), ([_shown(getattr(row, field)) for field in columns] for row in read.rows)
    )
    print("", *read.notes, sep="\n")


def _shown(cell: float | str | None) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return f"{cell:,.10g}" if isinstance(cell, int | float) else cell or ""
