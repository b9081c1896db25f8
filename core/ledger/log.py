"""Closing a week, and correcting one."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..basics import WEEK, InputError
from ..dues import Instalment, unrecorded_instalments
from ..editing import check, steps_made_up
from ..limits import MONEY_DECIMALS
from ..shop import Debt, Delivery, Entry, Line, Shop
from .balance import moved_to
from .old_weeks import folded
from .week_arithmetic import as_typed, filled_entry


class _Settled(NamedTuple):
    """Changes whose goods or money belong to a week that is closed. Each is by that week."""

    units: dict[tuple[date, str], int]
    money: dict[date, float]
    takings: dict[date, float]
    """The late share of a change in sales."""


def with_closed_week(shop: Shop, entry: Entry) -> Shop:
    """The shop a week on. An entry for any week but the current one changes nothing, so none counts twice."""
    closed = a_week_on(shop, entry)
    check(closed)
    return closed


def a_week_on(shop: Shop, entry: Entry) -> Shop:
    """`with_closed_week` without its check, which needs the next week's forecast."""
    if entry.start != shop.start:
        return shop
    if any(abs(old.start - entry.start) < WEEK for old in shop.log):
        raise InputError("start", "this week is in the log already; correct it there, or move the date on")
    counted = {line.product: line.stock for line in entry.lines}
    moved = moved_to(shop, shop.start + WEEK, entry.tax_collected)
    products = [product.replace(stock=counted.get(product.name, product.stock)) for product in moved.products]
    log = sorted((*shop.log, entry), key=lambda old: old.start)
    missing = steps_made_up(shop) if shop.example else shop.missing
    if entry.cash_checked:
        missing = tuple(step for step in missing if step != "balance")
    closed = moved.replace(cash=entry.cash, products=products, log=log, missing=missing)
    closed = closed.replace(example=False, made_up=None)
    on_record = entry.replace(lines=[line.replace(ordered=line.placed) for line in entry.lines])
    closed, _ = _with_commitments(closed, entry, before=on_record)
    return folded(closed)


def with_corrected_week(shop: Shop, new: Entry) -> Shop:
    """A correction carries into each later figure that followed the arithmetic, and stops at one that was counted."""
    place = [entry.start for entry in shop.log].index(new.start)
    old = shop.log[place]
    if old.folded_takings is not None:
        raise InputError("week", "is too old to correct; correct the stock and the balance as they are now")
    shop, settled = _with_commitments(shop, new, before=old)
    pot = max(0, shop.tax.pot + new.tax_collected - old.tax_collected)
    log = [*shop.log[:place], new]
    for later in shop.log[place + 1 :]:
        log.append(_following(later, old, log[-1], settled))
        old = later
    recounts = _recounts(old, log[-1])
    products = []
    for product in shop.products:
        stock = recounts.carried(product.name, product.stock, traded_on=product.name in shop.sold_so_far)
        products.append(product if stock == product.stock else product.replace(stock=stock))
    corrected = shop.replace(
        log=log,
        products=products,
        cash=log[-1].cash if shop.cash == old.cash else shop.cash,
        tax=shop.tax.replace(pot=round(pot, MONEY_DECIMALS)),
    )
    check(corrected)
    return corrected


class _Recounts(NamedTuple):
    """A week's closing stocks, before and after a correction."""

    was: Mapping[str, int]
    now: Mapping[str, int]

    def carried(self, name: str, opening: int, traded_on: bool) -> int:
        """An opening figure that differs was counted, unless the first days' sales had been taken off it."""
        if name in self.was and (traded_on or opening == self.was[name]):
            return max(0, opening + self.now[name] - self.was[name])
        return opening


def _recounts(old: Entry, new: Entry) -> _Recounts:
    return _Recounts(*({line.product: line.stock for line in entry.lines} for entry in (old, new)))


def _following(later: Entry, old: Entry, new: Entry, settled: _Settled) -> Entry:
    """`later` worked out again, now that the week before it is `new` and not `old`."""
    typed, cash = as_typed(later)
    recounts = _recounts(old, new)
    lines = [
        line.replace(
            opening=recounts.carried(line.product, line.opening, traded_on=line.sold_before is not None),
            arrived=max(0, line.arrived + settled.units.get((later.start, line.product), 0)),
        )
        for line in later.lines
    ]
    more_takings = settled.takings.get(later.start, 0) * later.days / WEEK.days
    reopened = later.replace(
        came_late=round(later.came_late + more_takings, MONEY_DECIMALS),
        lines=lines,
        opening_cash=new.cash if later.opening_cash == old.cash else later.opening_cash,
        outgoings=round(later.outgoings + settled.money.get(later.start, 0), MONEY_DECIMALS),
    )
    return filled_entry(reopened, typed, cash).replace(cash_checked=later.cash_checked)


def _with_commitments(shop: Shop, entry: Entry, before: Entry) -> tuple[Shop, _Settled]:
    """The deliveries and debts that `entry`'s orders leave open. Only a change from `before` moves them."""
    products = {product.name: product for product in shop.products}
    more_late = entry.late_share * (entry.whole_takings - before.whole_takings)
    settled = _Settled({}, {}, {entry.start + entry.late_weeks * WEEK: more_late})
    for line, was in zip(entry.lines, before.lines, strict=True):
        more = line.ordered - was.ordered
        if more and line.lead_time and line.product in products:
            product = products[line.product]
            deliveries = _with_units(shop, product.on_order, line, more, entry.start)
            if deliveries is None:
                settled.units[entry.start + line.lead_time * WEEK, line.product] = more
            else:
                products[line.product] = product.replace(on_order=deliveries)
    debts = _with_owed(shop, entry.start, _more_owed(entry, before), settled)
    return shop.replace(products=list(products.values()), debts=debts), settled


def _more_owed(entry: Entry, before: Entry) -> list[Instalment]:
    """An amount may be negative. What is paid with the order is in the week's own arithmetic."""
    more: dict[Instalment, float] = {}
    for sign, week in ((1, entry), (-1, before)):
        for part in unrecorded_instalments(week):
            blank = part._replace(amount=0)
            more[blank] = round(more.get(blank, 0) + sign * part.amount, MONEY_DECIMALS)
    return [part._replace(amount=amount) for part, amount in more.items() if amount and not part.with_order]


def _with_owed(shop: Shop, placed: date, owed: Sequence[Instalment], settled: _Settled) -> list[Debt]:
    """What was due in a closed week joins `settled`."""
    debts = list(shop.debts)
    places = {
        (debt.supplier.casefold(), debt.lead_time): place
        for place, debt in enumerate(debts)
        if debt.placed == placed
    }
    for part in owed:
        place = places.get((part.supplier.casefold(), part.lead_time))
        if place is not None:
            amount = round(debts[place].amount + part.amount, MONEY_DECIMALS)
            debts[place] = debts[place].replace(amount=max(0, amount))
        elif part.due < shop.start:
            week = placed + (part.due - placed) // WEEK * WEEK
            settled.money[week] = settled.money.get(week, 0) + part.amount
        elif part.amount > 0:
            debts.append(part.as_debt(placed))
    return [debt for debt in debts if debt.amount]


def _with_units(
    shop: Shop, deliveries: Sequence[Delivery], line: Line, more: int, placed: date
) -> list[Delivery] | None:
    """`more` may be negative, and a delivery of nothing is dropped. None if the order came in a closed week."""
    due = placed + line.lead_time * WEEK
    own = [known for known in deliveries if known.placed == placed]
    if not own and due < shop.start:
        return None
    others = list(deliveries)
    delivery = Delivery(units=0, due=due, placed=placed)
    if own:
        delivery = own[-1]
        others.remove(delivery)
    if not line.placed or delivery.cost is None:
        delivery = delivery.replace(cost=line.unit_cost(line.ordered))
    units = delivery.units + more
    return [*others, delivery.replace(units=units)] if units > 0 else others
