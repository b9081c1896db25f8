"""Moving the balance's date on. What was due by then joins the cash and the stock, unless it is late."""

from collections.abc import Mapping
from datetime import date

from ..basics import PENNY_DECIMALS, WEEK, WEEKS_A_YEAR, InputError
from ..dues import cut_price, unit_tax
from ..editing import changed, check
from ..limits import MONEY_DECIMALS
from ..model import Supplier
from ..planning import events_until, forecast_of, late_takings_before, other_week_until, running_costs
from ..shop import Delivery, Figures, Product, Shop, Status
from .payments import payables


def happens(shop: Figures, status: Status, day: date, before: date) -> bool:
    """Whether something dated `day` is taken to have happened by the time that `before` begins."""
    return day < before and not shop.is_overdue(status, day)


def arriving(shop: Figures, product: Product, before: date) -> list[Delivery]:
    return [coming for coming in product.on_order if happens(shop, coming.status, coming.due, before)]


def outgoings(shop: Figures, before: date) -> float:
    """From the balance's date to a day in this week, or its end: all but trade, and orders not on record."""
    share = (before - shop.as_of) / WEEK
    running = running_costs(shop)[0]
    if share < 1:
        running = round(running * share, PENNY_DECIMALS)
    due = sum(payable.outgoing for payable in payables(shop, before) if not payable.overdue)
    tax = sum(payment.amount for payment in shop.tax.payments if payment.day < before)
    return round(running + due + tax, MONEY_DECIMALS)


def interest_on(balance: float, yearly_rate: float, days: int) -> float:
    """What the bank charges for so many days that begin with that balance."""
    weeks = days / WEEK.days
    return round(max(0, -balance) * yearly_rate * weeks / WEEKS_A_YEAR, PENNY_DECIMALS)


def in_rhythm(shop: Figures) -> list[Supplier]:
    """A round with no date is this week's. Given that date, it stays in step when the week moves on."""
    return [
        supplier.replace(next_order=shop.start)
        if supplier.order_every > 1 and supplier.next_order is None
        else supplier
        for supplier in shop.suppliers
    ]


def settled_before(shop: Shop, day: date, tax_collected: float = 0) -> Shop:
    """Without what has happened before `day`, which the caller counts into the cash and the stock."""

    def still_coming(product: Product) -> Product:
        arrived = arriving(shop, product, day)
        if not arrived:
            return product
        return product.replace(on_order=[coming for coming in product.on_order if coming not in arrived])

    payments = []
    for payment in shop.payments:
        if not happens(shop, payment.status, payment.day, day):
            payments.append(payment)
        elif payment.due >= day:  # paid early, so its own date must not come round again
            payments.append(payment.replace(status="done"))
    cleared = sum(payment.cleared for payment in shop.tax.payments if payment.day < day)
    tax = shop.tax.replace(
        pot=round(max(0, shop.tax.pot - cleared + tax_collected), MONEY_DECIMALS),
        payments=[payment for payment in shop.tax.payments if payment.day >= day],
    )
    return shop.replace(
        products=[still_coming(product) for product in shop.products],
        debts=[debt for debt in shop.debts if not happens(shop, debt.status, debt.due, day)],
        payments=payments,
        tax=tax,
    )


def moved_to(shop: Shop, start: date, tax_collected: float = 0) -> Shop:
    """The shop as a later week begins. The cash and the stock are left to the caller."""

    def ahead(product: Product) -> Product:
        if not product.overrides:
            return product
        weeks = shop.by_week(product.overrides)
        return product.replace(overrides={day: week for day, week in weeks.items() if day >= start})

    settled = settled_before(shop, start, tax_collected)
    return settled.replace(
        start=start,
        balance_day=None,
        suppliers=in_rhythm(shop),
        placed=(),
        sold_so_far={},
        own_order={},
        products=[ahead(product) for product in settled.products],
        cost_overrides={day: paid for day, paid in shop.by_week(shop.cost_overrides).items() if day >= start},
    )


def weeks_behind(shop: Shop, today: date) -> int:
    return max(0, (today - shop.start) // WEEK)


def caught_up(shop: Shop, today: date) -> Shop:
    """Skips the weeks that have ended. The balance is then missing, and what fell due is taken to be in the next."""
    if not weeks_behind(shop, today):
        return shop
    moved = moved_to(shop, shop.start + weeks_behind(shop, today) * WEEK)
    if not shop.example and "balance" not in shop.missing:
        moved = moved.replace(missing=(*shop.missing, "balance"))
    check(moved)
    return moved


def with_balance(shop: Shop, cash: float, day: date) -> Shop:
    """The bank balance as `day` began, which must be in this week.

    In a shop that is being set up, the stock is taken to be that day's too. Otherwise the days since the last
    balance are traded as forecast, and closing the week puts the real sales in their place.
    """
    if not shop.start <= day < shop.start + WEEK:
        raise InputError(
            "balance_day", f"must be in the week of {shop.start}; close or skip the weeks between"
        )
    if "balance" in shop.missing:
        dated = settled_before(shop, day).replace(balance_day=day)
    elif day < shop.as_of:
        raise InputError("balance_day", f"must not be before the last balance's, {shop.as_of}")
    else:
        dated = traded_until(shop, day)
    return changed(dated, {("cash",): cash})


def sold_before(shop: Shop, product: Product) -> int | None:
    """This week's sales that are off the stock already, where they are known."""
    return shop.sold_so_far.get(product.name) if shop.days_gone else None


def traded_until(shop: Shop, day: date, sold: Mapping[str, int] | None = None) -> Shop:
    """The shop on a later day of this week. `sold` is since the last balance; left out, it is as forecast.

    What was sold beyond the shelf is taken to have been bought for cash.
    """
    if day == shop.as_of:
        return shop
    share = (day - shop.as_of) / WEEK
    other = other_week_until(shop, day)
    takings, tax = other.margin * share, other.tax * share
    takings += late_takings_before(shop, day)
    interest = interest_on(shop.cash, shop.overdraft_interest, (day - shop.as_of).days)
    stocks, so_far = [], {}
    prices_kept = events_until(shop, day).price_kept[:-1, 0].tolist()
    products = zip(shop.products, forecast_of(shop).demand, _paces(shop, day), prices_kept, strict=True)
    for product, weeks, pace, price_kept in products:
        shelf = product.stock + sum(coming.units for coming in arriving(shop, product, day))
        before = sold_before(shop, product)
        if before is None:
            before = round(weeks[0].mean * (1 - shop.week_left))
        as_forecast = min(shelf, round(weeks[0].mean * share * pace))
        since = as_forecast if sold is None else sold.get(product.name, 0)
        bought = max(0, since - shelf)
        so_far[product.name] = before + since
        stocks.append(shelf + bought - since)
        takings += (
            since * cut_price(shop, product, price_kept) * (1 - shop.late_share) - bought * product.cost
        )
        tax += since * unit_tax(shop, product, price_kept)
    settled = settled_before(shop, day, tax)
    return settled.replace(
        balance_day=day,
        cash=round(shop.cash + takings + tax - outgoings(shop, day) - interest, MONEY_DECIMALS),
        products=[each.replace(stock=stock) for each, stock in zip(settled.products, stocks, strict=True)],
        sold_so_far=so_far,
    )


def _paces(shop: Shop, day: date) -> list[float]:
    """Each product's trade until `day`, against that of all that is left of the week. Only events part the two."""
    until_then, whole = (events_until(shop, end).trade[:-1, 0].tolist() for end in (day, shop.start + WEEK))
    return [part / week if week else 1 for part, week in zip(until_then, whole, strict=True)]
