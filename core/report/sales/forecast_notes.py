"""What an owner should know about a forecast, and how it has fared."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from ...basics import WEEK, Floats, counted, first_few
from ...forecast import FEAST_NAMES, FIRST_TESTED, NO_FEAST, QUARTER, Backtest, Fit, WeekKind
from .shaded_days import named_feasts

RESTS_ON_SHARES = (
    "Your reports give totals for longer than a week and hide the busy and quiet weeks, so the forecast allows "
    "for wide swings until you have closed a few weeks."
)

_STALE_WEEKS, _YEAR_WEEKS = 8, 53
_WEEKS_NAMED = 4
_TOO_OFTEN = 0.1
_SET_ASIDE = {
    WeekKind.ONE_OFF: "Set aside as a one-off, and not expected again",
    WeekKind.YEARLY: "Set aside as part of the calendar, and expected again a year later",
    WeekKind.EVENT: "Set aside because one of your events fell in it",
    WeekKind.EMPTY: "Set aside because it sold nothing, as if you were shut or had none to sell",
    WeekKind.OFF_SEASON: "Out of season, as you said",
}


def staleness(last_sold: date, start: date) -> list[str]:
    if start - last_sold <= _STALE_WEEKS * WEEK:
        return []
    note = f"These sales end in {last_sold:%B %Y}, and trade may have changed since."
    if start - last_sold > _YEAR_WEEKS * WEEK:
        note += " Your shop uses them as if they were from the same weeks of the last year."
    return [note]


def caveats(product: Fit) -> list[str]:
    known = int(np.count_nonzero(~np.isnan(product.demand)))
    notes = []
    if rests_on_shares(product):
        notes.append(RESTS_ON_SHARES)
    elif known < QUARTER:
        weeks = counted(known, "weeks")
        notes.append(f"With only {weeks} of sales, the forecast is rough and its spread is kept wide.")
    if product.has_own_season.any():
        notes.append("It sells only in its season, so the forecast follows the same weeks of earlier years.")
    if product.unexplained.any():
        notes.append(
            f"It has sold nothing for {counted(int(product.unexplained.sum()), 'weeks')}, which is taken for a "
            "fall in demand. If it was out of stock or out of season, this forecast is too low."
        )
    return notes


def rests_on_shares(fitted: Fit) -> bool:
    """Whether shares of longer periods are most of the products' last quarters of known weeks."""
    if not fitted.period_days.any():
        return False
    is_share, known = fitted.is_share[:, ::-1], ~np.isnan(fitted.demand[:, ::-1])
    latest = known & (known.cumsum(axis=1, dtype=np.int16) <= QUARTER)
    return bool(2 * (is_share & latest).sum() > latest.sum())


def set_aside(product: Fit, sales: Floats, week_names: Sequence[str]) -> list[str]:
    """A sentence for each reason, with the latest weeks first."""
    notes = []
    for kind, words in _SET_ASIDE.items():
        weeks = np.flatnonzero(product.kinds[0] == kind)[::-1]
        named = [week_names[week] for week in weeks]
        if kind not in (WeekKind.EMPTY, WeekKind.OFF_SEASON):
            named = [f"{week_names[week]} ({sales[week]:,.0f} sold)" for week in weeks]
        if named:
            notes.append(f"{words}: {first_few(named, _WEEKS_NAMED)}.")
    return notes


def feasts_in_words(product: Fit, week_names: Sequence[str]) -> list[str]:
    """`week_names` are those of the past weeks, and then of the weeks ahead."""
    past, feasts, mean = product.demand.shape[1], named_feasts(product)[0], product.mean[0]
    ordinary = mean[feasts[past:] == NO_FEAST]
    usual = f" Other weeks should sell about {np.median(ordinary):,.0f}." if len(ordinary) else ""
    notes = []
    for place, name in enumerate(FEAST_NAMES):
        lately = [week for week in np.flatnonzero(feasts[:past] == place).tolist() if week >= past - QUARTER]
        ahead = np.flatnonzero(feasts[past:] == place).tolist()
        if lately:
            weeks = first_few([week_names[week] for week in reversed(lately)], _WEEKS_NAMED)
            notes.append(f"Put down to {name}, and not taken for a new level: {weeks}.{usual}")
            usual = ""  # once is enough
        if ahead:
            weeks = first_few(
                [f"{week_names[past + week]} ({mean[week]:,.0f})" for week in ahead], _WEEKS_NAMED
            )
            notes.append(f"Expected to be moved by {name}: {weeks}.")
    return notes


def record_in_words(record: Backtest) -> list[str]:
    if record.coverage_95 is None and record.weeks_spread:
        return ["The forecast can be tested once there are sales by the day or the week."]
    if record.coverage_95 is None:
        return [f"The forecast can be tested once there are {FIRST_TESTED + 1} full weeks of sales."]
    enough = round(record.coverage_95 * record.weeks_tested)
    weekly = (
        f"Stocking for a busy week, as forecast at the time, would have been enough in {enough:,} of "
        f"{counted(record.weeks_tested, 'past weeks')}. The aim is 95 in 100."
    )
    if record.quarters_under_5 is None or record.quarters_over_95 is None:
        needed = f"{FIRST_TESTED + QUARTER} weeks of sales"
        if record.weeks_spread:
            needed = "sales by the day or the week for a whole one"
        return [weekly, f"Whole quarters can be tested once there are {needed}."]
    poor = round(record.quarters_under_5 * record.quarters_tested)
    good = round(record.quarters_over_95 * record.quarters_tested)
    quarterly = (
        f"Sales were under the forecast's range in {poor:,} of {counted(record.quarters_tested, 'past quarters')}, "
        f"and over it in {good:,}. The aim is 5 in 100 for each, with a quarter starting every week."
    )
    if record.quarters_under_5 > _TOO_OFTEN:
        quarterly += " Trade has fallen away before, so take the slump figure seriously."
    return [weekly, quarterly]
