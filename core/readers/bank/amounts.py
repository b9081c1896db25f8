"""Which columns hold the money, and which way it went. What the running balance does not settle is asked."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import combinations
from typing import NamedTuple

from ...basics import PENNY_DECIMALS, Ambiguous
from ..tables.sheet import NONE
from ..tables.words import plain, tidy
from .bank_columns import Columns
from .bank_words import OUT_WORDS
from .rows import Line
from .running import Run, Step, runs, signed_by_balance
from .statement import StatementReading

_ROWS_TO_TRY = 200


class Way(NamedTuple):
    """One way to read the money. Without `money_out`, the `amount` has it all."""

    amount: int
    money_out: int | None
    balance: int | None
    fee: int | None = None
    """Where it comes off the balance on top of the amount."""


@dataclass(frozen=True)
class Money:
    columns: Columns
    lines: list[Line]
    days: list[date]
    figures: dict[int, list[float | None]]
    """By column."""

    def steps(self, way: Way, most: int | None = None) -> list[Step]:
        return [self._step(way, place) for place in range(len(self.lines[:most]))]

    def _step(self, way: Way, place: int) -> Step:
        line, roles = self.lines[place], self.columns.roles
        amount = self.figures[way.amount][place] or 0.0
        if way.money_out is not None:
            amount -= abs(self.figures[way.money_out][place] or 0.0)
        elif "direction" in roles and plain(line.cells[roles["direction"]]) in OUT_WORDS:
            amount = -abs(amount)
        if way.fee is not None:
            amount = round(amount - abs(self.figures[way.fee][place] or 0.0), PENNY_DECIMALS)
        balance = None if way.balance is None else self.figures[way.balance][place]
        other_party = "recipient" if amount < 0 else "payer"
        texts = (line.cells[roles[role]] for role in (other_party, "payee", "text") if role in roles)
        text = tidy(next(filter(None, texts), "").lstrip("'"))
        return Step(line.row, self.days[place], amount, balance, text)


def settled(money: Money, reading: StatementReading) -> tuple[list[Step], list[str]]:
    """The rows, oldest first and with money out below zero, and what the reading rests on."""
    way = _way(money, reading)
    steps = money.steps(way)
    candidates = list(_candidates(steps, way))
    run = max(candidates, key=lambda run: run.merit)
    if run.is_proven:
        _check_closing_is_settled(run, candidates, reading)
        return run.steps, ["The running balance agrees with every amount."]
    if run.broken and way.balance is not None and not reading.balance_column:
        raise _disagreement(run, money.columns.headers[way.balance])
    notes = [f"The balance does not follow from the amounts in row {row}." for row in run.broken[:1]]
    if run.agreed > len(run.broken):
        return run.steps, notes
    has_signs = way.money_out is not None or "direction" in money.columns.roles
    if not has_signs and not reading.positive:
        _check_signs_show(steps)
        notes.append("Amounts with a minus sign were read as money out.")
    signed = _turned(steps) if reading.positive == "out" and not has_signs else steps
    return next(runs(signed)).steps, notes


def _candidates(steps: list[Step], way: Way) -> Iterator[Run]:
    """The reading that the headers suggest comes first, and so wins a tie."""
    as_written = list(runs(steps))
    yield from as_written
    if way.balance is None or any(run.is_proven for run in as_written):
        return
    yield from runs(_turned(steps))
    if all(step.amount >= 0 for step in steps):
        yield from map(signed_by_balance, as_written)


def _turned(steps: list[Step]) -> list[Step]:
    return [step._replace(amount=-step.amount) for step in steps]


def _way(money: Money, reading: StatementReading) -> Way:
    roles, figures = money.columns.roles, money.columns.figures
    balance = roles.get("balance")
    if "amount" in roles:
        with_fee = Way(roles["amount"], None, balance, roles.get("fee"))
        if with_fee.fee is not None and any(run.is_proven for run in runs(money.steps(with_fee))):
            return with_fee
        return with_fee._replace(fee=None)
    if not figures:
        return Way(roles["in"], roles["out"], balance)
    for way in _ways(figures, balance):
        trial = money.steps(way, _ROWS_TO_TRY)
        if any(run.is_proven for run in _candidates(trial, way)):
            return way._replace(balance=None) if reading.balance_column == NONE else way
    if len(figures) == 1:
        return Way(figures[0], None, balance)
    headers = [money.columns.headers[place] for place in figures]
    raise Ambiguous("amount_column", "which column has the amounts?", {header: header for header in headers})


def _ways(figures: list[int], known_balance: int | None) -> Iterator[Way]:
    for balance in figures if known_balance is None else [known_balance]:
        others = [place for place in figures if place != balance]
        yield from (Way(amount, None, balance) for amount in others)
        yield from (Way(money_in, money_out, balance) for money_in, money_out in combinations(others, 2))


def _check_signs_show(steps: list[Step]) -> None:
    if not any(step.amount < 0 for step in steps):
        choices = {"out": "They are all money out", "in": "They are all money in"}
        raise Ambiguous("positive", "no amount has a minus sign, and no balance shows its way", choices)


def _check_closing_is_settled(run: Run, candidates: list[Run], reading: StatementReading) -> None:
    """One day's rows that cancel out agree in both orders, and no date says which is the last."""
    closings = {other.steps[-1].balance for other in candidates if other.is_proven}
    is_one_day = run.steps[0].day == run.steps[-1].day
    if is_one_day and len(closings) > 1 and not reading.balance_column:
        choices = {NONE: "Leave the balance out"}
        raise Ambiguous(
            "balance_column", "the rows are all of one day, and either end may be the last", choices
        )


def _disagreement(run: Run, header: str) -> Ambiguous:
    reason = (
        f"the balance in row {run.broken[0]} does not follow from the amounts, so rows may be missing or changed. "
        "Export the statement again with no filter, or say what to do"
    )
    choices = {header: "Take the latest balance all the same", NONE: "Leave the balance out"}
    return Ambiguous("balance_column", reason, choices, header if run.agreed > len(run.broken) else NONE)
