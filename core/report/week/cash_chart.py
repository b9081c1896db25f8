"""All that the chart of the bank balance shows: a line for each way of ordering, the large bills, and what it says."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from ...advice import heedless_outlook, outlook
from ...basics import as_money, percent, roughly
from ...ledger import CashCalendar, Tightest, calendar_of
from ...model import Progress, silent
from ..sales import Period
from ..wording import odds
from .balance_line import Moment, balance_line, last_day, until_it_runs_out
from .money import CalendarReport, short_day
from .ordering import ThisWeek

Way = Literal["The advice", "My own way", "As usual"]

_WORTH_A_CONTRAST = 0.02
"""Between two chances, or two shares. Less may be the luck of the sample."""
_HOW_TO_READ = (
    "A line is the middle outcome, with each week's orders set against its takings. "
    "Nine outcomes in ten fall in the band."
)
_AS_USUAL_MEANS = (
    "As usual means filling the shelves each week from the same forecast, with no look at the bills ahead."
)
_OWN_WAY_MEANS = "My own way is your order this week, and the advice after that."


class LargeBill(NamedTuple):
    name: str
    amount: float
    day: date


@dataclass(frozen=True)
class CashPicture:
    title: str
    way: Way
    """That of the order as the owner has it. The band and the tightest week are this one's."""
    band: list[Moment]
    lines: dict[Way, list[Moment]]
    """Each ends where its cash has more likely than not run out."""
    bills: list[LargeBill]
    tightest: Period
    floor: float
    currency: str
    note: str


def cash_picture(
    week: ThisWeek, report: CalendarReport, with_usual: bool, progress: Progress = silent
) -> CashPicture:
    """`report` is of the order as the owner has it."""
    shop, problem, settings = week.shop, week.answer.problem, week.answer.settings
    calendar, floor = report.calendar, problem.floor
    way: Way = "My own way" if week.effect else "The advice"
    calendars: dict[Way, CashCalendar] = {way: calendar}
    notes = [_HOW_TO_READ]
    if week.effect:
        calendars["The advice"] = calendar_of(shop, outlook(problem, settings))
        notes.append(_OWN_WAY_MEANS)
    if with_usual:
        usual = heedless_outlook(problem, settings, progress=progress)
        calendars["As usual"] = calendar_of(shop, usual)
        notes.append(_AS_USUAL_MEANS)
    if calendar.tax_held:
        notes.append(f"The {as_money(calendar.tax_held, shop.currency)} set aside for tax is left out.")

    lines = {name: balance_line(each, shop.as_of, floor) for name, each in calendars.items()}
    riskiest = calendar.weeks[calendar.tightest.week]
    tightest = Period("Tightest week", max(riskiest.start, shop.as_of), last_day(riskiest))
    title = _title(lines[way], calendar.tightest, tightest, floor, shop.currency)
    lowest = min(until_it_runs_out(lines[way], floor), key=lambda moment: moment.balance.median)
    if not tightest.first <= lowest.day <= tightest.last:
        tightest = tightest._replace(name="Tightest in poor trade")
    return CashPicture(
        title=title,
        way=way,
        band=lines[way],
        lines={name: until_it_runs_out(line, floor) for name, line in lines.items()},
        bills=[
            LargeBill(due.bill.name, due.bill.amount, max(due.day, shop.as_of)) for due in calendar.large_dues
        ],
        tightest=tightest,
        floor=floor,
        currency=shop.currency,
        note=" ".join(notes),
    )


def _title(line: Sequence[Moment], tightest: Tightest, when: Period, floor: float, currency: str) -> str:
    """The line's low point. The tightest week is that of the most risk, which may be another."""
    end = until_it_runs_out(line, floor)[-1]
    if end.balance.median < floor:
        return f"More likely than not, your cash runs out by {short_day(end.day)}"
    lowest = min(line, key=lambda moment: moment.balance.median)
    left = roughly(lowest.balance.median, currency)
    if lowest is line[0]:
        finding = f"No week should end under the {as_money(lowest.balance.median, currency)} you start with."
    else:
        after = f" after {lowest.bill}" if lowest.bill else ""
        finding = f"Your cash is lowest on {short_day(lowest.day)}: about {left}{after}."
    if tightest.poor < floor:
        return f"{finding} In poor trade it may run out, most likely in the week of {short_day(when.first)}."
    return finding


def against_usual(week: ThisWeek, progress: Progress = silent) -> str:
    """Both sides of it, since a lean order pays for its safety in sales.

    Profits are not compared: a shop that fails stops counting its own.
    """
    answer, trade = week.answer, week.answer.advice.trade
    usual = heedless_outlook(answer.problem, answer.settings, progress=progress)
    lasting, served = odds(usual.survival, trade), percent(usual.share_served, 0)
    if abs(usual.survival - answer.advice.survival) < _WORTH_A_CONTRAST:
        return "Order as usual, and the chance that the cash lasts is much the same."
    if usual.survival > answer.advice.survival:
        return f"Order as usual, and the chance that the cash lasts rises to {lasting}."
    if usual.share_served - (answer.advice.share_served or 0) < _WORTH_A_CONTRAST:
        return f"Order as usual, and the chance that the cash lasts falls to {lasting}."
    return f"Order as usual, and you would serve {served}, but the chance that the cash lasts falls to {lasting}."
