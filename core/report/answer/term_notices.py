"""What a shop's terms mean for this week: whose round it is, an order that outlasts the plan, a least that
is not kept, and takings on their way."""

import math
from bisect import bisect_left
from datetime import date
from itertools import accumulate

from ...advice import Advice, Settings, through_a_longer_plan
from ...basics import WEEK, as_day, first_few, roughly
from ...limits import MAX_WEEKS
from ...model import Assortment, Item, as_assortment, terms_of
from ...planning import Asked, problem_of, takings_to_come, weeks_to_next_round, weeks_to_sell
from ...shop import Figures
from ...solvers import ShopPlan
from ..wording import least_worth_saying, odds

_NEARLY_ALL = 0.95
_HALF_A_UNIT = 0.5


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


def past_the_plan(asked: Asked, problem: Assortment, settings: Settings, advice: Advice) -> tuple[str, float]:
    """What the chance is through to the week by which this order has sold, and how much lower that is.

    Empty unless much of the order's cash comes back only after the plan.
    """
    if asked.shop is None or not problem.real or not isinstance(advice.rule, ShopPlan):
        return "", 0
    lines = [
        (product, units * product.cost, min(_weeks_until_sold(product, problem), MAX_WEEKS))
        for product, units in zip(problem.products, advice.orders, strict=True)
        if units and weeks_to_sell(product, problem.suppliers) > problem.weeks
    ]
    lines = sorted((line for line in lines if line[-1] > problem.weeks), key=lambda line: -line[1])
    if not lines or sum(cost for _, cost, _ in lines) < least_worth_saying(problem):
        return "", 0
    weeks = max(weeks for _, _, weeks in lines)
    longer = as_assortment(problem_of(asked.shop.replace(weeks=weeks)))
    survival = through_a_longer_plan(longer, advice.rule, settings).survival
    said = (
        f"This week's order of {first_few([product.name for product, _, _ in lines])} is still selling when the plan "
        f"ends. Through to {as_day(asked.start + weeks * WEEK - date.resolution)}, the chance that the cash lasts is "
        f"{odds(min(survival, advice.survival), advice.trade)}."
    )
    return said, advice.survival - survival


def _weeks_until_sold(product: Item, shop: Assortment) -> int:
    """Until nearly all the demand that this week's order is for has come."""
    weeks = (product.demand + product.later_demand)[
        product.lead_time : weeks_to_sell(product, shop.suppliers)
    ]
    so_far = list(accumulate(week.mean for week in weeks))
    return product.lead_time + 1 + (bisect_left(so_far, _NEARLY_ALL * so_far[-1]) if so_far else 0)


def least_not_kept(shop: Assortment, advice: Advice) -> str:
    """Empty if the order brings every product that can be ordered up to the owner's least."""
    short = [
        product.name
        for product, units in zip(shop.products, advice.orders, strict=True)
        if product.min_stock
        and not product.last_sale
        and _can_be_ordered(product, shop)
        and _left_on_arrival(product) + units < product.min_stock - _HALF_A_UNIT
    ]
    if not short:
        return ""
    return (
        f"The order leaves {first_few(short)} under the least that you keep. Today's cash does not reach, or its "
        "supplier's packs or minimum would take more than you can hold or soon sell."
    )


def _can_be_ordered(product: Item, shop: Assortment) -> bool:
    return not product.ordered_already and not terms_of(product, shop.suppliers).weeks_to_order(shop.start)


def _left_on_arrival(product: Item) -> float:
    """At the pace expected."""
    came = [*product.on_order, *[0] * (product.lead_time + 1)]
    came[0] += product.stock
    left = 0.0
    for week, demand in enumerate((product.demand + product.later_demand)[: product.lead_time]):
        fresh = sum(came[max(week + 2 - product.life, 0) : week + 1]) if product.life else math.inf
        left = min(max(left + came[week] - demand.mean, 0), fresh)
    return left + came[product.lead_time]


def minimum_out_of_reach(shop: Assortment) -> str:
    """Empty unless the owner's mosts leave no room for a supplier's minimum."""
    room: dict[str, float] = {}
    for product in shop.products:
        if product.reorder:
            most = math.inf if product.max_stock is None else product.max_stock
            room[product.supplier.casefold()] = room.get(product.supplier.casefold(), 0) + most * product.cost
    names = [each.name for each in shop.suppliers if room.get(each.name.casefold(), math.inf) < each.minimum]
    if not names:
        return ""
    return f"Nothing can be ordered from {first_few(names)}: the most that you keep is under its minimum. Raise a most."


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
