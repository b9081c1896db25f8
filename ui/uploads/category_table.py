"""A row for each category, whose settings go to all of its products."""

from collections.abc import Sequence

from core.editing import NO_CATEGORY, categories_of, with_category_rows
from core.shop import Shop
from ui.widgets import tables

NAME_AND_SIZE = {"name": tables.words("Category", pinned=True), "products": tables.count("Products")}
MARGIN = tables.share("Margin (%)", help="Your profit as a share of the price without tax.")
_COLUMNS = {
    "keeps_weeks": tables.count(
        "Keeps (weeks)", help="1 if what is unsold at the week's end is thrown away. Empty if it keeps."
    ),
    "margin": MARGIN,
    "supplier": tables.words("Supplier"),
    "lead_time": tables.count("Weeks to arrive", help="0 is before you next open."),
    "products": NAME_AND_SIZE["products"],
}


def has_any(shop: Shop) -> bool:
    return any(product.category for product in shop.products)


def show(key: str, shop: Shop, without: Sequence[str] = ()) -> None:
    columns = {field: column for field, column in _COLUMNS.items() if field not in without}
    rows: list[tables.Row] = [
        {field: value for field, value in each._asdict().items() if field not in without}
        | {"name": each.category or NO_CATEGORY}
        for each in categories_of(shop)
    ]
    columns = {"name": NAME_AND_SIZE["name"], **columns}
    tables.of_shop(key, rows, columns, with_category_rows, fixed=list(NAME_AND_SIZE))
