"""Closing a week, and correcting one."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..advice import Advice
from ..model import HALF_PENNY, MONEY_DECIMALS, Account, Books, InputError, Numbers, in_ticks
from .bills import schedule
from .document import WEEK, Debt, Delivery, Product, Shop
from .edit import Path, changed, check
from .entries import Entry, Line
from .to_forecast import forecast_of
from .to_problem import running_costs

Typed = Sequence[Mapping[str, object]]
"""For each line of an entry, whichever of `ordered`, `sold`, `sold_out` and `stock` the owner gave."""


class Reckoning(NamedTuple):
    """How a week ends by the arithmetic alone."""

    balance: float
    stocks: list[int]


def blank_entry(shop: Shop, advice: Advice | None) -> Entry:
    """This week as it stands before anything is known: the advised order, and no sales."""
    orders = advice.orders if advice else [None] * len(shop.products)
    lines = [
        _blank_line(shop, product, weeks[0].mean, advised)
        for product, weeks, advised in zip(shop.products, forecast_of(shop).demand, orders, strict=True)
    ]
    entry = Entry(
        start=shop.start, opening_cash=shop.cash, outgoings=_outgoings(shop), cash=0, lines=tuple(lines)
    )
    if advice is None:
        return entry
    return entry.replace(survival=advice.survival, service=advice.service, basis=advice.basis)


def _blank_line(shop: Shop, product: Product, expected: float, advised: int | None) -> Line:
    end = shop.start + WEEK
    forecast_is_a_guess = not product.history and shop.start not in shop.by_week(product.overrides)
    return Line(
        product=product.name,
        price=product.price,
        cost=product.cost,
        supplier=product.supplier,
        lead_time=product.lead_time,
        credit_weeks=shop.terms(product).credit_weeks,
        spoils=product.life == 1,
        opening=product.stock,
        arrived=sum(delivery.units for delivery in product.on_order if delivery.due < end),
        expected=expected,
        guess=product.demand if forecast_is_a_guess else None,
        advised=advised,
        ordered=advised or 0,
        sold=0,
        stock=0,
    )


def _outgoings(shop: Shop) -> float:
    """All that this week costs apart from its own order."""
    bills = sum(due.outgoing for due in schedule(shop.bills, shop.start, 1))
    debts = sum(debt.amount for debt in shop.debts if debt.due < shop.start + WEEK)
    return round(running_costs(shop)[0] + bills + debts, MONEY_DECIMALS)


def reckoned(entry: Entry, as_forecast: bool = False) -> Reckoning:
    """The balance and the stocks that the week's figures come to; or would have, had the forecast come true."""
    lines = entry.lines
    sold = np.array([round(line.expected) if as_forecast else line.sold for line in lines])
    delivered = np.array([line.delivered for line in lines])
    bought_for_cash = np.array([0 if line.credit_weeks else line.ordered for line in lines])

    books = _books_of_week(entry, sold)
    stock = books.stock
    if not as_forecast:
        # What was really sold was really there, whatever the last count said.
        stock = np.maximum(stock, sold - delivered)
    fresh = np.where([line.spoils for line in lines], 0, stock + delivered)
    end = books.trade(0, books.cash, stock, delivered, bought_for_cash @ books.cost, sold, fresh)
    return Reckoning(float(books.balance(end.cash)), end.stock.tolist())


def _books_of_week(entry: Entry, sold: Numbers) -> Books[Numbers]:
    """A week that really happened has no floor and no salvage, and any order stands."""
    lines = entry.lines
    prices = [line.price for line in lines]
    costs = [line.cost for line in lines]
    ordered = np.array([line.ordered for line in lines])
    account = Account(cash=entry.opening_cash, overhead=(entry.outgoings,))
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
    lines = []
    for line, given in zip(entry.lines, typed, strict=True):
        try:
            new = line.replace(**given)
        except InputError as error:
            raise error.within(line.product) from None
        if "sold_out" not in given:
            new = new.replace(sold_out=new.looks_sold_out)
        lines.append(new)
    balance, stocks = reckoned(entry.replace(lines=lines))
    lines = [
        line if "stock" in given else line.replace(stock=stock)
        for line, given, stock in zip(lines, typed, stocks, strict=True)
    ]
    return entry.replace(lines=lines, cash=balance if cash is None else cash)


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
    cash_differs = abs(entry.cash - balance) >= HALF_PENNY
    return typed, entry.cash if cash_differs else None


def with_closed_week(shop: Shop, entry: Entry) -> Shop:
    """The shop a week on. An entry for any week but the current one changes nothing, so none counts twice."""
    if entry.start != shop.start:
        return shop
    if any(abs(old.start - entry.start) < WEEK for old in shop.log):
        raise InputError("start", "this week is in the log already; correct it there, or move the date on")
    counted = {line.product: line.stock for line in entry.lines}
    moved = moved_to(shop, shop.start + WEEK)
    products = [product.replace(stock=counted.get(product.name, product.stock)) for product in moved.products]
    log = sorted((*shop.log, entry), key=lambda old: old.start)
    closed = moved.replace(cash=entry.cash, products=products, log=log, example=False)
    return _with_commitments(closed, entry, ordered_before=[0] * len(entry.lines))


def moved_to(shop: Shop, start: date) -> Shop:
    """What fell due before `start` is taken to be in the counted cash and stock."""

    def ahead(product: Product) -> Product:
        overrides = {day: week for day, week in shop.by_week(product.overrides).items() if day >= start}
        on_order = [delivery for delivery in product.on_order if delivery.due >= start]
        return product.replace(overrides=overrides, on_order=on_order)

    return shop.replace(
        start=start,
        products=[ahead(product) for product in shop.products],
        debts=[debt for debt in shop.debts if debt.due >= start],
        cost_overrides={day: paid for day, paid in shop.by_week(shop.cost_overrides).items() if day >= start},
    )


def with_corrected_week(shop: Shop, new: Entry) -> Shop:
    """A corrected count carries into the next week's opening figure, unless that was changed since."""
    log = list(shop.log)
    place = [entry.start for entry in log].index(new.start)
    old = log[place]
    log[place] = new
    recounts = {(was.product, was.stock): now.stock for was, now in zip(old.lines, new.lines, strict=True)}

    def carried_stock(name: str, opening: int) -> int:
        return recounts.get((name, opening), opening)

    def carried_cash(opening: float) -> float:
        return new.cash if opening == old.cash else opening

    if place + 1 < len(log):
        after = log[place + 1]
        lines = [line.replace(opening=carried_stock(line.product, line.opening)) for line in after.lines]
        log[place + 1] = after.replace(lines=lines, opening_cash=carried_cash(after.opening_cash))
    else:
        products = [
            product.replace(stock=carried_stock(product.name, product.stock)) for product in shop.products
        ]
        shop = shop.replace(products=products, cash=carried_cash(shop.cash))
    return _with_commitments(shop.replace(log=log), new, ordered_before=[line.ordered for line in old.lines])


def weeks_behind(shop: Shop, today: date) -> int:
    return max(0, (today - shop.start) // WEEK)


def caught_up(shop: Shop, today: date) -> Shop:
    this_week = shop.start + weeks_behind(shop, today) * WEEK
    moved = moved_to(shop, this_week)
    check(moved)
    return moved


def _with_commitments(shop: Shop, entry: Entry, ordered_before: Sequence[int]) -> Shop:
    """The deliveries and debts that `entry`'s orders leave open. Only a change in an order moves them."""
    coming = {product.name: list(product.on_order) for product in shop.products}
    debts = list(shop.debts)
    for line, before in zip(entry.lines, ordered_before, strict=True):
        more = line.ordered - before
        if more == 0:
            continue
        arrives = entry.start + line.lead_time * WEEK
        if line.product in coming and arrives >= shop.start:
            _add_units(coming[line.product], more, placed=entry.start, due=arrives)
        payable = entry.start + line.credit_weeks * WEEK
        if payable >= shop.start:
            _add_debt(debts, more * line.cost, line.supplier, placed=entry.start, due=payable)

    changes: dict[Path, object] = {}
    for index, deliveries in enumerate(coming.values()):
        changes["products", index, "on_order"] = deliveries
    changes[("debts",)] = debts
    return changed(shop, changes)


def _add_units(deliveries: list[Delivery], more: int, placed: date, due: date) -> None:
    """One week's order is one delivery. `more` may be negative, and a delivery of nothing is dropped."""
    delivery = next((known for known in deliveries if known.placed == placed), None)
    if delivery is None:
        delivery = Delivery(units=0, due=due, placed=placed)
    else:
        deliveries.remove(delivery)
    units = delivery.units + more
    if units > 0:
        deliveries.append(delivery.replace(units=units))


def _add_debt(debts: list[Debt], more: float, supplier: str, placed: date, due: date) -> None:
    """One week's orders from a supplier are one debt. `more` may be negative, and a debt of nothing is dropped."""
    debt = next((known for known in debts if known.placed == placed and known.supplier == supplier), None)
    if debt is None:
        debt = Debt(supplier=supplier, amount=0, due=due, placed=placed)
    else:
        debts.remove(debt)
    amount = round(debt.amount + more, MONEY_DECIMALS)
    if amount > 0:
        debts.append(debt.replace(amount=amount))
