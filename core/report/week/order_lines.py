"""A shop's products line by line: which matter first, and why each is ordered as it is."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...basics import WEEK, as_day, as_money, counted, quantity, roughly
from ...model import Assortment, as_assortment
from ...planning import weeks_to_next_round
from ...shop import Figures, Product, Search
from ..answer import Answer, OrderLine
from ..wording import least_worth_saying

View = Literal["Largest spend", "About to run out", "Held back for cash", "Not selling", "All products"]

MOST_LISTED = 200
_HALF_A_UNIT = 0.5
_WORTH_CALLING_SPARE = 0.05
"""Of the expected sales."""


@dataclass(frozen=True)
class ProductLine:
    product: Product
    advised: int
    units: int
    """The owner's own figure, or else the advised one."""
    placed: bool
    """Whether its supplier's order has been placed."""
    coming: int
    """On order, and due before the next order could arrive."""
    expected: float
    """Sales until the next order could arrive."""
    held_back: int
    idle: int
    """Stock that is not expected to sell in all the weeks planned."""

    @property
    def order(self) -> OrderLine:
        return OrderLine(self.product, self.units)

    @property
    def short(self) -> float:
        """The sales that would be missed with no order."""
        return max(0.0, self.expected - self.product.stock - self.coming)


class _Ranking(NamedTuple):
    worth: Callable[[ProductLine], float]
    """In money. A line that is worth nothing is not in the view."""
    heading: str
    total: str
    if_none: str


def _takings_at_risk(line: ProductLine) -> float:
    """What lasts one week runs out every week, and that is no news."""
    is_news = line.short >= _HALF_A_UNIT and line.product.life != 1
    return line.short * line.product.price if is_news else 0


def _spend(line: ProductLine) -> float:
    """As advised, so that a line stays in its place when it is changed."""
    return OrderLine(line.product, line.advised or line.units).total


_RANKINGS: dict[View, _Ranking] = {
    "Largest spend": _Ranking(_spend, "", "", "There is nothing to order. All products shows the rest."),
    "About to run out": _Ranking(
        _takings_at_risk,
        "At risk",
        "With no order, these would miss about {} of takings.",
        "Nothing is about to run out.",
    ),
    "Held back for cash": _Ranking(
        lambda line: line.held_back * line.product.cost,
        "Held back",
        "With more cash in hand, another {} of these would be worth ordering.",
        "Nothing is held back.",
    ),
    "Not selling": _Ranking(
        lambda line: line.idle * line.product.cost,
        "Tied up",
        "About {} sits in stock that is not expected to sell in the weeks planned.",
        "All the stock is expected to sell.",
    ),
}
VIEWS: tuple[View, ...] = (*_RANKINGS, "All products")


class Listing(NamedTuple):
    lines: list[ProductLine]
    """Those that matter most, and no more than a table can show."""
    heading: str
    """What `amounts` are. Empty if the order's cost says it all."""
    amounts: list[float]
    note: str


def product_lines(shop: Figures, answer: Answer, orders: Sequence[int]) -> list[ProductLine]:
    advice, problem = answer.advice, as_assortment(answer.problem)
    held_back = advice.held_back or (0,) * len(orders)
    lines = []
    for place, (product, item) in enumerate(zip(shop.products, problem.products, strict=True)):
        weeks_to_cover = item.lead_time + weeks_to_next_round(shop.terms(product), shop.start)
        means = [week.mean for week in item.demand]
        lines.append(
            ProductLine(
                product=product,
                advised=advice.orders[place],
                units=orders[place],
                placed=item.ordered_already,
                # A lone product's problem has this week's deliveries in its stock.
                coming=sum(item.on_order[:weeks_to_cover]) + item.stock - product.stock,
                expected=sum(means[:weeks_to_cover]),
                held_back=held_back[place],
                idle=max(0, product.stock - math.ceil(sum(means))),
            )
        )
    return lines


def listing(
    lines: Sequence[ProductLine], view: View, currency: str, supplier: str | None = None, search: str = ""
) -> Listing:
    """A search looks at names and SKUs. Under the largest spend it also finds what is not ordered."""
    words = search.strip()
    fits = Search(words, supplier).fits
    found = [line for line in lines if fits(line.product.name, line.product.sku, line.product.supplier)]
    ranking = _RANKINGS.get(view, _RANKINGS["Largest spend"])
    shows_all = view == "All products" or (view == "Largest spend" and bool(words))
    if shows_all:
        found.sort(key=lambda line: -OrderLine(line.product, line.advised).total)
    else:
        found = sorted(filter(ranking.worth, found), key=ranking.worth, reverse=True)
    notes = []
    if not found:
        notes.append("No product fits that search." if words else ranking.if_none)
    elif ranking.total:
        notes.append(ranking.total.format(roughly(sum(map(ranking.worth, found)), currency)))
    if len(found) > MOST_LISTED:
        notes.append(
            f"These are the first {MOST_LISTED} of {len(found):,}. Search or pick a supplier for others."
        )
    first = found[:MOST_LISTED]
    return Listing(first, ranking.heading, list(map(ranking.worth, first)), " ".join(notes))


def idle_stock(shop: Figures, lines: Sequence[ProductLine], answer: Answer) -> str:
    """Empty if too little is tied up to act on."""
    idle = [line.idle * line.product.cost for line in lines if line.idle]
    if sum(idle) < least_worth_saying(answer.problem):
        return ""
    return (
        f"About {roughly(sum(idle), shop.currency)} of your cash sits in stock that is not expected to sell in "
        f"{counted(shop.weeks, 'weeks')} ({counted(len(idle), 'products')})."
    )


def in_full(line: ProductLine, currency: str) -> str:
    """What a narrow table has no room for. Empty for a line with no order."""
    if not line.units:
        return ""
    source = f" from {line.product.supplier}" if line.product.supplier else ""
    return f"{line.order.quantity}{source}, for {as_money(line.order.total, currency)}."


def why(shop: Figures, line: ProductLine, answer: Answer) -> str:
    """What the shop has, what it should sell, and what the advice makes of the two."""
    product = line.product
    has = f"You have {product.stock:,} in stock" if product.stock else "You have none in stock"
    if line.coming:
        has += f" and {line.coming:,} on the way"
    sales = f"about {line.expected:,.0f}" if line.expected >= 1 else "less than one"
    when = "in the rest of this week" if shop.days_gone else "this week"
    if weeks_to_next_round(shop.terms(product), shop.start) > 1:
        when = "before the next round's order could arrive"
    elif product.lead_time:
        when = "before next week's order could arrive"
    reason = _for_ordering(line) if line.advised else _for_not_ordering(shop, line, answer)
    return f"{has}, and should sell {sales} {when}. {reason}"


def _for_ordering(line: ProductLine) -> str:
    product = line.product
    if line.held_back:
        return f"The advice stops at {line.advised:,} to save cash, or it would be {line.held_back:,} more."
    unit_cost = product.unit_cost(line.advised)
    if unit_cost < product.unit_cost(line.advised - product.pack):
        return f"Ordering {line.advised:,} reaches a price break."
    if line.advised == product.smallest_order and line.advised > max(1, line.short):
        return f"The advice is {quantity(line.advised, unit=product.unit)}, the least that can be ordered."
    if line.advised - line.short >= max(1, _WORTH_CALLING_SPARE * line.expected):
        return f"Ordering {line.advised:,} covers that, with some to spare for a busy week."
    if product.lead_time:
        wait = counted(product.lead_time, "weeks")
        return f"Ordering {line.advised:,} is for the sales from when it arrives, in {wait}."
    spare = "what does not sell is thrown away" if product.life else "more would tie up cash"
    return f"Ordering {line.advised:,} leaves little or none to spare, since {spare}."


def _for_not_ordering(shop: Figures, line: ProductLine, answer: Answer) -> str:
    if line.placed:
        return "This week's order from its supplier is placed."
    terms = shop.terms(line.product)
    waits = terms.weeks_to_order(shop.start)
    if waits:
        return f"Its supplier takes no order until the week of {as_day(shop.start + waits * WEEK)}."
    if line.held_back:
        return f"None is advised, to save cash. With more in hand it would be {line.held_back:,}."
    if not line.short:
        return "That is enough for now."
    return _though_short(shop, line, answer)


def _though_short(shop: Figures, line: ProductLine, answer: Answer) -> str:
    terms = shop.terms(line.product)
    problem, minimum = answer.problem, terms.minimum
    smallest = OrderLine(line.product, line.product.smallest_order)
    if max(0, problem.cash - problem.floor) < smallest.total * terms.share_now(line.product.lead_time):
        return "None is advised, since there is no cash for it."
    if minimum and isinstance(problem, Assortment) and line.product.supplier not in answer.by_supplier:
        return (
            f"None is advised: it is not worth the supplier's minimum of {as_money(minimum, shop.currency)}."
        )
    if terms.delivery_fee and terms.name not in answer.by_supplier:
        fee = as_money(terms.delivery_fee, shop.currency)
        return f"None is advised: an order is not yet worth the {fee} for delivery."
    return "None is advised, since an order is not likely to pay for itself yet."
