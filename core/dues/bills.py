"""Bills and other income on dates, and how they become each week's net overhead."""

import calendar
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple, TypeVar

from ..basics import WEEK, Day
from ..limits import MONEY_DECIMALS
from ..model import Account, Question
from ..shop import Bill, Figures, Payment, Weekend

AnyAccount = TypeVar("AnyAccount", bound=Account)

EARLY_DAYS = 3
"""A bill due this early in a week is paid before that week's order, since the takings are not in yet."""

_WEEKS_POSTPONED = 2
_DAYS_APART = {"weekly": 7, "fortnightly": 14, "every four weeks": 28}
_MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}
_MID_MONTH, _MONTH_END = 15, 31
_WEEKEND_MOVES: dict[tuple[Weekend, int], int] = {
    ("friday before", calendar.SATURDAY): -1,
    ("friday before", calendar.SUNDAY): -2,
    ("monday after", calendar.SATURDAY): 2,
    ("monday after", calendar.SUNDAY): 1,
}


class _Remaining(Bill):
    """A bill without the dates that are in the balance, or that a `Payment` stands for."""

    since: Day
    without: frozenset[Day]


class Due(NamedTuple):
    bill: Bill
    day: date
    week: int
    """From 0, the week at whose end it counts. -1 is before this week's order."""

    @property
    def outgoing(self) -> float:
        return -self.bill.amount if self.bill.income else self.bill.amount


def bills_ahead(shop: Figures) -> tuple[Bill, ...]:
    """All that is still to leave or join the balance. What is overdue falls due as the week begins."""
    exceptions = [
        Bill(
            name=payment.name, amount=payment.amount, first=_planned_day(shop, payment), income=payment.income
        )
        for payment in shop.payments
        if payment.status != "done" or payment.day >= shop.as_of
    ]
    return (*listed_bills(shop), *exceptions)


def _planned_day(shop: Figures, payment: Payment) -> date:
    return shop.start if payment.day < shop.as_of else payment.day


def listed_bills(shop: Figures) -> tuple[Bill, ...]:
    """The shop's bills, on those dates from the balance's on that are going as listed."""
    if not shop.payments and not shop.days_gone:
        return shop.bills
    replaced: list[set[date]] = [set() for _ in shop.bills]
    for payment in shop.payments:
        for place in _bills_behind(payment, shop.bills):
            if payment.due not in replaced[place]:
                replaced[place].add(payment.due)
                break
    return tuple(
        _Remaining.of(**dict(bill), since=shop.as_of, without=dates)
        for bill, dates in zip(shop.bills, replaced, strict=True)
    )


def _bills_behind(payment: Payment, bills: Sequence[Bill]) -> list[int]:
    """The places of the bills that it may stand for, the likeliest first. A renamed one is known by its amount."""
    that_day = [
        place
        for place, bill in enumerate(bills)
        if bill.income == payment.income and any(_days(bill, payment.due, payment.due + timedelta(days=1)))
    ]
    same_amount = [place for place in that_day if bills[place].amount == payment.billed]
    if all(bill.name != payment.name for bill in bills):
        return same_amount
    return [place for place in (*same_amount, *that_day) if bills[place].name == payment.name]


def next_first_of_a_month(after: date) -> date:
    _, days = calendar.monthrange(after.year, after.month)
    return after.replace(day=days) + timedelta(days=1)


def dates_due(bills: Iterable[Bill], start: date, end: date) -> list[tuple[Bill, date]]:
    """From `start` to just before `end`."""
    return [(bill, day) for bill in bills for day in _days(bill, start, end)]


def with_bills(problem: AnyAccount, bills: Sequence[Bill], start: date) -> AnyAccount:
    """`problem` with these bills on top of its overhead. Its first week begins on `start`."""
    if not bills:
        return problem
    return _charged(problem, schedule(bills, start, problem.weeks))


def schedule(bills: Iterable[Bill], start: date, weeks: int) -> list[Due]:
    end = start + weeks * WEEK
    dues = (_due(bill, day, start) for bill, day in dates_due(bills, start, end))
    return sorted(dues, key=lambda due: due.day)


def with_largest_postponed(
    problem: Question, bills: Sequence[Bill], start: date
) -> tuple[Bill, Question] | None:
    """Each payment of the largest bill two weeks later. None slips off the end of the plan unpaid."""
    dues = schedule(bills, start, problem.weeks)
    payable = [due.bill for due in dues if not due.bill.income]
    if not payable:
        return None
    largest = max(payable, key=lambda bill: bill.amount)
    last_week = problem.weeks - 1
    for place, due in enumerate(dues):
        if due.bill is largest:
            dues[place] = due._replace(week=min(due.week + _WEEKS_POSTPONED, last_week))
    return largest, _charged(problem, dues)


def _charged(problem: AnyAccount, dues: Iterable[Due]) -> AnyAccount:
    cash, overhead = problem.cash, list(problem.overhead)
    for due in dues:
        if due.week < 0:
            cash = round(cash - due.outgoing, MONEY_DECIMALS)
        else:
            overhead[due.week] = round(overhead[due.week] + due.outgoing, MONEY_DECIMALS)
    set_aside = round(problem.set_aside + problem.cash - cash, MONEY_DECIMALS)
    return problem.replace(cash=cash, overhead=overhead, set_aside=set_aside)


def _due(bill: Bill, day: date, start: date) -> Due:
    week, days_into_week = divmod((day - start).days, WEEK.days)
    if days_into_week < EARLY_DAYS and not bill.income:
        week -= 1
    return Due(bill, day, week)


def _days(bill: Bill, start: date, end: date) -> Iterator[date]:
    """The days on which `bill` falls due, from `start` to just before `end`."""
    without: frozenset[date] = frozenset()
    if isinstance(bill, _Remaining):
        start, without = max(start, bill.since), bill.without
    for listed in _listed_days(bill, start):
        day = listed + timedelta(days=_WEEKEND_MOVES.get((bill.weekend, listed.weekday()), 0))
        if day >= end or (bill.last and listed > bill.last):
            return
        if day >= start and day not in without:
            yield day


def _listed_days(bill: Bill, start: date) -> Iterable[date]:
    """In order, from before `start`, and not yet moved off a weekend."""
    if bill.repeats in _DAYS_APART:
        step = timedelta(days=_DAYS_APART[bill.repeats])
        already_past = max(0, (start - bill.first) // step - 1)
        return (bill.first + steps * step for steps in count(already_past))
    if bill.repeats == "once":
        return [bill.first]
    if bill.repeats == "twice monthly":
        pair = sorted((bill.first.day, _half_a_month_from(bill.first.day)))
        days = (_months_on(bill.first, months, day) for months in count() for day in pair)
        return (day for day in days if day >= bill.first)
    apart = _MONTHS_APART[bill.repeats]
    return (_months_on(bill.first, months, bill.first.day) for months in count(0, apart))


def _half_a_month_from(day: int) -> int:
    """The 15th goes with the month's last day."""
    if day == _MID_MONTH:
        return _MONTH_END
    if day < _MID_MONTH:
        return day + _MID_MONTH
    return min(day - _MID_MONTH, _MID_MONTH)


def _months_on(first: date, months: int, day: int) -> date:
    """Counted from the first date each time, so that the 31st comes back after February."""
    years, months_past_january = divmod(first.month - 1 + months, 12)
    year = first.year + years
    month = months_past_january + 1
    _, last_day = calendar.monthrange(year, month)
    return date(year, month, min(day, last_day))
