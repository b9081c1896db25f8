"""The owner's money in words: the cash calendar, what is overdue, and what the odds still lack."""

from dataclasses import dataclass
from datetime import date

from ..advice import as_forecast, outlook, simulate
from ..model import Rule, as_day, as_money, counted, first_few, roughly
from ..shop import (
    WEEK,
    CashCalendar,
    Consignment,
    Figures,
    Payable,
    Shop,
    Step,
    calendar_of,
    consignments,
    missing_steps,
    other_margin,
    other_week,
    payables,
    tax_owed,
    unplanned,
    unpriced,
)
from ..solvers import ShopPlan
from .answer import Answer

_MOST_NAMED = 3

MISSING: dict[Step, str] = {
    "sales": "your sales",
    "costs": "what your products cost",
    "keeps": "how long your goods keep",
    "balance": "your bank balance",
    "bills": "your running costs and bills",
}


@dataclass(frozen=True)
class CalendarReport:
    calendar: CashCalendar
    finding: str
    """The tightest week, and its cause."""
    rows: list[dict[str, object]]
    """One for each week, with money as numbers."""
    note: str


def cash_calendar(
    shop: Figures, answer: Answer, rule: Rule | ShopPlan | None = None
) -> CalendarReport | None:
    """`rule` stands in for the advised one, as when the owner has changed the order. None without either."""
    followed = rule or answer.advice.rule
    if followed is None:
        return None
    problem, settings = answer.problem, answer.settings
    ahead = simulate(problem, rule, seed=settings.seed) if rule else outlook(problem, settings)
    calendar = calendar_of(shop, as_forecast(problem, followed), ahead)
    rows: list[dict[str, object]] = [
        {
            "week": str(week.start),
            "money_in": round(week.takings + week.income, 2),
            "stock": round(week.stock, 2),
            "running_costs": round(week.running_costs, 2),
            "bills": round(week.bills, 2),
            "balance": round(week.closing, 2),
            "in_poor_trade": round(week.poor, 2) if week.poor >= problem.floor else None,
            "due": ", ".join(due.bill.name for due in week.dues),
        }
        for week in calendar.weeks
    ]
    note = (
        "If sales go as forecast and you follow the advice. Poor trade is the worst 1 run in 20, "
        "and has no figure once the cash has run out."
    )
    if calendar.tax_held:
        note += f" The {as_money(calendar.tax_held, shop.currency)} set aside for tax is left out."
    return CalendarReport(calendar, _tightest_in_words(calendar, problem.floor, shop.currency), rows, note)


def _tightest_in_words(calendar: CashCalendar, floor: float, currency: str) -> str:
    """A shop that has failed stops ordering, so how far under the floor it ends up says nothing."""
    tightest = calendar.tightest
    amount = roughly(tightest.amount, currency)
    cause = {
        "stock": f"about {amount} goes to suppliers",
        "running costs": f"until then about {amount} a week more goes out than comes in",
        "low start": f"slow sales would eat into the {as_money(tightest.amount, currency)} that you start with",
    }.get(tightest.cause)
    if tightest.bill:
        due = tightest.bill
        cause = f"{due.bill.name} ({as_money(due.bill.amount, currency)}) is due on {as_day(due.day)}"
    left = roughly(tightest.left, currency)
    if tightest.left < floor:
        outcome = "The cash runs out even if sales go as forecast."
    elif tightest.poor < floor:
        outcome = f"If sales go as forecast you have about {left} then, but in poor trade the cash runs out."
    else:
        outcome = f"That leaves about {left}, or {roughly(tightest.poor, currency)} in poor trade."
    return f"The tightest week is that of {as_day(calendar.weeks[tightest.week].start)}: {cause}. {outcome}"


def delivery_in_words(consignment: Consignment) -> str:
    goods = first_few([f"{units:,} {name}" for name, units in consignment.units.items()], _MOST_NAMED)
    source = f"From {consignment.supplier}" if consignment.supplier else "Delivery"
    when = _when(consignment.status == "done", consignment.overdue, "came")
    return f"{source}: {goods}, {when} {as_day(consignment.due)}"


def payment_in_words(payable: Payable, currency: str) -> str:
    name = payable.name or "Your supplier"
    direction = " to you" if payable.income else ""
    when = _when(payable.status == "done", payable.overdue, "paid")
    return f"{name}: {as_money(payable.amount, currency)}{direction}, {when} {as_day(payable.day)}"


def _when(is_done: bool, overdue: bool, done: str) -> str:
    if is_done:
        return f"{done} on"
    return "overdue since" if overdue else "due on"


def overdue(shop: Figures) -> list[str]:
    """Each stays here until it is settled."""
    late_money = [each for each in payables(shop, shop.start + shop.weeks * WEEK) if each.overdue]
    return [
        *(f"{delivery_in_words(each)}." for each in consignments(shop) if each.overdue),
        *(f"{payment_in_words(each, shop.currency)}." for each in late_money),
    ]


def due_that_day(shop: Figures, day: date) -> str:
    """A balance is the morning's, so what falls due on its day is still to be taken off. Empty if nothing does."""
    due = [each for each in payables(shop, day + date.resolution) if each.day == day and not each.overdue]
    named = [f"{each.name or 'your supplier'} ({as_money(each.amount, shop.currency)})" for each in due]
    return f"Give it as it stood before {first_few(named, _MOST_NAMED)}, dated that day." if due else ""


def still_missing(shop: Shop) -> str:
    """Empty once the shop is set up."""
    lacking = [MISSING[step] for step in missing_steps(shop)]
    if not lacking:
        return ""
    listed = " and ".join(filter(None, [", ".join(lacking[:-1]), lacking[-1]]))
    return f"Tideover does not yet know {listed}, so do not rely on these odds."


def other_trade_in_words(shop: Figures) -> str:
    """Empty for a shop that plans all that it sells."""
    others, week = unplanned(shop), other_week(shop)
    said = []
    if week.takings:
        source = f" ({counted(len(others), 'products')} not planned)" if others else ""
        said.append(
            f"Other trade{source} takes about {roughly(week.takings, shop.currency)} a week. At a margin of "
            f"{other_margin(shop):.0%}, you keep {roughly(week.margin, shop.currency)}."
        )
    if unpriced(shop):
        said.append(
            f"The export has no price for {first_few(unpriced(shop), _MOST_NAMED)}, so those takings are not "
            "counted until you give their total as other takings."
        )
    return " ".join(said)


def tax_in_words(shop: Figures) -> str:
    """Empty while the pot is."""
    owed = tax_owed(shop)
    if not owed:
        return ""
    return (
        f"{as_money(owed, shop.currency)} of your balance is tax. It is set aside, and never spent on stock."
    )
