"""A product list's row as a product's fields and its supplier's terms."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated

from pydantic import Field

from ..model import MAX_WEEKS, Checked, InputError, Supplier, Units
from ..readers import ProductRow
from .document import WEEK, Delivery, Product

_SAME_IN_BOTH = [field for field in Product.model_fields if field in ProductRow.__annotations__]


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
    has_terms = row.supplier_minimum or row.credit_weeks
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
        terms = _given({"minimum": row.supplier_minimum, "credit_weeks": row.credit_weeks})
        if not terms or not name:
            return
        key = name.casefold()
        earlier = self._listed.get(key, {})
        for field, value in terms.items():
            if earlier.get(field, value) != value:
                raise InputError(field, f"differs from an earlier row of {name!r}; make them agree")
        self.suppliers[key] = self.suppliers.get(key, Supplier(name=name)).replace(**terms)
        self._listed[key] = earlier | terms


def _given(fields: Mapping[str, object]) -> dict[str, object]:
    return {field: value for field, value in fields.items() if value is not None}
