"""Several products, their suppliers, and one bank account."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from .checked import Amount, Checked, Name, Text
from .errors import InputError
from .limits import MAX_CREDIT_WEEKS, MAX_LEAD_TIME
from .problem import Goods


class Supplier(Checked):
    """`minimum` is the least value of an order. An order is paid for `credit_weeks` after it is placed."""

    name: Text
    minimum: Amount = 0
    credit_weeks: Annotated[int, Field(ge=0, le=MAX_CREDIT_WEEKS)] = 0


class Supplied(Goods):
    """Goods with a name, that come from somewhere and may not keep."""

    name: Name
    supplier: Text = ""
    lead_time: Annotated[int, Field(ge=0, le=MAX_LEAD_TIME)] = 0
    spoils: bool = False


def terms_of(product: Supplied, suppliers: Sequence[Supplier]) -> Supplier:
    """A supplier that is not listed has no minimum and gives no credit."""
    wanted = product.supplier.casefold()
    return next((known for known in suppliers if known.name.casefold() == wanted), None) or Supplier(
        name=product.supplier
    )


def no_name_twice(field: str, names: Sequence[str]) -> None:
    seen = set()
    for row, name in enumerate(names, start=1):
        if name.casefold() in seen:
            raise InputError(f"{field}, row {row}, name", f"{name!r} is used twice; rename one")
        seen.add(name.casefold())
