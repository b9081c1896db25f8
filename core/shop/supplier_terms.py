"""A supplier's terms: changed a few at a time, and put in words."""

from collections.abc import Mapping, Sequence

from ..basics import InputError, as_day, as_money, as_percent, counted
from ..model import Supplier
from ..readers import write_money
from .document import Figures, Product


def supplier_named(shop: Figures, name: str) -> Supplier:
    """One that is not listed has no terms."""
    listed = (known for known in shop.suppliers if known.name.casefold() == name.casefold())
    return next(listed, Supplier(name=name))


def all_suppliers(shop: Figures) -> list[str]:
    """Those with terms, and those that only a product names."""
    named = [*(product.supplier for product in shop.products), *(known.name for known in shop.suppliers)]
    return sorted({name.casefold(): name for name in named if name}.values(), key=str.casefold)


def with_terms(shop: Figures, name: str, terms: Mapping[str, object]) -> Sequence[Supplier]:
    """The shop's suppliers, with these terms for one of them. None takes a term away."""
    old = supplier_named(shop, name)
    fields = {field: value for field, value in (dict(old) | dict(terms)).items() if value is not None}
    try:
        new = Supplier.of(**fields)
    except InputError as error:
        raise error.within(name) from None
    if old not in shop.suppliers:
        return [*shop.suppliers, new]
    return [new if known is old else known for known in shop.suppliers]


def has_further_terms(supplier: Supplier) -> bool:
    """Any but a minimum and weeks of credit."""
    return supplier != Supplier(
        name=supplier.name, minimum=supplier.minimum, credit_weeks=supplier.credit_weeks
    )


def terms_in_words(supplier: Supplier, currency: str) -> str:
    terms = []
    if supplier.minimum:
        terms.append(f"minimum {as_money(supplier.minimum, currency)}")
    if supplier.order_every > 1:
        terms.append(f"takes orders every {supplier.order_every} weeks")
    if supplier.next_order:
        terms.append(f"a round on {as_day(supplier.next_order)}")
    if supplier.deposit is not None:
        terms.append(f"{as_percent(supplier.deposit)} deposit")
    if supplier.credit_weeks:
        terms.append(f"{counted(supplier.credit_weeks, 'weeks')} of credit")
    if supplier.credit_to_month_end:
        terms.append("credit to the end of the month after")
    if supplier.delivery_fee:
        fee = f"{as_money(supplier.delivery_fee, currency)} for delivery"
        if supplier.free_over is not None:
            fee += f" under {as_money(supplier.free_over, currency)}"
        terms.append(fee)
    return ", ".join(terms) or "no terms"


def breaks_in_words(product: Product) -> str:
    """As a product list spells them. With a colon, a spreadsheet could take one for a time."""
    return "; ".join(f"{step.units} at {write_money(step.cost)}" for step in product.breaks)
