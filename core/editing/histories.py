"""Changes to the past sales that a product keeps."""

import math
from collections.abc import Mapping, Sequence
from datetime import date

from ..basics import WEEK, Floats, InputError
from ..forecast import LEAST_WEEKS, weeks_covered
from ..planning import forecast_of
from ..shop import History, Ruling, Shop, TakenAs, Weeks, WeekSold, history_of, merged_weeks, weeks_of
from .edit import changed


def without_history(shop: Shop, index: int) -> Shop:
    """Its usual week stays, as a figure to type over."""
    week, path = forecast_of(shop).levels[index], ("products", index)
    return changed(shop, {(*path, "history"): None, (*path, "demand"): week.mean, (*path, "sd"): week.sd})


def with_ruling(shop: Shop, index: int, week: date, taken_as: TakenAs | None) -> Shop:
    """None leaves the week to the forecast's judgement again."""
    history = shop.products[index].history
    if history is None:
        raise InputError("sales", "this product has none to rule on; import them first")
    return changed(shop, {("products", index, "history"): ruled_on(history, [week], taken_as)})


def ruled_on(history: History, weeks: Sequence[date], taken_as: TakenAs | None) -> History:
    rulings = [each for each in history.rulings if all(round((each.week - week) / WEEK) for week in weeks)]
    if taken_as:
        rulings += [Ruling(week=week, taken_as=taken_as) for week in weeks]
    return history.replace(rulings=rulings)


def merged_history(old: History | None, first: date, units: Floats, spread: Mapping[int, int]) -> History:
    """A newer file's weeks among the older ones. `spread` is that of its `Sales`."""
    new = {
        n: WeekSold(sold, spread.get(n, 0)) for n, sold in enumerate(units.tolist()) if not math.isnan(sold)
    }
    weeks = merged_weeks(weeks_of(old, first), new)
    if weeks_covered(len(weeks), max((week.period_days for week in weeks.values()), default=0)) < LEAST_WEEKS:
        raise InputError(
            "sales", f"cover {len(weeks)} full weeks, and a forecast needs {LEAST_WEEKS}; export more"
        )
    return rewritten(old, weeks, first)


def rewritten(old: History | None, weeks: Weeks, first: date) -> History:
    """`weeks`, counted from `first`, with what the owner has said of the old ones."""
    history = history_of(weeks, first)
    if old is None:
        return history
    offset = round((old.first - history.first) / WEEK)
    return history.replace(sold_out=[offset + n for n in old.sold_out], rulings=old.rulings)
