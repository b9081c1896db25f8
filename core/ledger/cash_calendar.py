"""What comes in and goes out in each week ahead, and which week is the tightest."""

from collections.abc import Sequence
from datetime import date
from typing import Literal, NamedTuple

from ..advice import EVEN_ODDS
from ..basics import WEEK
from ..dues import Due, bills_ahead, schedule, tax_held
from ..limits import MONEY_DECIMALS
from ..model import Simulation
from ..planning import forecast_of, from_the_balance_on, own_cash, running_costs
from ..shop import Figures
from .balance import interest_on
from .balance_ahead import BalanceRange, balances_ahead

_A_LARGE_BILL = 0.25
"""Of the week's other outgoings. A smaller one is not what makes a week tight."""

Cause = Literal["bill", "stock", "running costs", "low start"]


class CalendarWeek(NamedTuple):
    """With the advice followed, and net of tax.

    The takings and the stock are means and the balances are medians, so a week adds up only where sales are certain.
    """

    start: date
    opening: float
    takings: float
    stock: float
    """Paid to suppliers."""
    running_costs: float
    """With any interest on the overdraft."""
    dues: list[Due]
    """Bills and other income. What is overdue is in the first week."""
    balance: BalanceRange
    """At the week's end."""
    spare: BalanceRange
    """The same, less the bills that fall due before next week's takings are in."""
    run_out: float
    """The chance that the cash has run out by then."""
    trading: bool
    """Whether most paths start the week in business. If not, the means are of the lucky few."""

    @property
    def closing(self) -> float:
        return self.balance.median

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
    """The median at the tightest moment."""
    poor: float
    """What 1 path in 20 falls under then."""


class CashCalendar(NamedTuple):
    weeks: list[CalendarWeek]
    tightest: Tightest
    tax_held: float
    """In the bank, and left out of every figure here."""

    @property
    def large_dues(self) -> list[Due]:
        """The bills that can make a week tight, the earliest first."""
        usual_stock = _usual_stock(self.weeks)
        return [
            due
            for week in self.weeks
            for due in week.dues
            if _is_large(due, usual_stock + week.running_costs)
        ]


def calendar_of(shop: Figures, ahead: Simulation) -> CashCalendar:
    """`ahead` is of the shop's problem. Each bill stands in the week of its date."""
    dues = schedule(bills_ahead(shop), shop.start, shop.weeks)
    balances = balances_ahead(ahead, dues, shop.start)
    running = from_the_balance_on(shop, running_costs(shop))
    price_cuts = from_the_balance_on(shop, forecast_of(shop).price_cuts)
    opening = round(shop.cash - tax_held(shop), MONEY_DECIMALS)
    paid_already = opening - own_cash(shop)
    spare = own_cash(shop) - sum(due.outgoing for due in dues if due.week < 0)
    weeks = []
    for week, start in enumerate(shop.dates):
        # The simulation counts interest with what suppliers are paid.
        interest = min(
            interest_on(spare, shop.overdraft_interest, WEEK.days), max(0, ahead.paid_by_week[week])
        )
        weeks.append(
            CalendarWeek(
                start=start,
                opening=opening,
                takings=ahead.takings_by_week[week] - price_cuts[week],
                stock=ahead.paid_by_week[week] - interest + (0 if week else paid_already),
                running_costs=running[week] + interest,
                dues=[due for due in dues if start <= due.day < start + WEEK],
                balance=balances[week],
                spare=BalanceRange(*ahead.cash_bands[week]),
                run_out=ahead.failed_by[week],
                trading=week == 0 or ahead.failed_by[week - 1] <= EVEN_ODDS,
            )
        )
        opening, spare = weeks[-1].closing, weeks[-1].spare.median
    risky = ahead.riskiest_week
    then = weeks[risky].spare
    due_then = [due for due in dues if max(due.week, 0) == risky]
    tightest = _tightest(weeks, risky, due_then, left=then.median, poor=then.low)
    return CashCalendar(weeks, tightest, tax_held(shop))


def large_bill(dues: Sequence[Due], other_outgoings: float) -> Due | None:
    """The largest of a week's bills, if it can make that week tight."""
    large = [due for due in dues if _is_large(due, other_outgoings)]
    return max(large, key=lambda due: due.bill.amount, default=None)


def _is_large(due: Due, other_outgoings: float) -> bool:
    """One that comes every week makes no week tighter than another."""
    is_occasional = not due.bill.income and due.bill.repeats != "weekly"
    return is_occasional and due.bill.amount >= _A_LARGE_BILL * other_outgoings


def _usual_stock(weeks: Sequence[CalendarWeek]) -> float:
    return sum(week.stock for week in weeks) / len(weeks)


def _tightest(
    weeks: Sequence[CalendarWeek], risky: int, dues: list[Due], left: float, poor: float
) -> Tightest:
    week = weeks[risky]
    usual_stock = _usual_stock(weeks)
    extra_stock = week.stock - usual_stock
    outgoings = usual_stock + week.running_costs
    bill = large_bill(dues, outgoings)
    if bill and bill.bill.amount >= extra_stock:
        return Tightest((bill.day - weeks[0].start) // WEEK, "bill", bill.bill.amount, bill, left, poor)
    if extra_stock > _A_LARGE_BILL * outgoings:
        return Tightest(risky, "stock", week.stock, None, left, poor)
    fall = weeks[0].opening - week.closing
    if risky and fall > 0:
        return Tightest(risky, "running costs", fall / (risky + 1), None, left, poor)
    return Tightest(risky, "low start", weeks[0].opening, None, left, poor)
