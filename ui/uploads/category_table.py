"""A row for each category, whose settings go to all of its products."""

from collections.abc import Sequence

from core.editing import NO_CATEGORY, SEVERAL, categories_of, with_category_rows
from core.shop import Shop
from ui.widgets import tables, text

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
_LIMITS = {
    "reorder": tables.choice(text.label("reorder"), ["yes", "no", SEVERAL]),
    "last_sale": tables.words(text.label("last_sale"), help="Write it like 2027-12-24."),
    "min_stock": tables.count(text.label("min_stock"), help="For each of its products."),
    "max_stock": tables.count(text.label("max_stock"), help="For each of its products."),
    "like": tables.words(text.label("like"), help="The name of the product whose seasons they take."),
}


def has_any(shop: Shop) -> bool:
    return any(product.category for product in shop.products)


def show(key: str, shop: Shop, without: Sequence[str] = (), limits: bool = False) -> None:
    columns = _LIMITS if limits else {field: each for field, each in _COLUMNS.items() if field not in without}
    rows: list[tables.Row] = [
        {field: value for field, value in each._asdict().items() if field not in without}
        | {"name": each.category or NO_CATEGORY}
        for each in categories_of(shop)
    ]
    columns = {"name": NAME_AND_SIZE["name"], **columns}
    tables.of_shop(key, rows, columns, with_category_rows, fixed=list(NAME_AND_SIZE))
