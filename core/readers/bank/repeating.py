"""The payments in a statement that keep coming: to one payee, by a rule of the calendar, for much the same."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from statistics import median

from ...basics import PENNY_DECIMALS, checkpoint
from ..tables.words import plain
from .bank_words import TAKINGS
from .payees import payee_name, payee_words
from .rhythms import Fit, Rhythm, best_fit
from .statement import Movement, Statement

_LOOK_BACK = timedelta(days=400)
"""Long enough for four quarters."""
_LATEST_PAYMENTS = 13
"""Only these are fitted, so that a date or an amount that changed long ago does no harm."""
_MOST_PAYEES = 2_000
_A_LITTLE = 0.25
_NEARLY_EQUAL = 0.1
_MOST_ODD_AMOUNTS = 0.2
_ENOUGH_TO_VARY = 3
"""Two payments show a rule only if their amounts are equal and their dates exact."""


@dataclass(frozen=True)
class Repeating:
    name: str
    amount: float
    income: bool
    varies: bool
    is_takings: bool
    """The shop's own sales, which the forecast counts already."""
    rhythm: Rhythm
    turns: dict[int, date]
    """The day on which each turn of the rhythm was paid."""

    @property
    def next_turn(self) -> int:
        return max(self.turns) + 1

    @property
    def next_day(self) -> date:
        return self.rhythm.paid(self.next_turn)


def repeating_in(statement: Statement) -> list[Repeating]:
    """Money out first, and the largest first. What has stopped is left out."""
    if not statement.movements:
        return []
    end = statement.movements[-1].day
    by_payee = defaultdict(list)
    for movement in statement.movements:
        words = payee_words(movement.text) if end - movement.day <= _LOOK_BACK else ()
        if words:
            by_payee[words, movement.amount > 0].append(movement)
    several = [payments for payments in by_payee.values() if len(payments) > 1]
    several.sort(key=lambda payments: -abs(sum(each.amount for each in payments)))
    found = []
    for payments in several[:_MOST_PAYEES]:
        checkpoint()
        found += _to_one_payee(payments, end)
    return sorted(found, key=lambda each: (each.income, -each.amount, each.name))


def _to_one_payee(payments: list[Movement], end: date) -> list[Repeating]:
    """One payee may have several bills, such as two policies, which their amounts tell apart."""
    groups = _by_amount(payments, 0)
    if all(len(group) >= _ENOUGH_TO_VARY for group in groups):
        each_amount = _among(groups, end)
        if len(each_amount) == len(groups):
            return each_amount
    whole = _among([payments], end)
    if whole:
        return whole
    # Among many purchases, a few alike fall into step by chance.
    for tolerance in (_NEARLY_EQUAL, 0):
        groups = [group for group in _by_amount(payments, tolerance) if len(group) >= _ENOUGH_TO_VARY]
        found = [each for each in _among(groups, end) if not each.varies or len(groups) <= _ENOUGH_TO_VARY]
        if found:
            return found
    return []


def _by_amount(payments: list[Movement], tolerance: float) -> list[list[Movement]]:
    groups: list[list[Movement]] = []
    for payment in sorted(payments, key=lambda each: abs(each.amount)):
        if groups and abs(payment.amount) <= abs(groups[-1][-1].amount) * (1 + tolerance):
            groups[-1].append(payment)
        else:
            groups.append([payment])
    return [sorted(group) for group in groups]


def _among(groups: list[list[Movement]], end: date) -> list[Repeating]:
    found = (_repeating(group[-_LATEST_PAYMENTS:], end) for group in groups)
    return [each for each in found if each]


def _repeating(payments: list[Movement], end: date) -> Repeating | None:
    amounts = [abs(each.amount) for each in payments]
    usual = median(amounts)
    odd = [amount for amount in amounts if abs(amount - usual) > _A_LITTLE * usual]
    if len(odd) > _MOST_ODD_AMOUNTS * len(amounts):
        return None
    fit = best_fit([each.day for each in payments])
    if fit is None or fit.rhythm.has_stopped(max(fit.turns), end) or _may_be_chance(fit, amounts):
        return None
    # A fixed amount that has changed once is a new price, and the latest is the one to plan with.
    changes = sum(one != other for one, other in pairwise(amounts))
    varies = changes > 1
    income = payments[0].amount > 0
    is_weekly_trade = varies and fit.rhythm.often == "weekly"
    return Repeating(
        name=payee_name([each.text for each in payments]),
        amount=round(usual if varies else amounts[-1], PENNY_DECIMALS),
        income=income,
        varies=varies,
        is_takings=income and (is_weekly_trade or bool(TAKINGS.search(plain(payments[-1].text)))),
        rhythm=fit.rhythm,
        turns=fit.turns,
    )


def _may_be_chance(fit: Fit, amounts: list[float]) -> bool:
    return len(amounts) < _ENOUGH_TO_VARY and (fit.days_off > 0 or len(set(amounts)) > 1)
