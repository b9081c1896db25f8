"""One week's arithmetic: what is known as it begins, and what the owner's figures come to."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..advice import Advice
from ..basics import HALF_PENNY, PENNY_DECIMALS, WEEK, InputError, Numbers
from ..dues import cut_price, unit_tax, unrecorded_instalments
from ..limits import MONEY_DECIMALS
from ..model import Account, Books, Supplier, WeekEnd, in_ticks
from ..planning import events_until, forecast_of, late_takings_before, other_week_until, selling_week
from ..shop import Entry, Line, Product, Shop
from .balance import arriving, interest_on, outgoings, sold_before
from .orders import placed_orders

Typed = Sequence[Mapping[str, object]]
"""For each line of an entry, whichever of `ordered`, `sold`, `sold_out` and `stock` the owner gave."""


class Reckoning(NamedTuple):
    """How a week ends by the arithmetic alone."""

    balance: float
    stocks: list[int]


def blank_entry(shop: Shop, advice: Advice | None) -> Entry:
    """This week as it stands before anything is known: the order as placed, or else as advised, and no sales."""
    orders = advice.orders if advice else [None] * len(shop.products)
    credit = {supplier.name.casefold(): supplier.credit_weeks for supplier in shop.suppliers}
    placed = {order.supplier.casefold(): order for order in placed_orders(shop)}
    earlier = _weeks_just_before(shop)
    lines = []
    prices_kept = events_until(shop, shop.start + WEEK).price_kept[:-1, 0].tolist()
    products = zip(shop.products, forecast_of(shop).demand, orders, prices_kept, strict=True)
    for product, weeks, advised, price_kept in products:
        supplier = product.supplier.casefold()
        order = {"advised": advised, "ordered": advised or 0}
        if supplier in placed:
            units = placed[supplier].units.get(product.name, 0)
            order = {"advised": placed[supplier].advised.get(product.name), "ordered": units, "placed": units}
        lines.append(
            Line.of(
                **_known_of(shop, product, price_kept),
                **order,
                credit_weeks=credit.get(supplier, 0),
                fresh=_still_fresh(shop, product, earlier),
                expected=weeks[0].mean,
                sold=0,
                stock=0,
            )
        )
    other = other_week_until(shop, shop.start + WEEK)
    entry = Entry(
        start=shop.start,
        opening_cash=shop.cash,
        outgoings=outgoings(shop, shop.start + WEEK),
        other_trade=round(other.margin * shop.week_left, PENNY_DECIMALS),
        other_tax=round(other.tax * shop.week_left, PENNY_DECIMALS),
        late_share=shop.late_share,
        late_weeks=shop.late_weeks,
        came_late=late_takings_before(shop, shop.start + WEEK),
        overdraft_interest=shop.overdraft_interest,
        cash=0,
        lines=tuple(lines),
        suppliers=tuple(filter(_has_more_than_credit, shop.suppliers)),
    )
    if advice is None:
        return entry
    return entry.replace(survival=advice.survival, service=advice.service, basis=advice.basis)


def _has_more_than_credit(supplier: Supplier) -> bool:
    return supplier.deposit is not None or supplier.credit_to_month_end or supplier.delivery_fee > 0


def _known_of(shop: Shop, product: Product, price_kept: float) -> dict[str, object]:
    forecast_is_a_guess = not product.history and shop.start not in shop.by_week(product.overrides)
    coming = arriving(shop, product, shop.start + WEEK)
    return {
        "product": product.name,
        "price": cut_price(shop, product, price_kept),
        "tax": unit_tax(shop, product, price_kept),
        "cost": product.cost,
        "breaks": product.breaks,
        "supplier": product.supplier,
        "lead_time": product.lead_time,
        "spoils": product.life == 1,
        "days_gone": shop.days_gone,
        "sold_before": sold_before(shop, product),
        "opening": product.stock,
        "arrived": sum(each.units for each in coming if selling_week(shop, each) == 0),
        "arrived_late": sum(each.units for each in coming if selling_week(shop, each) > 0),
        "guess": product.demand if forecast_is_a_guess else None,
    }


def _weeks_just_before(shop: Shop) -> list[dict[str, Line]]:
    """The unbroken run of whole weeks in the log, the latest first."""
    weeks: list[dict[str, Line]] = []
    for entry in reversed(shop.log):
        if entry.start != shop.start - (len(weeks) + 1) * WEEK:
            break
        weeks.append({line.product: line for line in entry.lines if not line.days_gone})
    return weeks


def _still_fresh(shop: Shop, product: Product, earlier: Sequence[Mapping[str, Line]]) -> int | None:
    """None for goods that keep, and for those whose age the log cannot tell."""
    if product.life is None or product.life == 1 or shop.days_gone:
        return None
    lines = [week[product.name] for week in earlier[: product.life - 1] if product.name in week]
    if len(lines) < product.life - 1:
        return None
    fresh, next_opening = 0, product.stock
    for line in lines:
        found_in_a_count = max(0, next_opening - line.stock)
        fresh += found_in_a_count + line.arrived_late
        next_opening = line.opening
    return fresh + sum(line.delivered for line in lines[:-1])


def reckoned(entry: Entry, as_forecast: bool = False) -> Reckoning:
    """The balance and the stocks that the week's figures come to; or would have, had the forecast come true."""
    if as_forecast:
        sold = [
            min(line.shelf, round(line.expected * (1 - line.days_gone / WEEK.days))) for line in entry.lines
        ]
    else:
        sold = [line.sold_since for line in entry.lines]
    books, end = traded(entry, np.array(sold))
    return Reckoning(float(books.balance(end.cash)), end.stock.tolist())


def traded(entry: Entry, sold: Numbers) -> tuple[Books[Numbers], WeekEnd]:
    """`sold` is by product, or paths by products."""
    lines = entry.lines
    delivered = np.array([line.delivered + line.arrived_late for line in lines])
    books = _books_of_week(entry, np.atleast_2d(sold).max(axis=0))
    # What was really sold was really there, whatever the last count said.
    stock = np.maximum(books.stock, sold - delivered)
    fresh = np.array([_most_kept(line) for line in lines])
    return books, books.trade(0, books.cash, stock, delivered, 0, sold, fresh)


def _most_kept(line: Line) -> int:
    if line.spoils:
        return line.arrived_late
    if line.fresh is None:
        return line.available + max(0, -line.sold_since)  # the days gone may have been put too high
    return line.fresh + line.delivered + line.arrived_late


def _books_of_week(entry: Entry, sold: Numbers) -> Books[Numbers]:
    """A week that really happened has no floor and no salvage, and any order stands. The bank holds the tax too.

    All money but the week's own takings is known, and so is in the overhead.
    """
    lines = entry.lines
    prices = [round(line.price * (1 - entry.late_share) + line.tax, MONEY_DECIMALS) for line in lines]
    costs = [line.cost for line in lines]
    ordered = np.array([line.ordered for line in lines])
    with_orders = sum(part.amount for part in unrecorded_instalments(entry) if part.with_order)
    interest = interest_on(entry.opening_cash, entry.overdraft_interest, entry.days)
    money_in = entry.other_trade + entry.other_tax + entry.came_late
    overhead = round(entry.outgoings + with_orders + interest - money_in, MONEY_DECIMALS)
    account = Account(cash=entry.opening_cash, overhead=(overhead,))
    ticks = in_ticks(account, prices + costs, takings=float(np.dot(prices, sold + ordered)))
    return Books(
        tick=ticks.tick,
        floor=0,
        cash=ticks.cash,
        overhead=ticks.overhead,
        stock=np.array([line.opening for line in lines]),
        price=np.array(ticks.amounts[: len(lines)]),
        cost=np.array(ticks.amounts[len(lines) :]),
        salvage=np.zeros_like(ordered),
        pack=np.ones_like(ordered),
        smallest_order=np.ones_like(ordered),
    )


def filled_entry(entry: Entry, typed: Typed, cash: float | None) -> Entry:
    """With the owner's figures. Where they gave no count, the arithmetic stands in."""
    lines = [_filled_line(line, given) for line, given in zip(entry.lines, typed, strict=True)]
    balance, stocks = reckoned(entry.replace(lines=lines))
    lines = [
        line if "stock" in given else line.replace(stock=stock)
        for line, given, stock in zip(lines, typed, stocks, strict=True)
    ]
    return entry.replace(lines=lines, cash=balance if cash is None else cash, cash_checked=cash is not None)


def _filled_line(line: Line, given: Mapping[str, object]) -> Line:
    try:
        new = line.replace(**given)
    except InputError as error:
        raise error.within(line.product) from None
    if new.unrecorded < 0:
        raise InputError(
            f"{line.product}, ordered",
            f"is under the {line.placed:,} that were placed; record a short delivery, or count the stock",
        )
    return new if "sold_out" in given else new.replace(sold_out=new.looks_sold_out)


def as_typed(entry: Entry) -> tuple[list[dict[str, int]], float | None]:
    """`filled_entry` turned round. A count that only agreed with the arithmetic follows it in a correction."""
    balance, stocks = reckoned(entry)
    typed = []
    for line, stock in zip(entry.lines, stocks, strict=True):
        given = {"ordered": line.ordered, "sold": line.sold}
        if line.stock != stock:
            given["stock"] = line.stock
        if line.sold_out != line.looks_sold_out:
            given["sold_out"] = line.sold_out
        typed.append(given)
    cash_stands = entry.cash_checked or abs(entry.cash - balance) >= HALF_PENNY
    return typed, entry.cash if cash_stands else None
