"""Closing a week, correcting one, and the log as a table."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from ..advice import Advice
from ..model import Account, Books, InputError, in_ticks
from .bills import schedule
from .document import WEEK, Debt, Delivery, Product, Shop
from .edit import Path, changed
from .entries import Entry, Line
from .to_forecast import demand_of
from .to_problem import running_costs

Typed = Sequence[Mapping[str, Any]]
"""For each line of an entry, whichever of `ordered`, `sold`, `sold_out` and `stock` the owner gave."""


def blank_entry(shop: Shop, advice: Advice | None) -> Entry:
    """This week as it stands before anything is known: the advised order, and no sales."""
    end, lines = shop.start + WEEK, []
    orders = advice.orders if advice else [None] * len(shop.products)
    for product, weeks, advised in zip(shop.products, demand_of(shop), orders, strict=True):
        typed = not product.history and shop.start not in shop.by_week(product.overrides)
        line = Line(
            product=product.name, price=product.price, cost=product.cost, supplier=product.supplier,
            lead_time=product.lead_time, credit_weeks=shop.terms(product).credit_weeks, spoils=product.spoils,
            opening=product.stock, arrived=sum(due.units for due in product.on_order if due.due < end),
            expected=weeks[0].mean, guess=product.demand if typed else None, advised=advised,
            ordered=advised or 0, sold=0, stock=0,
        )  # fmt: skip
        lines.append(line)
    outgoings = running_costs(shop)[0] + sum(due.outgoing for due in schedule(shop.bills, shop.start, 1))
    outgoings += sum(debt.amount for debt in shop.debts if debt.due < end)
    chances = {name: getattr(advice, name, None) for name in ("survival", "service", "basis")}
    return Entry.of(
        start=shop.start,
        opening_cash=shop.cash,
        outgoings=round(outgoings, 6),
        cash=0,
        lines=lines,
        **chances,
    )


def reckoned(entry: Entry, as_forecast: bool = False) -> tuple[float, list[int]]:
    """The balance and the stocks that the week's figures come to; or would have, had the forecast come true."""
    lines = entry.lines

    def each(field: str) -> Any:
        return np.array([getattr(line, field) for line in lines])

    sold = np.rint(each("expected")).astype(int) if as_forecast else each("sold")
    account = Account(cash=entry.opening_cash, overhead=(entry.outgoings,))
    takings = float(each("price") @ (sold + each("ordered")))
    tick, cash, overhead, amounts = in_ticks(account, [*each("price"), *each("cost")], takings)
    price, cost = np.array(amounts).reshape(2, -1)
    books = Books(tick, 0, cash, overhead, each("opening"), price, cost, 0 * cost, 1, 1, ~each("spoils"))
    delivered = each("arrived") + each("ordered") * (each("lead_time") == 0)
    # What was really sold was really there, whatever the last count said.
    stock = books.stock if as_forecast else np.maximum(books.stock, sold - delivered)
    end = books.trade(0, cash, stock, delivered, (each("ordered") * (each("credit_weeks") == 0)) @ cost, sold)
    return float(books.balance(end.cash)), end.stock.tolist()


def filled_entry(entry: Entry, typed: Typed, cash: float | None) -> Entry:
    """With the owner's figures. Where they gave no count, the arithmetic stands in."""
    lines = []
    for line, given in zip(entry.lines, typed, strict=True):
        try:
            new = line.replace(**given)
        except InputError as error:
            raise error.within(line.product) from None
        lines.append(new if "sold_out" in given else new.replace(sold_out=new.looks_sold_out))
    balance, stocks = reckoned(entry.replace(lines=lines))
    lines = [
        line if "stock" in given else line.replace(stock=n)
        for line, given, n in zip(lines, typed, stocks, strict=True)
    ]
    return entry.replace(lines=lines, cash=balance if cash is None else cash)


def as_typed(entry: Entry) -> tuple[list[dict[str, Any]], float | None]:
    """`filled_entry` turned round. A count that only agreed with the arithmetic follows it in a correction."""
    balance, stocks = reckoned(entry)
    typed = [
        {"ordered": line.ordered, "sold": line.sold}
        | ({"stock": line.stock} if line.stock != stock else {})
        | ({"sold_out": line.sold_out} if line.sold_out != line.looks_sold_out else {})
        for line, stock in zip(entry.lines, stocks, strict=True)
    ]
    return typed, entry.cash if abs(entry.cash - balance) >= 0.005 else None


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
    return _with_commitments(
        moved.replace(cash=entry.cash, products=products, log=log, example=False),
        entry,
        [0] * len(entry.lines),
    )


def moved_to(shop: Shop, start: date) -> Shop:
    """What fell due before `start` is taken to be in the counted cash and stock."""

    def ahead(product: Product) -> Product:
        overrides = {day: week for day, week in shop.by_week(product.overrides).items() if day >= start}
        return product.replace(
            overrides=overrides, on_order=[due for due in product.on_order if due.due >= start]
        )

    return shop.replace(
        start=start, products=map(ahead, shop.products), debts=[debt for debt in shop.debts if debt.due >= start],
        cost_overrides={day: paid for day, paid in shop.by_week(shop.cost_overrides).items() if day >= start},
    )  # fmt: skip


def with_corrected_week(shop: Shop, new: Entry) -> Shop:
    """A corrected count carries into the next week's opening figure, unless that was changed since."""
    place = [entry.start for entry in shop.log].index(new.start)
    old, log = shop.log[place], [*shop.log[:place], new, *shop.log[place + 1 :]]
    recount = {(was.product, was.stock): now.stock for was, now in zip(old.lines, new.lines, strict=True)}
    if place + 1 < len(log):
        after = log[place + 1]
        lines = [
            line.replace(opening=recount.get((line.product, line.opening), line.opening))
            for line in after.lines
        ]
        log[place + 1] = after.replace(
            lines=lines, opening_cash=new.cash if after.opening_cash == old.cash else after.opening_cash
        )
    else:
        products = [p.replace(stock=recount.get((p.name, p.stock), p.stock)) for p in shop.products]
        shop = shop.replace(products=products, cash=new.cash if shop.cash == old.cash else shop.cash)
    return _with_commitments(shop.replace(log=log), new, [line.ordered for line in old.lines])


def weeks_behind(shop: Shop, today: date) -> int:
    return max(0, (today - shop.start) // WEEK)


def caught_up(shop: Shop, today: date) -> Shop:
    return changed(moved_to(shop, shop.start + weeks_behind(shop, today) * WEEK), {})


def _with_commitments(shop: Shop, entry: Entry, ordered_before: Sequence[int]) -> Shop:
    """The deliveries and debts that `entry`'s orders leave open. Only a change in an order moves them."""
    coming, debts = {product.name: list(product.on_order) for product in shop.products}, list(shop.debts)
    for line, before in zip(entry.lines, ordered_before, strict=True):
        more, arrives, due = (
            line.ordered - before,
            entry.start + line.lead_time * WEEK,
            entry.start + line.credit_weeks * WEEK,
        )
        if more and line.product in coming and arrives >= shop.start:
            _adjust(coming[line.product], Delivery(units=0, due=arrives, placed=entry.start), "units", more)
        if more and due >= shop.start:
            _adjust(
                debts,
                Debt(supplier=line.supplier, amount=0, due=due, placed=entry.start),
                "amount",
                more * line.cost,
            )
    deliveries: dict[Path, Any] = {("products", n, "on_order"): own for n, own in enumerate(coming.values())}
    return changed(shop, deliveries | {("debts",): debts})


def _adjust(open_items: list[Any], blank: Delivery | Debt, field: str, change: float) -> None:
    def same_order(item: Any) -> bool:
        return bool(
            item.placed == blank.placed and getattr(item, "supplier", "") == getattr(blank, "supplier", "")
        )

    item = next(filter(same_order, open_items), blank)
    if item is not blank:
        open_items.remove(item)
    if (left := round(getattr(item, field) + change, 6)) > 0:
        open_items.append(item.replace(**{field: left}))
