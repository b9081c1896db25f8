"""The bank balance to expect at the end of each week ahead."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..basics import WEEK
from ..dues import Due
from ..limits import MONEY_DECIMALS
from ..model import CASH_BANDS, Simulation


class BalanceRange(NamedTuple):
    """At each of `CASH_BANDS`. A path on which the cash has run out stays at the balance with which it did."""

    low: float
    lower_quarter: float
    median: float
    upper_quarter: float
    high: float


def balances_ahead(ahead: Simulation, dues: Sequence[Due], start: date) -> list[BalanceRange]:
    """The plan pays a bill in a week's first days out of the week before. Here it leaves in the week of its date."""
    ranges = []
    for week, bands in enumerate(ahead.cash_bands):
        next_week = start + (week + 1) * WEEK
        put_by = sum(due.outgoing for due in dues if due.week == week and due.day >= next_week)
        failed_before = ahead.failed_by[week - 1] if week else 0.0
        # A shop that had failed already has put nothing by.
        balances = (
            balance if failed_before > share else balance + put_by
            for balance, share in zip(bands, CASH_BANDS, strict=True)
        )
        ranges.append(BalanceRange(*(round(balance, MONEY_DECIMALS) for balance in balances)))
    return ranges
