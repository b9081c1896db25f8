"""Figures as people read them."""

from collections.abc import Sequence
from datetime import date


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
    return "under 0.1 points" if abs(difference) < 5e-4 else f"{100 * abs(difference):.1f} points"


def as_money(amount: float, currency: str = "", *, fine: bool = False) -> str:
    """`fine` keeps the pence of a round amount, and any fraction of a penny."""
    text = f"{abs(amount):,.2f}".removesuffix("" if fine else ".00")
    if fine and abs(round(amount, 2) - amount) > 1e-7:
        text = f"{abs(amount):,.6f}".rstrip("0")
    gap = " " if currency[-1:].isalpha() else ""
    return f"{'−' if amount <= -0.005 else ''}{currency}{gap}{text}"


def as_day(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def counted(number: int, things: str) -> str:
    """`things` is a regular plural."""
    return f"{number:,} {things.removesuffix('s') if number == 1 else things}"


def quantity(units: int, pack: int = 1, unit: str = "units") -> str:
    singles = counted(units, unit) if unit == "units" or units != 1 else f"1 ({unit})"
    return f"{counted(units // pack, 'cases')} ({singles})" if pack > 1 and units % pack == 0 else singles


def first_few(things: Sequence[object], most: int) -> str:
    more = f" and {len(things) - most:,} more" if len(things) > most else ""
    return ", ".join(map(str, things[:most])) + more
