"""A list of products, read as forgivingly as a file of sales."""

from collections.abc import Sequence
from datetime import date
from itertools import islice
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from ..model import MAX_PRODUCTS, MAX_WEEKS, Checked, InputError, Supplier, Units
from ..readers import (
    DASHES,
    NO_WORDS,
    ROLES,
    TOTAL_ALONE,
    Decimal,
    column_called,
    decimal_mark,
    first_sheet,
    number,
    plain,
    tidy,
)
from .document import WEEK, Delivery, Product, Shop
from .edit import changed, own_products, owned

_COLUMNS = {
    "product": ROLES["product"],
    "price": ROLES["price"],
    "cost": ROLES["cost"],
    "stock": (
        "stock",
        "in stock",
        "on hand",
        "stock on hand",
        "qty in stock",
        "quantity in stock",
        "inventory",
    ),
    "demand": ("demand", "weekly demand", "weekly sales", "sales a week", "mean"),
    "sd": ("sd", "standard deviation", "std", "give or take"),
    "pack": ("pack", "case pack", "pack size", "case"),
    "min_order": ("min order", "minimum order", "moq"),
    "supplier": ("supplier", "vendor"),
    "spoils": ("spoils", "perishable"),
    **{
        name: (plain(name),)
        for name in ("salvage", "lead_time", "on_order", "due_in", "supplier_minimum", "credit_weeks", "unit")
    },
}
_NEEDED, _WORDS = ("product", "price", "cost", "stock", "demand"), ("product", "supplier", "spoils", "unit")
_YES = ("yes", "y", "true", "1", "1 0", "x", "ja", "wahr", "oui", "vrai", "si")
_MOST_ROWS = 20 * MAX_PRODUCTS


class ProductFile(NamedTuple):
    products: list[Product]
    suppliers: list[Supplier]
    notes: list[str]


class _OnOrder(Checked):
    on_order: Units = 0
    due_in: Annotated[int, Field(ge=0, le=MAX_WEEKS)]


def read_products(
    data: bytes,
    start: date,
    decimal: Decimal | None = None,
    encoding: str | None = None,
    saved: Sequence[Product] = (),
) -> ProductFile:
    """`start` is the first day of this week, from which `due_in` is counted.

    A product among those `saved` keeps its supplier and lead time unless the file gives them.
    """
    sheet = first_sheet(data, encoding)
    rows = list(
        islice(((line, row) for line, row in enumerate(sheet.rows(), 1) if "".join(row).strip()), _MOST_ROWS)
    )
    top, columns = max(
        ((place, _columns(row)) for place, (_, row) in enumerate(rows[:60])),
        key=lambda found: len(found[1]),
        default=(0, {}),
    )
    if missing := [name for name in _NEEDED if name not in columns]:
        raise InputError(
            "file", f"has no column called {' or '.join(missing)}; it needs {', '.join(_NEEDED)}"
        )
    cells, passed_over = {}, []
    for line, row in rows[top + 1 :]:
        if "".join(row[len(rows[top][1]) :]).strip():
            raise InputError(
                f"row {line}", "has more cells than the header; look for a comma in a figure or a name"
            )
        if row == rows[top][1] or _is_total(row, columns) or sum(bool(cell.strip()) for cell in row) == 1:
            passed_over.append(str(line))
        else:
            texts = {name: tidy(row[c]) for name, c in columns.items() if c < len(row)}
            cells[line] = {name: text for name, text in texts.items() if text and text not in DASHES}
    if not 1 <= len(cells) <= MAX_PRODUCTS:
        raise InputError("file", f"has {len(cells):,} products; give from 1 to {MAX_PRODUCTS} (the limit)")
    figures = [text for row in cells.values() for name, text in row.items() if name not in _WORDS]
    mark, notes = (decimal, []) if decimal else decimal_mark(figures, (), sheet.delimiter, alike=False)
    notes += [f"Rows skipped as headings or totals: {', '.join(passed_over[:20])}."] * bool(passed_over)
    if unused := [cell for c, cell in enumerate(rows[top][1]) if cell.strip() and c not in columns.values()]:
        notes.append(f"These columns were not used: {', '.join(unused[:20])}.")
    usual = {
        p.name.casefold(): p.model_dump(include={"supplier", "lead_time"}, exclude_defaults=True)
        for p in saved
    }
    products: dict[str, Product] = {}
    terms: dict[str, dict[str, Any]] = {}
    for line, given in cells.items():
        try:
            values = {name: _value(name, text, mark) for name, text in given.items()}
            product = _product(usual.get(given.get("product", "").casefold(), {}) | values, start, terms)
            if products.setdefault(product.name.casefold(), product) is not product:
                raise InputError("product", f"{product.name!r} is used twice; rename or remove one")
        except InputError as error:
            column = {"name": "product", "minimum": "supplier_minimum"}.get(error.field, error.field)
            raise InputError(f"row {line}, {column}", error.reason) from None
    return ProductFile(
        list(products.values()), [Supplier.of(**known) for known in terms.values()], [*sheet.notes, *notes]
    )


def with_products(shop: Shop, file: ProductFile) -> Shop:
    """Whatever has the same name is updated with what the file gives. An example's products make way."""
    products, shop = own_products(shop), owned(shop)
    changes = {
        "products": _updated(products, file.products),
        "suppliers": _updated(shop.suppliers, file.suppliers),
    }
    return changed(shop, {(field,): value for field, value in changes.items()})


def _updated(old: Sequence[Any], new: Sequence[Any]) -> list[Any]:
    named = {thing.name.casefold(): thing for thing in old}
    for thing in new:
        given = {field: getattr(thing, field) for field in thing.model_fields_set - {"name"}}
        key = thing.name.casefold()
        named[key] = named[key].replace(**given) if key in named else thing
    return list(named.values())


def _columns(row: list[str]) -> dict[str, int]:
    names = [plain(cell) for cell in row]
    return {name: c for name, known in _COLUMNS.items() if (c := column_called(names, known)) is not None}


def _is_total(row: list[str], columns: dict[str, int]) -> bool:
    return any(TOTAL_ALONE.fullmatch(plain(cell)) for cell in (row[0], *row[columns["product"] :][:1]))


def _value(name: str, text: str, mark: Decimal) -> Any:
    if name == "spoils":
        if plain(text) not in (*_YES, *NO_WORDS, "0 0"):
            raise InputError(name, f"must be yes or no, not {text!r}")
        return plain(text) in _YES
    value = text if name in _WORDS else number(text, mark)
    return text if value is None else value  # the field's own check then words the refusal


def _product(row: dict[str, Any], start: date, terms: dict[str, dict[str, Any]]) -> Product:
    if empty := [name for name in _NEEDED if name not in row]:
        raise InputError(empty[0], "is empty; enter a value")
    own = {
        field: row.pop(name)
        for name, field in (("supplier_minimum", "minimum"), ("credit_weeks", "credit_weeks"))
        if name in row
    }
    if any(own.values()):
        row.setdefault("supplier", row["product"])  # terms without a supplier are the product's own
    if own and "supplier" in row:
        known = terms.setdefault(row["supplier"].casefold(), {"name": row["supplier"]})
        for field, value in own.items():
            if known.setdefault(field, value) != value:
                raise InputError(field, f"differs from an earlier row of {known['name']!r}; make them agree")
        Supplier.of(**known)
    coming = {name: row.pop(name) for name in ("on_order", "due_in") if name in row}
    product = Product.of(name=row.pop("product"), **row)
    if "on_order" not in coming:
        return product
    due = _OnOrder.of(**{"due_in": product.lead_time, **coming})
    deliveries = [Delivery(units=due.on_order, due=start + due.due_in * WEEK)] * bool(due.on_order)
    return Product.of(name=product.name, **row, on_order=deliveries)
