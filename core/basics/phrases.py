"""Figures as people read them."""

from collections.abc import Sequence
from datetime import date

HALF_PENNY = 0.005
"""A smaller amount shows as 0.00."""
_HALF_A_TENTH_OF_A_POINT = 5e-4
_MONEY_NOISE = 1e-7
_PENCE_MATTER_UNDER = 10


def percent(chance: float, decimals: int = 1) -> str:
    """Rounding never makes a chance look certain."""
    least = 10.0**-decimals
    if 100 * chance >= 100 - least / 2:
        return f"over {100 - least:.{decimals}f}%"
    if 100 * chance <= least / 2:
        return f"under {least:.{decimals}f}%"
    return f"{100 * chance:.{decimals}f}%"


def as_percent(share: float) -> str:
    """A target or a setting, as it was given."""
    return f"{100 * share:.6g}%"


def as_points(difference: float) -> str:
    if abs(difference) < _HALF_A_TENTH_OF_A_POINT:
        return "under 0.1 points"
    return f"{100 * abs(difference):.1f} points"


def as_money(amount: float, currency: str = "", *, fine: bool = False) -> str:
    """`fine` keeps the pence of a round amount, and any fraction of a penny."""
    digits = f"{abs(amount):,.2f}"
    if not fine:
        digits = digits.removesuffix(".00")
    elif abs(round(amount, 2) - amount) > _MONEY_NOISE:
        digits = f"{abs(amount):,.6f}".rstrip("0")
    sign = "−" if amount <= -HALF_PENNY else ""
    gap = " " if currency[-1:].isalpha() else ""
    return f"{sign}{currency}{gap}{digits}"


def roughly(amount: float, currency: str = "") -> str:
    """An expected amount, to three figures and with no pence unless it is small."""
    three_figures = float(f"{amount:.3g}")
    return as_money(round(three_figures, 2 if abs(three_figures) < _PENCE_MATTER_UNDER else 0), currency)


def as_day(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def counted(number: int, things: str) -> str:
    """`things` is a regular plural."""
    noun = things.removesuffix("s") if number == 1 else things
    return f"{number:,} {noun}"


def quantity(units: int, pack: int = 1, unit: str = "units") -> str:
    singles = counted(units, unit)
    if units == 1 and unit != "units":  # the owner's own word may not be a regular plural
        singles = f"1 ({unit})"
    if pack > 1 and units % pack == 0:
        return f"{counted(units // pack, 'cases')} ({singles})"
    return singles


def first_few(things: Sequence[object], most: int = 4) -> str:
    shown = ", ".join(str(thing) for thing in things[:most])
    if len(things) > most:
        return f"{shown} and {len(things) - most:,} more"
    return shown
