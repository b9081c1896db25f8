"""A product list's row as a product's fields and its supplier's terms, and a shop's products as such rows."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated

from pydantic import Field

from ..basics import WEEK, Checked, InputError, Units, as_percent
from ..limits import MAX_WEEKS
from ..model import Supplier
from ..readers import ProductRow, write_count, write_money
from ..shop import Delivery, Figures, Product, breaks_in_words, supplier_named

_SAME_IN_BOTH = [field for field in Product.model_fields if field in ProductRow.__annotations__]
_TERMS = {
    # A supplier's field, and its column.
    "minimum": "supplier_minimum",
    **{field: field for field in Supplier.model_fields if field not in ("name", "minimum")},
}


class _OnOrder(Checked):
    on_order: Units
    due_in: Annotated[int, Field(ge=0, le=MAX_WEEKS)]


def listed_fields(row: ProductRow, saved: Product | None) -> dict[str, object]:
    """Only what the row gives, so that nothing saved is overwritten by a default."""
    fields = _given({field: getattr(row, field) for field in _SAME_IN_BOTH})
    del fields["name"]
    fields.pop("on_order", None)  # it needs a date, which `with_goods_coming` gives it
    if row.spoils is not None:
        fields.setdefault("keeps_weeks", None)
    has_terms = any(_terms_in(row).values())
    if has_terms and not (saved and saved.supplier):
        fields.setdefault("supplier", row.name)  # terms without a supplier are the product's own
    return fields


def with_goods_coming(product: Product, row: ProductRow, start: date) -> Product:
    """`start` is the first day of this week, from which `due_in` is counted."""
    if row.on_order is None:
        return product
    coming = _OnOrder.of(
        on_order=row.on_order, due_in=product.lead_time if row.due_in is None else row.due_in
    )
    # The shop's own orders are tied to their money, and the list's figure includes them.
    placed = [delivery for delivery in product.on_order if delivery.placed]
    more = coming.on_order - sum(delivery.units for delivery in placed if delivery.status != "done")
    listed = [Delivery(units=more, due=start + coming.due_in * WEEK)] if more > 0 else []
    return product.replace(on_order=[*placed, *listed])


class ListedTerms:
    """The shop's suppliers, as a list's rows add to them."""

    def __init__(self, suppliers: Sequence[Supplier]) -> None:
        self.suppliers = {supplier.name.casefold(): supplier for supplier in suppliers}
        self._listed: dict[str, dict[str, object]] = {}

    def add(self, name: str, row: ProductRow) -> None:
        terms = _terms_in(row)
        if not terms or not name:
            return
        key = name.casefold()
        earlier = self._listed.get(key, {})
        for field, value in terms.items():
            if earlier.get(field, value) != value:
                raise InputError(field, f"differs from an earlier row of {name!r}; make them agree")
        listed = earlier | terms
        supplier = self.suppliers.get(key, Supplier(name=name))
        self.suppliers[key] = supplier.replace(**(_ruled_out_by(listed) | listed))
        self._listed[key] = listed


def _terms_in(row: ProductRow) -> dict[str, object]:
    return _given({field: getattr(row, column) for field, column in _TERMS.items()})


def _ruled_out_by(terms: Mapping[str, object]) -> dict[str, object]:
    """One kind of credit takes the other's place, and with no fee there is nothing to waive."""
    ended: dict[str, object] = {}
    if terms.get("credit_weeks"):
        ended["credit_to_month_end"] = False
    if terms.get("credit_to_month_end"):
        ended["credit_weeks"] = 0
    if terms.get("delivery_fee") == 0:
        ended["free_over"] = None
    return ended


def as_product_list(shop: Figures) -> list[dict[str, object]]:
    """Rows that an import reads back. A column that no product uses is left out."""
    terms = {
        name: _term_cells(supplier_named(shop, name)) for name in {each.supplier for each in shop.products}
    }
    rows = [_product_cells(product) | terms[product.supplier] for product in shop.products]
    if all(product.reorder for product in shop.products):
        rows = [row | {"reorder": None} for row in rows]
    used = [column for column in rows[0] if any(row[column] not in (None, "") for row in rows)]
    return [{column: row[column] for column in used} for row in rows]


def _product_cells(product: Product) -> dict[str, object]:
    return {
        "product": product.name,
        "sku": product.sku,
        "category": product.category,
        "price": write_money(product.price),
        "cost": write_money(product.cost),
        "breaks": breaks_in_words(product),
        "stock": product.stock,
        "demand": write_count(product.demand),
        "sd": None if product.sd is None else write_count(product.sd),
        "salvage": product.salvage or None,
        "unit": product.unit,
        "pack": product.pack,
        "pack_name": product.pack_name,
        "min_order": product.min_order or None,
        "keeps_weeks": product.life,
        "lead_time (weeks)": product.lead_time,
        "supplier": product.supplier,
        "reorder": "yes" if product.reorder else "no",
        "last_sale": product.last_sale,
        "min_stock": product.min_stock or None,
        "max_stock": product.max_stock,
        "like": product.like,
    }


def _term_cells(supplier: Supplier) -> dict[str, object]:
    return {
        "supplier_minimum": supplier.minimum or None,
        "credit_weeks": supplier.credit_weeks or None,
        "credit_to_month_end": "yes" if supplier.credit_to_month_end else None,
        "order_every": supplier.order_every if supplier.order_every > 1 else None,
        "next_order": supplier.next_order,
        "deposit": None if supplier.deposit is None else as_percent(supplier.deposit),
        "delivery_fee": supplier.delivery_fee or None,
        "free_over": supplier.free_over,
    }


def _given(fields: Mapping[str, object]) -> dict[str, object]:
    return {field: value for field, value in fields.items() if value is not None}
