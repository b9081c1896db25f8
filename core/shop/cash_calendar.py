"""What comes in and goes out in each week ahead, and which week is the tightest."""

from collections.abc import Sequence
from datetime import date
from typing import Literal, NamedTuple

from ..advice import ForecastWeek
from ..model import MONEY_DECIMALS, Simulation
from .bills import Due, bills_ahead, schedule
from .document import WEEK, Figures
from .tax import tax_held
from .to_problem import from_the_balance_on, own_cash, running_costs

_A_LARGE_BILL = 0.25
"""Of the week's other outgoings. A smaller one is not what makes a week tight."""

Cause = Literal["bill", "stock", "running costs", "low start"]


class CalendarWeek(NamedTuple):
    """If sales go as forecast and the advice is followed. All of it is net of tax."""

    start: date
    opening: float
    takings: float
    stock: float
    """Paid to suppliers."""
    running_costs: float
    dues: list[Due]
    """Bills and other income. What is overdue is in the first week."""
    closing: float
    poor: float
    """The closing balance that 1 run of trade in 20 falls under."""

    @property
    def bills(self) -> float:
        return sum(due.bill.amount for due in self.dues if not due.bill.income)

    @property
    def income(self) -> float:
        return sum(due.bill.amount for due in self.dues if due.bill.income)


class Tightest(NamedTuple):
    week: int
    """From 0."""
    cause: Cause
    amount: float
    """Of the cause."""
    bill: Due | None
    left: float
    """At the tightest moment, if sales go as forecast."""
    poor: float


class CashCalendar(NamedTuple):
    weeks: list[CalendarWeek]
    tightest: Tightest
    tax_held: float
    """In the bank, and left out of every figure here."""


def calendar_of(shop: Figures, path: Sequence[ForecastWeek], ahead: Simulation) -> CashCalendar:
    """`path` and `ahead` are of the shop's problem, under one rule.

    The plan pays a bill in a week's first days out of the week before. Here each stands in the week of its date.
    """
    dues = schedule(bills_ahead(shop), shop.start, shop.weeks)
    running = from_the_balance_on(shop, running_costs(shop))
    opening = round(shop.cash - tax_held(shop), MONEY_DECIMALS)
    paid_already = opening - own_cash(shop)
    weeks = []
    for week, (start, forecast) in enumerate(zip(shop.dates, path, strict=True)):
        put_by = sum(due.outgoing for due in dues if due.week == week and due.day >= start + WEEK)
        weeks.append(
            CalendarWeek(
                start=start,
                opening=opening,
                takings=forecast.takings,
                stock=forecast.paid_for_stock + (0 if week else paid_already),
                running_costs=running[week],
                dues=[due for due in dues if start <= due.day < start + WEEK],
                closing=round(forecast.cash + put_by, MONEY_DECIMALS),
                poor=ahead.cash_bands[week][0] + put_by,
            )
        )
        opening = weeks[-1].closing
    risky = ahead.riskiest_week
    payable = [due for due in dues if not due.bill.income and max(due.week, 0) == risky]
    tightest = _tightest(weeks, risky, payable, left=path[risky].cash, poor=ahead.cash_bands[risky][0])
    return CashCalendar(weeks, tightest, tax_held(shop))


def _tightest(
    weeks: Sequence[CalendarWeek], risky: int, payable: list[Due], left: float, poor: float
) -> Tightest:
    """A bill that comes every week is a running cost, and makes no week tighter than another."""
    week = weeks[risky]
    occasional = [due for due in payable if due.bill.repeats != "weekly"]
    bill = max(occasional, key=lambda due: due.bill.amount, default=None)
    usual_stock = sum(each.stock for each in weeks) / len(weeks)
    extra_stock = week.stock - usual_stock
    large = _A_LARGE_BILL * (usual_stock + week.running_costs)
    if bill and bill.bill.amount >= max(extra_stock, large):
        return Tightest((bill.day - weeks[0].start) // WEEK, "bill", bill.bill.amount, bill, left, poor)
    if extra_stock > large:
        return Tightest(risky, "stock", week.stock, None, left, poor)
    fall = weeks[0].opening - week.closing
    if risky and fall > 0:
        return Tightest(risky, "running costs", fall / (risky + 1), None, left, poor)
    return Tightest(risky, "low start", weeks[0].opening, None, left, poor)
