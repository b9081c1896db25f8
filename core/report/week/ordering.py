"""The answer as the owner acts on it: with their own changes, what is placed, and what they still have to do."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeGuard

from ...advice import cost_of, ordering_instead
from ...basics import HALF_PENNY, WEEK, InputError, as_day, as_money, counted, first_few, roughly
from ...editing import missing_steps
from ...ledger import placed_orders, with_all_placed
from ...limits import MAX_UNITS
from ...model import Outcome, Progress, silent
from ...shop import Placed, Product, Shop
from ...solvers import Plan, ShopPlan
from ..answer import (
    NO_SUPPLIER,
    Answer,
    KeyFigure,
    Notice,
    OrderLine,
    by_supplier,
    delivery_fee,
    headline,
    key_figures,
    order_total,
    terms_of_orders,
)
from ..wording import odds, stated
from .money import CalendarReport, cash_calendar, overdue_in_words, still_missing
from .order_lines import ProductLine, product_lines

_MOST_NAMED = 3


@dataclass(frozen=True)
class ThisWeek:
    shop: Shop
    answer: Answer
    lines: list[ProductLine]
    headline: str
    figures: list[KeyFigure]
    """Of the order as the owner has it. There are none for one that cannot be paid for."""
    to_place: dict[str, list[OrderLine]]
    placed: dict[str, list[OrderLine]]
    notices: list[Notice]
    """The most urgent first."""
    effect: str = ""
    """What the owner's changes do. Empty if there are none."""
    faults: tuple[Notice, ...] = ()
    """What is wrong with those changes. They are among the `notices` too."""
    workings: tuple[str, ...] = ()

    @property
    def orders(self) -> tuple[int, ...]:
        return tuple(line.units for line in self.lines)

    @property
    def warning(self) -> Notice | None:
        return next((notice for notice in self.notices if notice.level != "info"), None)

    @property
    def warns_first(self) -> bool:
        """Whether the order means little until the warning has been read."""
        warning = self.warning
        if warning is None:
            return False
        is_grave = warning.level == "error" and self.answer.hopeless
        return is_grave or warning.chore == "close the week" or "balance" in missing_steps(self.shop)

    @property
    def chores(self) -> list[Notice]:
        """Those besides the warning. They are never folded away."""
        return [notice for notice in self.notices if notice.chore and notice is not self.warning]

    @property
    def notes(self) -> list[Notice]:
        return [notice for notice in self.notices if not notice.chore and notice is not self.warning]

    def orders_from(self, suppliers: Collection[str], placed: bool = False) -> list[int]:
        """Units for each product in turn, with none from any other supplier."""
        orders = self.placed if placed else self.to_place
        units = {line.product.name: line.units for supplier in suppliers for line in orders[supplier]}
        return [units.get(product.name, 0) for product in self.shop.products]


def this_week(
    shop: Shop, answer: Answer, own: Mapping[str, object] | None = None, progress: Progress = silent
) -> ThisWeek:
    """`own` has the units that the owner would order instead, by product, as they were typed."""
    orders, refused = _with_own(shop, answer.advice.orders, own or {})
    to_place = by_supplier(shop, orders)
    terms = [Notice("info", text) for text in terms_of_orders(shop, to_place)]
    week = ThisWeek(
        shop=shop,
        answer=answer,
        lines=product_lines(shop, answer, orders),
        headline=headline(shop, orders),
        figures=answer.figures,
        to_place=to_place,
        placed=_placed(shop),
        notices=[*refused, *_by_urgency(shop, answer), *terms],
        faults=tuple(refused),
    )
    return week if orders == answer.advice.orders else _changed(week, progress)


def with_orders_placed(shop: Shop, week: ThisWeek, suppliers: Sequence[str]) -> Shop:
    """Each as it stands in `week`, with what was advised beside it."""
    if shop.start != week.shop.start:
        raise InputError("order", "is for a week that has been closed since; look at this week's")
    advised: dict[str, dict[str, int]] = defaultdict(dict)
    for line in week.lines:
        if line.advised or line.units:
            advised[line.product.supplier.casefold()][line.product.name] = line.advised
    orders = [
        Placed.of(
            supplier=supplier,
            week=shop.start,
            units={line.product.name: line.units for line in week.to_place[supplier]},
            advised=advised[supplier.casefold()],
        )
        for supplier in suppliers
    ]
    return with_all_placed(shop, orders)


def is_an_order(units: object) -> TypeGuard[float]:
    """Whether what was typed over a line can be ordered."""
    return isinstance(units, int | float) and 0 <= units <= MAX_UNITS and units % 1 == 0


def calendar_for(week: ThisWeek, progress: Progress = silent) -> CalendarReport | None:
    """With the order as the owner has it. None where there are no figures, or no rule for later weeks."""
    rule = week.answer.advice.rule
    if rule is None or not week.figures:
        return None
    progress(0)
    if not week.effect:
        return cash_calendar(week.shop, week.answer)
    if isinstance(rule, ShopPlan):
        return cash_calendar(week.shop, week.answer, rule.starting_with(week.orders))
    assert isinstance(rule, Plan)
    return cash_calendar(week.shop, week.answer, rule.starting_with(week.orders[0]))


def _with_own(
    shop: Shop, advised: Sequence[int], own: Mapping[str, object]
) -> tuple[tuple[int, ...], list[Notice]]:
    """A figure that cannot be used leaves the advice in its place, and is named."""
    placed = {order.supplier.casefold() for order in placed_orders(shop)}
    orders, refused = list(advised), []
    for place, product in enumerate(shop.products):
        units = own.get(product.name)
        if units is None:
            continue
        if product.supplier.casefold() in placed:
            refused.append(f"{product.name}: its supplier's order is placed. Cancel that order to change it.")
        elif is_an_order(units):
            orders[place] = int(units)
        else:
            refused.append(
                f"{product.name}: the order must be a whole number from 0 to {MAX_UNITS:,}. "
                "Until it is, the advised one stands."
            )
    return tuple(orders), [Notice("error", text) for text in refused]


def _placed(shop: Shop) -> dict[str, list[OrderLine]]:
    units = {name: number for order in placed_orders(shop) for name, number in order.units.items()}
    return by_supplier(shop, [units.get(product.name, 0) for product in shop.products])


def _by_urgency(shop: Shop, answer: Answer) -> list[Notice]:
    """Bad news about the cash comes first, unless the balance that it rests on has not been given."""
    grave = [notice for notice in answer.notices if notice.level == "error"]
    chores = [*(notice for notice in answer.notices if notice.chore), *_chores(shop)]
    rest = [notice for notice in answer.notices if notice.level != "error" and not notice.chore]
    if "balance" in missing_steps(shop):
        return [*chores, *grave, *rest]
    return [*grave, *chores, *rest]


def _chores(shop: Shop) -> Iterator[Notice]:
    if missing_steps(shop):
        yield Notice("warning", still_missing(shop), chore="set up")
    late = overdue_in_words(shop)
    if late:
        more = f" And {len(late) - _MOST_NAMED:,} more." if len(late) > _MOST_NAMED else ""
        yield Notice("warning", " ".join(late[:_MOST_NAMED]) + more, chore="settle")
    keeping = [product for product in shop.products if product.life != 1]
    is_new = len(shop.products) > 1 and not (shop.example or shop.log or shop.placed)
    if is_new and keeping and not any(product.stock for product in keeping):
        yield Notice(
            "warning", "No stock is counted, so this order is for empty shelves.", chore="count stock"
        )


def _changed(week: ThisWeek, progress: Progress) -> ThisWeek:
    answer, currency = week.answer, week.shop.currency
    problem, advice = answer.problem, answer.advice
    changed = [line for line in week.lines if line.units != line.advised]
    said = f"You changed {counted(len(changed), 'lines')}."
    broken = [Notice("warning", text) for text in _terms_broken(week, changed)]

    _, to_pay = cost_of(problem, week.orders)
    spendable = max(0, problem.cash - problem.floor)
    if to_pay > spendable + HALF_PENNY:
        text = (
            f"This order needs {as_money(to_pay, currency)} now, and you have {as_money(spendable, currency)} to "
            "spend, so it has no odds. Order less, or give a new balance."
        )
        faults = (Notice("error", text), *broken)
        return replace(
            week, figures=[], effect=said, faults=(*faults, *week.faults), notices=[*faults, *week.notices]
        )

    own = ordering_instead(problem, answer.settings, week.orders, progress=progress)
    advised = ordering_instead(problem, answer.settings, advice.orders, progress=progress)
    if own.order != sum(week.orders):  # the exact solver's books allow only what the supplier does
        said += f" It is worked out as an order of {own.order:,}."
    grave = [notice for notice in week.notices if notice.level == "error"]
    others = [notice for notice in week.notices if notice.level != "error"]
    return replace(
        week,
        figures=key_figures(problem, own, advice.trade, currency),
        effect=f"{said} {_against_the_advice(own, advised, answer)}",
        faults=(*week.faults, *broken),
        notices=[*grave, *broken, *others],
        workings=(
            f"With your own order, survival is {stated(own, 'survival')}. With the advised one, on the same paths, "
            f"it is {stated(advised, 'survival')}. The figures below are the advice's.",
        ),
    )


def _against_the_advice(own: Outcome, advised: Outcome, answer: Answer) -> str:
    before, after = (odds(each.survival, answer.advice.trade) for each in (advised, own))
    lasting = f"stays at {after}" if before == after else f"goes from {before} to {after}"
    gain = (own.profit or 0) - (advised.profit or 0)
    profit = "is about the same"
    if abs(gain) >= 1:
        profit = f"{'rises' if gain > 0 else 'falls'} by about {roughly(abs(gain), answer.asked.currency)}"
    return f"The chance that the cash lasts {lasting}, and the profit {profit}."


def _terms_broken(week: ThisWeek, changed: Sequence[ProductLine]) -> Iterator[str]:
    """The owner may know better, so these are told and not refused."""
    shop = week.shop
    odd = [_not_sold_so(line.product, line.units) for line in changed if line.units]
    if any(odd):
        yield f"Your supplier may refuse this: {first_few(list(filter(None, odd)), _MOST_NAMED)}."
    for supplier, lines in week.to_place.items():
        terms = shop.terms(lines[0].product)
        minimum, total = terms.minimum, order_total(lines)
        waits = terms.weeks_to_order(shop.start)
        if waits:
            yield (
                f"{supplier or NO_SUPPLIER} takes no order until the week of {as_day(shop.start + waits * WEEK)}. "
                "Check that they will take this one."
            )
        if terms.fee_for(total) and not _has_advised_fee(week, supplier):
            fee = as_money(terms.delivery_fee, shop.currency)
            yield f"{supplier or NO_SUPPLIER}: your order adds {fee} for delivery."
        if total < minimum - HALF_PENNY:
            yield (
                f"{supplier or NO_SUPPLIER}: {as_money(total, shop.currency)} is under the minimum order of "
                f"{as_money(minimum, shop.currency)}."
            )


def _has_advised_fee(week: ThisWeek, supplier: str) -> bool:
    advised = week.answer.by_supplier.get(supplier)
    return bool(advised and delivery_fee(week.shop, advised))


def _not_sold_so(product: Product, units: int) -> str:
    if units < product.min_order:
        return f"{product.name} has a minimum of {product.min_order:,}"
    if units % product.pack:
        fewer = units - units % product.pack
        return f"{product.name} comes in {product.pack:,}s (order {fewer:,} or {fewer + product.pack:,})"
    return ""
