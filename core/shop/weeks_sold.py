"""A history taken apart into its weeks, so that those of a newer file can be put among them."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from ..basics import WEEK
from .document import History


class WeekSold(NamedTuple):
    units: float | None
    period_days: int = 0
    """As in `History`."""


Weeks = Mapping[int, WeekSold]
"""By how many weeks each lies after some day."""

_LEFT_OUT = WeekSold(None)


def weeks_of(history: History | None, day: date) -> Weeks:
    """Those that are known, counted from `day`."""
    if history is None:
        return {}
    offset = round((history.first - day) / WEEK)
    period_days = history.period_days or (0,) * len(history.units)
    return {
        week: WeekSold(units, days)
        for week, (units, days) in enumerate(zip(history.units, period_days, strict=True), start=offset)
        if units is not None
    }


def merged_weeks(old: Weeks, new: Weeks) -> Weeks:
    """The newer figure stands, unless it is a share of a longer period and the older one was observed."""
    observed = {week for week, sold in old.items() if not sold.period_days}
    return {
        **old,
        **{week: sold for week, sold in new.items() if not (sold.period_days and week in observed)},
    }


def history_of(weeks: Weeks, day: date) -> History:
    """`weeks` are counted from `day`."""
    first, last = min(weeks), max(weeks)
    units, period_days = zip(*(weeks.get(week, _LEFT_OUT) for week in range(first, last + 1)), strict=True)
    return History(first=day + first * WEEK, units=units, period_days=period_days)
