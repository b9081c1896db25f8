"""Starting the owner's own shop, and which steps of that are still to do."""

from collections.abc import Collection

from ..shop import STEPS, Figures, Shop, Step
from .examples import BLANK_PRODUCT, EXAMPLES, empty_shop

_STEP_OF_FIELD: dict[str, Step] = {"cash": "balance", "weekly_costs": "bills", "bills": "bills"}


def owned(shop: Shop) -> Shop:
    """An empty shop in an example's place. Only what the owner typed over the example's figures is kept."""
    if not shop.example:
        return shop
    typed = _typed_over(shop)
    own = empty_shop(shop.start).replace(start=shop.start, currency=shop.currency, **typed)
    return own.replace(missing=steps_left(own, typed))


def _as_it_came(shop: Figures) -> Shop | None:
    """The example that `shop` began as, but for its products. None if that is not known."""
    if isinstance(shop, Shop) and shop.made_up:
        return empty_shop(shop.start).replace(name=shop.name, **dict(shop.made_up))
    examples = (example(shop.start) for example in EXAMPLES.values())
    return next((example for example in examples if example.name == shop.name), None)


def _typed_over(shop: Figures) -> dict[str, object]:
    example = _as_it_came(shop)
    if example is None:
        return {}
    made_up = dict(example)
    products_and_their_terms = ("products", "suppliers", "debts", "placed", "start", "currency")
    typed = {
        field: value
        for field, value in shop
        if field in Figures.model_fields and field not in products_and_their_terms and value != made_up[field]
    }
    made_up_bills = {(bill.name, bill.amount) for bill in example.bills}
    typed.pop("payments", None)
    typed.pop("bills", None)
    own_bills = [bill for bill in shop.bills if (bill.name, bill.amount) not in made_up_bills]
    if own_bills:
        typed["bills"] = own_bills
    typed.pop("events", None)
    own_events = [event for event in shop.events if event not in example.events]
    if own_events:
        typed["events"] = own_events
    return typed


def steps_made_up(example: Figures) -> tuple[Step, ...]:
    """For an example that becomes the owner's by a new name: the steps whose money is still the example's."""
    done = {_STEP_OF_FIELD.get(field) for field in _typed_over(example)}
    return tuple(step for step in STEPS if step in _STEP_OF_FIELD.values() and step not in done)


def steps_left(shop: Shop, fields_given: Collection[str]) -> tuple[Step, ...]:
    done = {_STEP_OF_FIELD.get(field) for field in fields_given}
    return tuple(step for step in missing_steps(shop) if step not in done)


def missing_steps(shop: Shop) -> tuple[Step, ...]:
    """In the order of setting up. A step that the shop's figures show to be done is not among them."""
    if not shop.missing:
        return ()
    shown = {
        "sales": bool(shop.other_trade.products)
        or any(each.history or each.demand for each in shop.products),
        "costs": any(product != BLANK_PRODUCT for product in shop.products),
        "keeps": any(product.life for product in shop.products),
    }
    return tuple(step for step in STEPS if step in shop.missing and not shown.get(step))


def has_sales_to_plan(shop: Figures) -> bool:
    return any(
        product.demand or product.history or any(week.mean for week in product.overrides.values())
        for product in shop.products
    )


def with_step_done(shop: Shop, step: Step) -> Shop:
    """For an answer that leaves no figure behind, such as "everything keeps" or "I have no bills"."""
    return shop.replace(missing=[other for other in shop.missing if other != step])
