"""A product list's rows as the shop's products and suppliers."""

from collections.abc import Sequence
from datetime import date
from typing import Annotated, NamedTuple, TypeVar

from pydantic import Field

from ..model import MAX_WEEKS, Checked, InputError, Supplier, Units
from ..readers import Decimal, ListReading, ProductRow, read_product_list
from .document import WEEK, Delivery, Product, Shop
from .edit import changed, own_products, owned

_Named = TypeVar("_Named", Product, Supplier)

_NEEDED = ("price", "cost", "stock", "demand")
_COLUMN_OF_FIELD = {"name": "product", "minimum": "supplier_minimum"}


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
    product_list = read_product_list(data, ListReading(decimal=decimal, encoding=encoding))
    saved_by_name = {product.name.casefold(): product for product in saved}
    products: dict[str, Product] = {}
    suppliers: dict[str, Supplier] = {}
    for row in product_list.rows:
        key = row.name.casefold()
        try:
            product = _product(row, saved_by_name.get(key), start)
            _add_terms(suppliers, product.supplier, row)
            if key in products:
                raise InputError("product", f"{product.name!r} is used twice; rename or remove one")
        except InputError as error:
            column = _COLUMN_OF_FIELD.get(error.field, error.field)
            raise InputError(f"row {row.line}, {column}", error.reason) from None
        products[key] = product
    return ProductFile(list(products.values()), list(suppliers.values()), product_list.notes)


def with_products(shop: Shop, file: ProductFile) -> Shop:
    """Whatever has the same name is updated with what the file gives. An example's products make way."""
    products = _updated(own_products(shop), file.products)
    shop = owned(shop)
    suppliers = _updated(shop.suppliers, file.suppliers)
    return changed(shop, {("products",): products, ("suppliers",): suppliers})


def _updated(old: Sequence[_Named], new: Sequence[_Named]) -> list[_Named]:
    by_name = {thing.name.casefold(): thing for thing in old}
    for thing in new:
        key = thing.name.casefold()
        if key in by_name:
            given = {field: value for field, value in thing if field in thing.model_fields_set - {"name"}}
            by_name[key] = by_name[key].replace(**given)
        else:
            by_name[key] = thing
    return list(by_name.values())


def _given(**fields: object) -> dict[str, object]:
    """What a file leaves out must stay unset, or it would overwrite a saved value with the default."""
    return {field: value for field, value in fields.items() if value is not None}


def _product(row: ProductRow, saved: Product | None, start: date) -> Product:
    for field, fault in row.faults.items():
        raise InputError(field, fault)
    fields = saved.model_dump(include={"supplier", "lead_time"}, exclude_defaults=True) if saved else {}
    fields |= _given(
        name=row.name,
        sku=row.sku,
        pack_name=row.pack_name,
        price=row.price,
        cost=row.cost,
        stock=row.stock,
        demand=row.demand,
        sd=row.sd,
        salvage=row.salvage,
        pack=row.pack,
        min_order=row.min_order,
        spoils=row.spoils,
        keeps_weeks=row.keeps_weeks,
        unit=row.unit,
        lead_time=row.lead_time,
        supplier=row.supplier,
    )
    for field in _NEEDED:
        if field not in fields:
            raise InputError(field, "is empty; enter a value")
    if row.supplier_minimum or row.credit_weeks:
        fields.setdefault("supplier", row.name)  # terms without a supplier are the product's own
    product = Product.of(**fields)
    if row.on_order is None:
        return product
    due_in = product.lead_time if row.due_in is None else row.due_in
    coming = _OnOrder.of(on_order=row.on_order, due_in=due_in)
    if not coming.on_order:
        return Product.of(**fields, on_order=[])
    return Product.of(**fields, on_order=[Delivery(units=coming.on_order, due=start + coming.due_in * WEEK)])


def _add_terms(suppliers: dict[str, Supplier], name: str | None, row: ProductRow) -> None:
    terms = _given(minimum=row.supplier_minimum, credit_weeks=row.credit_weeks)
    if not terms or not name:
        return
    key = name.casefold()
    known: dict[str, object] = {"name": name}
    if key in suppliers:
        known = suppliers[key].model_dump(exclude_unset=True)
    for field, value in terms.items():
        if known.setdefault(field, value) != value:
            raise InputError(field, f"differs from an earlier row of {known['name']!r}; make them agree")
    suppliers[key] = Supplier.of(**known)
