"""What a shop's terms mean for this week: whose round it is, a plan that is too short, and takings on their way."""

from datetime import date

from ...basics import WEEK, as_day, counted, first_few, roughly
from ...model import Assortment, terms_of
from ...planning import takings_to_come, weeks_to_next_round, weeks_to_sell
from ...shop import Figures


def whose_round(shop: Assortment, start: date) -> str:
    """Empty if every supplier takes orders every week."""
    in_use = {product.supplier.casefold() for product in shop.products}
    placed = {product.supplier.casefold() for product in shop.products if product.ordered_already}
    now, later = [], []
    for supplier in sorted(shop.suppliers, key=lambda each: weeks_to_next_round(each, start)):
        key, name = supplier.name.casefold(), supplier.name or "Your supplier"
        waits = supplier.weeks_to_order(start)
        if key not in in_use or not (waits or supplier.order_every > 1):
            continue
        week = as_day(start + weeks_to_next_round(supplier, start) * WEEK)
        if waits or key in placed:
            later.append(f"{name} (week of {week})")
        else:
            now.append(f"{name} (not again until the week of {week})")
    said = [
        f"Taking orders this week: {first_few(now)}." if now else "",
        f"Next to take orders: {first_few(later)}." if later else "",
    ]
    return " ".join(filter(None, said))


def plan_too_short(shop: Assortment, start: date) -> str:
    """Empty if the plan sees all that can be ordered this week arrive and sell."""
    unseen = [
        product
        for product in shop.products
        if weeks_to_sell(product, shop.suppliers) > shop.weeks
        and not product.ordered_already
        and not terms_of(product, shop.suppliers).weeks_to_order(start)
    ]
    if not unseen:
        return ""
    needed = max(weeks_to_sell(product, shop.suppliers) for product in unseen)
    names = first_few([product.name for product in unseen])
    return (
        f"A plan of {counted(shop.weeks, 'weeks')} is too short to see this week's order of {names} arrive and "
        f"sell, so the advice is less sure. Plan at least {needed} weeks."
    )


def takings_guessed(shop: Figures) -> str:
    """Empty once the log has every week whose takings are still to come."""
    weeks = [each for each in takings_to_come(shop) if each.estimated]
    if not weeks:
        return ""
    amount = sum(each.amount * (1 if each.week else shop.week_left) for each in weeks)
    return (
        f"About {roughly(amount, shop.currency)} of earlier takings is counted as on its way to the bank. That is "
        "an estimate from a usual week, since those sales are not in the week log."
    )
