"""The bank balance as a line through the days ahead, which steps down where a bill is paid.

The plan knows the balance week by week. Within a week the line shows what the plan assumes: a bill in the first days
is paid before the takings are in, and a later one after. So the line goes no lower than the plan has looked.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ...basics import WEEK
from ...dues import Due
from ...ledger import BalanceRange, CalendarWeek, CashCalendar
from ...limits import MONEY_DECIMALS


class Moment(NamedTuple):
    day: date
    balance: BalanceRange
    what: str
    bill: str = ""
    """The one that has just been paid, if any."""


def balance_line(calendar: CashCalendar, today: date, floor: float) -> list[Moment]:
    """`today` is the date of the balance. Nothing that is still to be paid stands before it."""
    first = calendar.weeks[0]
    opening = _certain(first.opening)
    spare = _certain(first.opening - sum(due.outgoing for due in first.dues if due.week < 0))
    large = calendar.large_dues
    line = [Moment(today, opening, "Opening balance")]
    for number, week in enumerate(calendar.weeks):
        early = [due for due in week.dues if due.week < number]
        late = [due for due in week.dues if due.week == number and due in large]
        line += _before_the_takings(early, opening, spare)
        line += _after_the_takings(late, week, spare, floor)
        line.append(Moment(last_day(week), week.balance, "End of the week"))
        opening, spare = week.balance, week.spare
    return [moment._replace(day=max(moment.day, today)) for moment in line]


def last_day(week: CalendarWeek) -> date:
    return week.start + WEEK - date.resolution


def until_it_runs_out(line: Sequence[Moment], floor: float) -> list[Moment]:
    """Up to the first moment at which the middle outcome is under the floor. After that it means nothing."""
    under = (place for place, moment in enumerate(line) if place and moment.balance.median < floor)
    return list(line[: next(under, len(line)) + 1])


def _before_the_takings(dues: Sequence[Due], balance: BalanceRange, spare: BalanceRange) -> Iterator[Moment]:
    """`spare` is what they leave in the end. A shop that has failed pays nothing, and is there already."""
    for due in dues:
        yield Moment(due.day, balance, f"Before {due.bill.name}")
        pairs = zip(balance, spare, strict=True)
        balance = _rounded([max(amount - due.outgoing, least) for amount, least in pairs])
        yield Moment(due.day, balance, f"After {due.bill.name}", due.bill.name)


def _after_the_takings(
    dues: Sequence[Due], week: CalendarWeek, began_with: BalanceRange, floor: float
) -> Iterator[Moment]:
    def with_unpaid(unpaid: Sequence[Due]) -> BalanceRange:
        owed = sum(due.outgoing for due in unpaid)
        pairs = zip(week.balance, began_with, strict=True)
        return _rounded([closing + owed if opening >= floor else closing for closing, opening in pairs])

    for place, due in enumerate(dues):
        yield Moment(due.day, with_unpaid(dues[place:]), f"Before {due.bill.name}")
        yield Moment(due.day, with_unpaid(dues[place + 1 :]), f"After {due.bill.name}", due.bill.name)


def _certain(amount: float) -> BalanceRange:
    return _rounded([amount] * len(BalanceRange._fields))


def _rounded(amounts: Sequence[float]) -> BalanceRange:
    return BalanceRange(*(round(amount, MONEY_DECIMALS) for amount in amounts))
