"""Bills and other income on dates, and how they become each week's net overhead."""

import calendar
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple, TypeVar

from ..model import MONEY_DECIMALS, Account, Question
from .document import WEEK, Bill

AnyAccount = TypeVar("AnyAccount", bound=Account)

EARLY_DAYS = 3
"""A bill due this early in a week is paid before that week's order, since the takings are not in yet."""

_WEEKS_POSTPONED = 2
_DAYS_APART = {"weekly": 7, "every four weeks": 28}
_MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}


class Due(NamedTuple):
    bill: Bill
    day: date
    week: int
    """From 0, the week at whose end it counts. -1 is before this week's order."""

    @property
    def outgoing(self) -> float:
        return -self.bill.amount if self.bill.income else self.bill.amount


def with_bills(problem: AnyAccount, bills: Sequence[Bill], start: date) -> AnyAccount:
    """`problem` with these bills on top of its overhead. Its first week begins on `start`."""
    if not bills:
        return problem
    return _charged(problem, schedule(bills, start, problem.weeks))


def schedule(bills: Iterable[Bill], start: date, weeks: int) -> list[Due]:
    end = start + weeks * WEEK
    dues = (_due(bill, day, start) for bill in bills for day in _days(bill, start, end))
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
    days: Iterable[date]
    if bill.repeats in _DAYS_APART:
        step = timedelta(days=_DAYS_APART[bill.repeats])
        already_past = max(0, (start - bill.first) // step)
        days = (bill.first + steps * step for steps in count(already_past))
    elif bill.repeats in _MONTHS_APART:
        days = (_months_on(bill.first, months) for months in count(0, _MONTHS_APART[bill.repeats]))
    else:
        days = [bill.first]
    for day in days:
        if day >= end:
            return
        if day >= start:
            yield day


def _months_on(first: date, months: int) -> date:
    """Counted from the first date each time, so that the 31st comes back after February."""
    years, months_past_january = divmod(first.month - 1 + months, 12)
    year = first.year + years
    month = months_past_january + 1
    _, last_day = calendar.monthrange(year, month)
    return date(year, month, min(first.day, last_day))
