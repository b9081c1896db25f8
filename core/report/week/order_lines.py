"""A shop's products line by line: which matter first, and why each is ordered as it is."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...basics import WEEK, as_day, as_money, counted, first_few, quantity, roughly
from ...editing import has_rules
from ...model import Assortment, Item, as_assortment
from ...planning import weeks_to_next_round
from ...shop import Figures, Product, Search
from ..answer import Answer, OrderLine
from ..wording import least_worth_saying

View = Literal[
    "Largest spend",
    "About to run out",
    "Held back for cash",
    "Not selling",
    "Stopped or limited",
    "All products",
]
NOT_SELLING: View = "Not selling"

MOST_LISTED = 200
_HALF_A_UNIT = 0.5
_MOST_COVER = 104
"""In weeks. Past it, a figure would say no more than that the stock is not going."""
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
    """Stock that is not expected to sell in all the weeks planned, or by its last sale."""
    cover: float
    """The weeks until its stock has sold. Infinite if it never will."""
    upon_arrival: float
    """The stock to expect just before this week's order comes in."""

    @property
    def lasts(self) -> str:
        """For a table's cell."""
        if math.isinf(self.cover):
            return "won't sell"
        return "2 years +" if self.cover > _MOST_COVER else counted(math.ceil(self.cover), "weeks")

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
    NOT_SELLING: _Ranking(
        lambda line: line.idle * line.product.cost,
        "Tied up",
        "About {} sits in stock that is not expected to sell in the weeks planned.",
        "All the stock is expected to sell.",
    ),
    "Stopped or limited": _Ranking(
        lambda line: has_rules(line.product), "", "", "No product is stopped, or has a limit of yours."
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
        means = _sales_ahead(shop, product, item)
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
                idle=max(
                    0, product.stock - math.ceil(sum(means if product.last_sale else means[: shop.weeks]))
                ),
                cover=_weeks_of_cover(shop, product, means),
                upon_arrival=_upon_arrival(item, means),
            )
        )
    return lines


def _sales_ahead(shop: Figures, product: Product, item: Item) -> list[float]:
    """Past the plan's end too, as far as they are forecast, and up to the week of any last sale."""
    means = [week.mean for week in (*item.demand, *item.later_demand)]
    return means[: max(0, (product.last_sale - shop.start) // WEEK + 1)] if product.last_sale else means


def _weeks_of_cover(shop: Figures, product: Product, means: Sequence[float]) -> float:
    """Beyond the forecast, it goes on at the average pace of the weeks that the owner has not overruled."""
    left = float(product.stock)
    for week, mean in enumerate(means):
        if mean and left <= mean:
            return week + left / mean
        left -= mean
    own = shop.by_week(product.overrides)
    usual = [mean for week, mean in enumerate(means) if shop.start + week * WEEK not in own]
    weeks = len(means) + left * len(usual) / sum(usual) if any(usual) else math.inf
    return math.inf if product.last_sale and weeks > (product.last_sale - shop.start) / WEEK else weeks


def _upon_arrival(item: Item, means: Sequence[float]) -> float:
    left = float(item.stock)
    for week, mean in enumerate(means[: item.lead_time]):
        left = max(0, left + sum(item.on_order[week : week + 1]) - mean)
    if item.life == 1 and item.lead_time:
        left = 0
    return left + sum(item.on_order[item.lead_time : item.lead_time + 1])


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
    reason = _by_the_owners_word(shop, line) or (
        _for_ordering(line) if line.advised else _for_not_ordering(shop, line, answer)
    )
    if product.like:
        reason += f" Its forecast follows {product.like}, as you said."
    if not product.reorder:
        return f"{has}. {reason}"
    return f"{has}, and should sell {sales} {when}. {reason}"


def _by_the_owners_word(shop: Figures, line: ProductLine) -> str:
    """The rule that decided the order. Empty if none did."""
    product, advised = line.product, line.advised
    if not product.reorder:
        return "None is advised, since you have stopped ordering it."
    if line.placed or shop.terms(product).weeks_to_order(shop.start):
        return ""
    last = product.last_sale
    arrives = max(shop.start + product.lead_time * WEEK, shop.as_of)
    if last and last < arrives:
        return f"None is advised, since it would come after its last day of sale, {as_day(last)}."
    limit = _by_a_limit(line)
    next_arrival = arrives + weeks_to_next_round(shop.terms(product), shop.start) * WEEK
    if advised and last and last < next_arrival and not (limit or line.held_back):
        return (
            f"Ordering {advised:,} is the last order that can come by its last day of sale, {as_day(last)}. "
            f"Any left then fetch {_left_over(product, shop.currency)}."
        )
    return limit


def _by_a_limit(line: ProductLine) -> str:
    product, advised = line.product, line.advised
    least, most = product.min_stock, product.max_stock
    shelf, step = line.upon_arrival + advised, product.pack if advised else product.smallest_order
    if most is not None and shelf + step > most and (advised or line.short):
        order = f"The advice stops at {advised:,}" if advised else "None is advised"
        return f"{order}, since more would pass your most on the shelf, {most:,}."
    if shelf < least - _HALF_A_UNIT and line.held_back:
        return f"Ordering {advised:,} falls short of your least on the shelf, {least:,}, for want of cash."
    if advised and least and shelf - step < least:
        return f"Ordering {advised:,} brings it up to your least on the shelf, {least:,}."
    return ""


def _left_over(product: Product, currency: str) -> str:
    return f"{as_money(product.salvage, currency)} each" if product.salvage else "nothing"


def rules_in_words(product: Product, currency: str) -> str:
    last, most = product.last_sale, product.max_stock
    rules = [
        not product.reorder and "not reordered",
        last and f"sold until {as_day(last)}, and any left fetch {_left_over(product, currency)}",
        product.min_stock and f"at least {product.min_stock:,} on the shelf",
        most is not None and f"at most {most:,} on the shelf",
        product.like and f"sells like {product.like}",
    ]
    return f"Your word on it: {'; '.join(rule for rule in rules if isinstance(rule, str) and rule)}."


def stopped_in_words(products: Sequence[Product]) -> str:
    """`products` are as they were before."""
    said = f"No more will be ordered of {first_few([product.name for product in products])}. What you have still sells."
    with_a_least = [product.name for product in products if product.min_stock]
    if with_a_least:
        said += f" The least on the shelf is lifted for {first_few(with_a_least)}."
    if any(product.on_order for product in products):
        said += " Goods that are on order still come."
    return f"{said} Undo takes this back."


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
