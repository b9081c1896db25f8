"""The owner's money in words: the cash calendar, what is overdue, and what the odds still lack."""

from dataclasses import dataclass
from datetime import date

from ...advice import outlook, simulate
from ...basics import WEEK, as_day, as_money, counted, first_few, roughly
from ...dues import schedule, tax_owed
from ...editing import missing_steps
from ...ledger import (
    BalanceRange,
    CalendarWeek,
    CashCalendar,
    Consignment,
    Payable,
    balances_ahead,
    calendar_of,
    consignments,
    payables,
)
from ...model import Rule, Trade
from ...planning import other_margin, other_week, unplanned, unpriced
from ...shop import Figures, Shop, Step
from ...solvers import ShopPlan
from ..answer import Answer
from ..wording import odds

_MOST_NAMED = 3
_CHANCE_DECIMALS = 4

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
    table: list[dict[str, str]]
    """The same in words, with few enough columns for a phone."""
    note: str


def balance_to_expect(answer: Answer) -> list[BalanceRange] | None:
    """At the end of each week. None for a sampled model alone, which has no rule for later weeks."""
    if answer.advice.rule is None:
        return None
    asked = answer.asked
    dues = schedule(asked.bills, asked.start, answer.problem.weeks)
    return balances_ahead(outlook(answer.problem, answer.settings), dues, asked.start)


def cash_calendar(
    shop: Figures, answer: Answer, rule: Rule | ShopPlan | None = None
) -> CalendarReport | None:
    """`rule` stands in for the advised one, as when the owner has changed the order. None without either."""
    if rule is None and answer.advice.rule is None:
        return None
    problem, settings = answer.problem, answer.settings
    ahead = simulate(problem, rule, seed=settings.seed) if rule else outlook(problem, settings)
    calendar = calendar_of(shop, ahead)
    rows = [_calendar_row(week, problem.floor) for week in calendar.weeks]
    note = (
        f"Amounts are in {shop.currency or 'whole units of money'}. Out is stock, running costs and bills. "
        "Left is the middle outcome at the week's end: as likely to be more as less. In and Out are "
        "averages, so a row need not add up exactly. Poor trade is the worst 1 run in 20. "
        "Once that has run out of cash, the risk of having done so by then is given instead."
    )
    if shop.late_share:
        note += " Takings that come late are in the week that they reach the bank."
    if shop.overdraft_interest:
        note += " Running costs include interest on the overdraft."
    if calendar.tax_held:
        note += f" The {as_money(calendar.tax_held, shop.currency)} set aside for tax is left out."
    table = [_table_row(week, problem.floor, answer.advice.trade, shop.currency) for week in calendar.weeks]
    finding = _tightest_in_words(calendar, problem.floor, shop.currency)
    return CalendarReport(calendar, finding, rows, table, note)


def short_day(day: date) -> str:
    return f"{day.day} {day:%b}"


def _table_row(week: CalendarWeek, floor: float, trade: Trade, currency: str) -> dict[str, str]:
    def whole(amount: float, is_known: bool) -> str:
        return as_money(round(amount)) if is_known else ""

    occasional = [due.bill for due in week.dues if due.bill.repeats != "weekly"]
    named = [f"{bill.name} {'+' * bill.income}{as_money(bill.amount, currency)}" for bill in occasional]
    return {
        "Week of": ": ".join(filter(None, [short_day(week.start), first_few(named, _MOST_NAMED)])),
        "In": whole(week.takings + week.income, week.trading),
        "Out": whole(week.stock + week.running_costs + week.bills, week.trading),
        "Left": whole(week.closing, week.closing >= floor),
        "Poor trade": whole(week.balance.low, week.balance.low >= floor)
        or f"{odds(week.run_out, trade)} risk",
    }


def _calendar_row(week: CalendarWeek, floor: float) -> dict[str, object]:
    def unless_failed(balance: float) -> float | None:
        return round(balance, 2) if balance >= floor else None

    return {
        "week": str(week.start),
        "money_in": round(week.takings + week.income, 2) if week.trading else None,
        "stock": round(week.stock, 2) if week.trading else None,
        "running_costs": round(week.running_costs, 2),
        "bills": round(week.bills, 2),
        "balance": unless_failed(week.closing),
        "in_poor_trade": unless_failed(week.balance.low),
        "chance_run_out": round(week.run_out, _CHANCE_DECIMALS),
        "due": ", ".join(due.bill.name for due in week.dues),
    }


def _tightest_in_words(calendar: CashCalendar, floor: float, currency: str) -> str:
    """No balance is given for a shop that is likely to fail, in that week or in any other."""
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
    runs_out = next((week for week in calendar.weeks if week.closing < floor), None)
    if tightest.left < floor:
        outcome = "More likely than not, the cash has run out by then."
    elif runs_out:
        outcome = f"More likely than not, the cash has run out by the week of {as_day(runs_out.start)}."
    elif tightest.poor < floor:
        outcome = f"Expect about {left} then, but in poor trade the cash runs out."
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


def overdue_in_words(shop: Figures) -> list[str]:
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
