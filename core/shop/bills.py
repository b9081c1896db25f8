"""Bills and other income on dates, and how they become each week's net overhead."""

import calendar
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple, TypeVar

from ..advice import words
from ..advice.answer import Advice
from ..advice.words import Notice
from ..model.assortment import Question
from ..model.limits import MONEY_DECIMALS
from ..model.listing import first_few
from ..model.problem import Account
from .document import WEEK, Bill

Q = TypeVar("Q", bound=Account)

EARLY_DAYS = 3
"""A bill due this early in a week is paid before that week's order, since the takings are not in yet."""

_DAYS_APART = {"weekly": 7, "every four weeks": 28}
_MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}
_JUST_AFTER = 2 * WEEK


class Due(NamedTuple):
    bill: Bill
    day: date
    week: int
    """From 0, the week at whose end it counts. -1 is before this week's order."""

    @property
    def outgoing(self) -> float:
        return -self.bill.amount if self.bill.income else self.bill.amount


def with_bills(problem: Q, bills: Sequence[Bill], start: date) -> Q:
    """`problem` with these bills on top of its overhead. Its first week begins on `start`."""
    return _charged(problem, schedule(bills, start, problem.weeks)) if bills else problem


def schedule(bills: Iterable[Bill], start: date, weeks: int) -> list[Due]:
    end = start + weeks * WEEK
    dues = (_due(bill, day, start) for bill in bills for day in _days(bill, start, end))
    return sorted(dues, key=lambda due: due.day)


def with_largest_postponed(
    problem: Question, bills: Sequence[Bill], start: date
) -> tuple[Bill, Question] | None:
    """Each payment of the largest bill two weeks later. None slips off the end of the plan unpaid."""
    dues = schedule(bills, start, problem.weeks)
    largest = max(
        (due.bill for due in dues if not due.bill.income), key=lambda bill: bill.amount, default=None
    )
    if largest is None:
        return None
    later = (
        due._replace(week=min(due.week + 2, problem.weeks - 1)) if due.bill is largest else due
        for due in dues
    )
    return largest, _charged(problem, later)


def bill_notices(
    problem: Question, advice: Advice, bills: Sequence[Bill], start: date, currency: str
) -> list[Notice]:
    """`problem` has the bills in it already."""

    def listed(dues: list[Due]) -> str:
        shown = [f"{d.bill.name} ({words.money(d.bill.amount, currency)}, {words.day(d.day)})" for d in dues]
        return first_few(shown, 4)

    payable, found = [bill for bill in bills if not bill.income], []
    this_week, left = schedule(payable, start, 1), problem.cash - advice.paid_now
    later = [due for due in this_week if due.week == 0]
    if later and advice.paid_now and left - problem.floor < sum(due.outgoing for due in later):
        text = f"This order leaves {words.money(left, currency)} in the bank, so you need this week's takings to pay "
        found.append(Notice("warning", f"{text}{listed(later)}."))
    if early := [due for due in this_week if due.week < 0]:
        text = (
            f"Set aside before the order: {listed(early)}. Give your cash as it stood before that was paid."
        )
        found.append(Notice("info", text))
    end = start + problem.weeks * WEEK
    margins = ((p.price - p.cost) * week.mean for p in problem.products for week in p.demand)
    large = sum(margins) / problem.weeks  # more than a week of trading earns
    unseen = [due for due in schedule(payable, end, _JUST_AFTER // WEEK) if due.outgoing > large]
    if unseen:
        text = (
            f"The plan ends just before {listed(unseen)}, and cannot see it. Plan more weeks to include it."
        )
        found.append(Notice("warning", text))
    return found


def _charged(problem: Q, dues: Iterable[Due]) -> Q:
    cash, overhead = problem.cash, list(problem.overhead)
    for due in dues:
        if due.week < 0:
            cash = round(cash - due.outgoing, MONEY_DECIMALS)
        else:
            overhead[due.week] = round(overhead[due.week] + due.outgoing, MONEY_DECIMALS)
    return problem.replace(cash=cash, overhead=overhead)


def _due(bill: Bill, day: date, start: date) -> Due:
    week, into = divmod((day - start).days, 7)
    return Due(bill, day, week - (into < EARLY_DAYS and not bill.income))


def _days(bill: Bill, start: date, end: date) -> Iterator[date]:
    if bill.repeats in _DAYS_APART:
        step = timedelta(_DAYS_APART[bill.repeats])
        days: Iterable[date] = (bill.first + n * step for n in count(max(0, (start - bill.first) // step)))
    elif bill.repeats in _MONTHS_APART:
        days = (_months_on(bill.first, n) for n in count(0, _MONTHS_APART[bill.repeats]))
    else:
        days = [bill.first]
    for day in days:
        if day >= end:
            return
        if day >= start:
            yield day


def _months_on(first: date, months: int) -> date:
    """Counted from the first date each time, so that the 31st comes back after February."""
    years, month = divmod(first.month - 1 + months, 12)
    year = first.year + years
    return date(year, month + 1, min(first.day, calendar.monthrange(year, month + 1)[1]))
