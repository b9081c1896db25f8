"""Random quarters of a shop's money, against a plain ledger that knows nothing of how the shop keeps it."""

import copy
import random
from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction

import pytest

from core import Bill, Supplier
from core.basics import WEEK
from core.dues import tax_owed, with_tax_paid
from core.ledger import (
    as_typed,
    blank_entry,
    consignments,
    filled_entry,
    payables,
    with_closed_week,
    with_corrected_week,
    with_delivery_late,
    with_paid,
    with_payment_late,
    with_received,
    without_order,
)
from core.ledger.orders import with_order_placed
from core.planning import takings_to_come
from core.shop import Override, Product, Shop
from core.shop.document import OtherTrade, Tax
from core.storage import from_json, to_json

MONDAY = date(2027, 3, 1)
DAY = timedelta(days=1)
WEEKS, RUNNING, RENT = 13, 40, 300
# name: supplier, price with 20% tax, cost, weeks to arrive, weeks of credit
GOODS = {"Jam": ("Farm", 6, 2, 1, 2), "Tea": ("Docks", 12, 7, 0, 0), "Oil": ("Mill", 9, 4, 2, 0)}
# The importer takes a quarter down, and the van gives credit to the end of the month after.
GOODS |= {"Vase": ("Importer", 24, 12, 2, 1), "Brie": ("Van", 6, 3, 1, None)}
BREAK_FROM, BREAK_COST = 20, 8
OPENING = -1500
SOLD_BY = {supplier: name for name, (supplier, *_) in GOODS.items()}
SHOP = Shop(
    start=MONDAY,
    weeks=2,
    cash=OPENING,
    overdraft=9000,
    overdraft_interest=0.26,
    late_share=0.25,
    late_weeks=2,
    weekly_costs=RUNNING,
    tax=Tax(rate=0.2, reclaimed=False),
    other_trade=OtherTrade(takings=120, margin=0.5),
    bills=[Bill(name="Rent", amount=RENT, first=MONDAY + 3 * DAY, repeats="every four weeks")],
    suppliers=[
        Supplier(name="Farm", credit_weeks=2),
        Supplier(name="Importer", deposit=0.25, credit_weeks=1, delivery_fee=9, free_over=180),
        Supplier(name="Van", credit_to_month_end=True, order_every=2, delivery_fee=5, free_over=45),
    ],
    products=[
        Product(
            name=name,
            supplier=supplier,
            price=price,
            cost=cost,
            lead_time=lead,
            stock=900,
            demand=10,
            overrides={
                MONDAY: Override(mean=10)
            },  # so that the first week's sales leave the usual week alone
            breaks=[{"from": BREAK_FROM, "cost": BREAK_COST}] if name == "Vase" else [],
        )
        for name, (supplier, price, cost, lead, _) in GOODS.items()
    ],
)


@dataclass
class Ledger:
    """Each movement is written down once with its date, which is None while nobody knows it."""

    today: date = MONDAY
    money: list = field(default_factory=list)
    goods: list = field(default_factory=list)
    sales: dict = field(default_factory=dict)
    tax_paid: Fraction = Fraction(0)
    ordered: set = field(default_factory=set)

    def open(self, rows):
        unsettled = (row for row in rows if not row.get("settled"))
        return [row for row in unsettled if row["day"] is None or row["day"] >= self.today]

    def past(self, rows):
        return [row for row in rows if row["day"] and row["day"] < self.today]

    @property
    def weeks_closed(self):
        return (self.today - MONDAY) // WEEK

    @property
    def takings(self):
        return sum(GOODS[name][1] * units for (_, name), units in self.sales.items())

    @property
    def tax(self):
        return Fraction(self.takings, 6) + 20 * self.weeks_closed - self.tax_paid

    @property
    def bank(self):
        other_trade = 50 + 20  # the margin on 100 net, and the tax
        bank = OPENING
        for week in (MONDAY + n * WEEK for n in range(self.weeks_closed)):
            bank -= max(0, -bank) / 200  # half a percent a week
            bank += self.took(week) - self.held(week) + self.held(week - 2 * WEEK) + other_trade - RUNNING
            bank -= sum(row["amount"] for row in self.past(self.money) if week <= row["day"] < week + WEEK)
        return bank

    def took(self, week):
        return sum(price * self.sales.get((week, name), 10) for name, (_, price, *_) in GOODS.items())

    def held(self, week):
        return Fraction(self.took(week) * 5, 6) / 4

    def stock(self, name):
        came = sum(row["units"] for row in self.past(self.goods) if row["name"] == name)
        return 900 + came - sum(units for (_, sold), units in self.sales.items() if sold == name)

    def order(self, name, units, week):
        supplier, _, cost, lead, credit = GOODS[name]
        if name == "Vase" and units >= BREAK_FROM:
            cost = BREAK_COST
        value = units * cost
        goods = {"name": name, "units": units, "cost": cost, "day": week + lead * WEEK, "week": week}
        owed = {"name": supplier, "amount": value, "week": week}
        if supplier == "Importer":
            self.money.append(owed | {"amount": value // 4 + 9 * (value < 180), "day": week, "settled": True})
            owed |= {"amount": value * 3 // 4, "day": goods["day"] + WEEK}
            goods["rest"] = owed
        elif supplier == "Van":
            owed |= {"amount": value + 5 * (value < 45), "day": date(2027, week.month + 2, 1) - DAY}
        else:
            owed["day"] = week + credit * WEEK
        self.goods.append(goods)
        self.money.append(owed)


def some_day(draw, ledger):
    return ledger.today + draw.randrange(7) * DAY


def place(draw, shop, ledger):
    name = draw.choice(list(GOODS))
    if (name, ledger.today) in ledger.ordered:
        return shop
    units, supplier = draw.randint(1, 30), GOODS[name][0]
    if draw.random() < 0.3:
        assert without_order(with_order_placed(shop, supplier, {name: 99}), supplier) == shop
        shop = with_order_placed(shop, supplier, {name: 99})
    ledger.ordered.add((name, ledger.today))
    ledger.order(name, units, ledger.today)
    return with_order_placed(shop, supplier, {name: units})


def pick_delivery(draw, shop, ledger):
    coming = [each for each in consignments(shop) if each.status != "done"]
    if not coming:
        return None, None
    one = draw.choice(coming)
    name, day = SOLD_BY[one.supplier], None if one.status == "late" else one.due
    rows = [row for row in ledger.open(ledger.goods) if (row["name"], row["week"]) == (name, one.placed)]
    [row] = [row for row in rows if row["day"] == day]
    assert one.units == {name: row["units"]}
    row["touched"] = True
    return one, row


def receive(draw, shop, ledger):
    one, row = pick_delivery(draw, shop, ledger)
    if not one:
        return shop
    day, short = some_day(draw, ledger), draw.choice([0, draw.randint(0, row["units"])])
    row.update(day=day, units=row["units"] - short, settled=True)
    rest_due = draw.choice([None, day + WEEK])
    rest = waiting_for(row)
    if rest:
        rest["day"] = day + WEEK
    if short and rest_due:
        ledger.goods.append(row | {"units": short, "day": rest_due, "settled": False, "rest": None})
        if rest:
            later = rest | {"amount": short * row["cost"] * 3 // 4, "day": rest_due + WEEK}
            rest["amount"] -= later["amount"]
            ledger.money.append(later)
            ledger.goods[-1]["rest"] = later
    elif short:
        credit(ledger, one, short * row["cost"], day, rest)
    return with_received(shop, one, day, {row["name"]: row["units"]}, rest_due)


def waiting_for(goods):
    """The rest after a deposit, unless the owner has paid it or given it a date."""
    rest = goods.get("rest")
    return rest if rest and not rest.get("touched") else None


def credit(ledger, one, value, day, rest):
    """Off the invoice while it is unpaid, and otherwise back into the bank."""
    for row in sorted(ledger.money, key=lambda row: (bool(paid(row)), row is not rest)):
        unpaid = row["day"] is None or row["day"] >= day or (row["day"] >= ledger.today and not paid(row))
        if (row["name"], row.get("week")) == (one.supplier, one.placed) and unpaid:
            off = min(value, row["amount"])
            row["amount"] -= off
            value -= off
    ledger.money.append({"name": "refund", "amount": -value, "day": day})


def paid(row):
    return row.get("settled") or row["name"] in ("Docks", "Mill")


def delay_delivery(draw, shop, ledger):
    one, row = pick_delivery(draw, shop, ledger)
    if not one:
        return shop
    row["day"] = draw.choice([None, some_day(draw, ledger) + WEEK])
    if rest := waiting_for(row):
        rest["day"] = row["day"] and row["day"] + WEEK
    return with_delivery_late(shop, one, row["day"])


def pick_payment(draw, shop, ledger):
    due = [
        each for each in payables(shop, ledger.today + 3 * WEEK) if each.status != "done" and not each.income
    ]
    if not due:
        return None, None
    one = draw.choice(due)
    wanted = (
        one.name,
        one.amount,
        None if one.status == "late" else one.day,
        getattr(one.source, "placed", None),
    )
    rows = [
        row
        for row in ledger.open(ledger.money)
        if (row["name"], row["amount"], row["day"], row.get("week")) == wanted
    ]
    rows[0]["touched"] = True
    return one, rows[0]


def pay(draw, shop, ledger):
    one, row = pick_payment(draw, shop, ledger)
    if not one:
        return shop
    day, amount = some_day(draw, ledger), draw.choice([row["amount"], draw.randint(0, row["amount"] + 9)])
    rest_due = draw.choice([None, day + WEEK])
    if rest_due and amount < row["amount"]:
        ledger.money.append(row | {"amount": row["amount"] - amount, "day": rest_due})
    row.update(day=day, amount=amount, settled=True)
    return with_paid(shop, one, day, amount, rest_due)


def delay_payment(draw, shop, ledger):
    one, row = pick_payment(draw, shop, ledger)
    if not one:
        return shop
    row["day"] = draw.choice([None, some_day(draw, ledger) + WEEK])
    return with_payment_late(shop, one, row["day"])


def pay_tax(draw, shop, ledger):
    if ledger.tax <= 0:
        return shop
    day, left = some_day(draw, ledger), min(ledger.tax, 200)  # enough stays for any correction
    ledger.money.append({"name": "tax", "amount": ledger.tax - left, "day": day, "settled": True})
    ledger.tax_paid += ledger.tax - left
    return with_tax_paid(shop, day, left=min(tax_owed(shop), 200))


def close(draw, shop, ledger):
    typed = []
    for name in GOODS:
        typed.append({"sold": draw.randint(0, 20)})
        ledger.sales[ledger.today, name] = typed[-1]["sold"]
        if (name, ledger.today) not in ledger.ordered and draw.random() < 0.4:
            typed[-1]["ordered"] = draw.randint(1, 30)
            ledger.order(name, typed[-1]["ordered"], ledger.today)
    ledger.today += WEEK
    return with_closed_week(shop, filled_entry(blank_entry(shop, None), typed, None))


def correct(draw, shop, ledger):
    if not shop.log:
        return shop
    entry, row = draw.choice(shop.log), draw.randrange(len(GOODS))
    name, (typed, cash) = list(GOODS)[row], as_typed(entry)
    typed[row]["sold"] = ledger.sales[entry.start, name] = draw.randint(0, 20)
    goods = [each for each in ledger.goods if (each["name"], each["week"]) == (name, entry.start)]
    money = [
        each for each in ledger.money if (each["name"], each.get("week")) == (GOODS[name][0], entry.start)
    ]
    if (name, entry.start) not in ledger.ordered and not any(each.get("touched") for each in goods + money):
        ledger.goods = [each for each in ledger.goods if each not in goods]
        ledger.money = [each for each in ledger.money if each not in money]
        typed[row]["ordered"] = draw.randint(1, 30)
        ledger.order(name, typed[row]["ordered"], entry.start)
    return with_corrected_week(shop, filled_entry(entry, typed, cash))


def assert_same_books(shop, ledger):
    assert shop.cash == pytest.approx(float(ledger.bank), abs=0.07)  # each week's interest is in whole pence
    on_its_way = ledger.held(ledger.today - WEEK) + ledger.held(ledger.today - 2 * WEEK)
    assert sum(each.amount for each in takings_to_come(shop)) == pytest.approx(float(on_its_way))
    assert tax_owed(shop) == pytest.approx(float(ledger.tax))
    for product in shop.products:
        assert product.stock == ledger.stock(product.name)
        own = [row for row in ledger.goods if row["name"] == product.name]
        to_come = sum(row["units"] for row in own) - sum(row["units"] for row in ledger.past(own))
        assert sum(each.units for each in product.on_order) == to_come
    to_pay = sum(row["amount"] for row in ledger.money) - sum(
        row["amount"] for row in ledger.past(ledger.money)
    )
    listed = sum(each.outgoing for each in payables(shop, MONDAY + 24 * WEEK))
    assert listed + sum(each.amount for each in shop.tax.payments) == pytest.approx(float(to_pay))
    late = sum(row["amount"] for row in ledger.money if row["day"] is None)
    assert sum(each.outgoing for each in payables(shop, MONDAY + 24 * WEEK) if each.overdue) == late


@pytest.mark.parametrize("seed", range(10))
def test_the_books_are_those_of_a_plain_ledger(seed):
    draw = random.Random(seed)
    rents = [{"name": "Rent", "amount": RENT, "day": MONDAY + 3 * DAY + 4 * n * WEEK} for n in range(6)]
    shop, ledger, saved = SHOP, Ledger(money=rents), []
    steps = [place, place, receive, delay_delivery, pay, delay_payment, pay_tax, close, close, correct]
    while ledger.weeks_closed < WEEKS:
        if saved and draw.random() < 0.1:  # Undo opens the document that was saved before
            document, ledger = saved.pop()
            shop = from_json(document)
        else:
            saved.append((to_json(shop), copy.deepcopy(ledger)))
            shop = draw.choice(steps)(draw, shop, ledger)
        assert_same_books(shop, ledger)
