"""What a statement says, whatever its format, and what the owner may have to settle about it."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from ...basics import PENNY_DECIMALS, Ambiguous, Checked, InputError
from ...limits import MAX_MONEY
from ..tables.dates import Order
from ..tables.numbers import Decimal

Positive = Literal["in", "out"]
"""Which way the money went, where an amount has no minus sign."""

MOST_MOVEMENTS = 100_000
MOST_ACCOUNTS = 12
NO_BALANCE = "The file gives no balance. Type it in yourself, or download the statement as OFX."


class StatementReading(Checked):
    """Whatever is None is found from the file."""

    dates: Order | None = None
    decimal: Decimal | None = None
    encoding: str | None = None
    sheet: str | None = None
    account: str | None = None
    amount_column: str | None = None
    balance_column: str | None = None
    positive: Positive | None = None


class Movement(NamedTuple):
    day: date
    amount: float
    """Below zero for money out."""
    text: str


@dataclass(frozen=True)
class Statement:
    movements: tuple[Movement, ...]
    """Oldest first."""
    balance: float | None
    day: date | None
    """The balance is that of this day's evening."""
    notes: tuple[str, ...]

    def morning_balance(self, day: date) -> float | None:
        """Before anything that is dated `day`, which is no later than the morning after the balance's own."""
        if self.balance is None or self.day is None:
            return None
        since = sum(each.amount for each in self.movements if day <= each.day <= self.day)
        return round(self.balance - since, PENNY_DECIMALS)


def check_count(movements: int) -> None:
    if movements > MOST_MOVEMENTS:
        raise InputError("file", f"has over {MOST_MOVEMENTS:,} rows, the limit; export a shorter period")


def checked_amount(amount: float | None, cell: str, place: str) -> float:
    if amount is None or abs(amount) > MAX_MONEY:
        raise InputError(place, f"{shown(cell)} is not an amount of money; write it like 1234.50")
    return amount


def shown(cell: str) -> str:
    """Short enough for a message."""
    return repr(cell.strip()[:40])


def which_account(accounts: Collection[str], chosen: str | None) -> str:
    if len(accounts) == 1:
        return next(iter(accounts))
    if chosen is not None and chosen in accounts:
        return chosen
    choices = {account: f"Account {account}" for account in list(accounts)[:MOST_ACCOUNTS]}
    raise Ambiguous("account", "the file holds several accounts. Which is the shop's?", choices)
