"""What feasts do to trade, so that they can be taken out before the level is followed.

Each week around a feast is held against the weeks before its run-up. Of that ratio, only what stands clear of the
usual scatter is believed: first for the whole shop, then for each category, and then for each product.

    believed = excess * max(0, 1 - caution * scatter / excess^2)

So a product with little history takes its category's shape, and one with a shape of its own keeps it. Earlier years'
ratios, lined up by the feast's date, say what to expect. What passes even that is a season too, and lasts until the
feast's own day. So in the first year a run-up never becomes the level.

A share of a longer period never shows that a feast is kept. It gives the size of one that is known to be kept only if
that lasts two such periods, as Christmas lasts two months. Otherwise December would become January's level.

Two things are judged from the whole history, and not from earlier weeks alone: whether it shows a feast that the
country is not known to keep, and a feast on which it opens.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...basics import DAYS_A_WEEK, WEEKS_A_YEAR, Flags, Floats, Ints
from ..ahead.paths import GUESSED_SPREAD
from ..observed import Observed, PeriodDays, WeekKind
from .feasts import FEAST_NAMES, Feast, feasts_of

NO_FEAST = -1

_BASE_WEEKS, _LEAST_BASE_WEEKS, _SCATTER_WEEKS = 8, 3, 26
_WEEKS_AFTER = 6
_CAUTION = {"shop": 4.0, "category": 6.0, "product": 14.0}
_LEAST_SCATTER, _EVEN_SCATTER = 0.002, 0.05
"""In squared shares: the least that a ratio can have, and what is added to each product's in weighing them."""
_SEASONS_SHARE = 0.9
"""Of a surprise at a feast. The rest is left to the level."""
_DOUBTED_YEARS = 0.15
_YEAR_MEMORY = 0.7
_CARRIED_ON = 0.9
"""A surprise in the run-up fades by this power a week."""
_A_TRICKLE = 0.05
"""Added to every week's sales, so that goods which sell only at a feast have something to be a multiple of."""
_GROWTH = 1.5
_ONE_WEEKS_SAY = 1.5
_LEAST_LIFT, _MOST_SHARED = 0.1, 8
_SIGHTING = 0.35
"""The least rise that counts as a sign of a feast which the country is not known to keep."""
_A_CROWD = 3
_WORTH_NAMING = 0.2


class Season(NamedTuple):
    """One feast in one year. Weeks are columns, and may lie outside the history."""

    feast: Feast
    week: int
    """The one that holds its day."""
    weekday: int
    """Its day in that week, from 0."""

    @property
    def weeks(self) -> Ints:
        return np.arange(self.week - self.feast.run_up, self.week + self.feast.after + 1)

    @property
    def longest_period(self) -> int:
        """In days. A period of half its length is sure to lie wholly within it."""
        return len(self.weeks) * DAYS_A_WEEK // 2


@dataclass(frozen=True, eq=False)
class FeastLift:
    """Arrays are (products, weeks), past and to come. A lift is a factor on ordinary trade."""

    expected: Floats
    """From earlier years alone."""
    seen: Floats
    """The same, with what each past week added."""
    is_new: Flags
    """Where a feast has a week that no earlier year has shown."""
    feast: Ints
    """Which one moves a week most, as a place in `FEAST_NAMES`, or `NO_FEAST` if none does by much."""
    surprise: Floats
    """In the week before each, where that was in a run-up."""
    run_up_ends: Ints
    """(weeks): the week that such a surprise lasts until."""
    best_week: Floats
    """The most that was sold in any week before each."""

    def taken_out(self, sales: Floats) -> Floats:
        seen = self.seen[:, : sales.shape[1]]
        return np.where(
            (seen == 1) | (sales == 0), sales, np.maximum((sales + _A_TRICKLE) / seen - _A_TRICKLE, 0)
        )

    def put_in(self, ordinary: Floats, ahead: int, origins: Ints) -> Floats:
        """For `ahead` weeks after each of `origins`, as it looked before that week."""
        lasts = origins + ahead <= self.run_up_ends[origins]
        lift = self.expected[:, origins + ahead]
        lift[:, lasts] *= self.surprise[:, origins[lasts]] ** _CARRIED_ON ** (ahead + 1)
        # A stray sale out of season must not multiply the whole season.
        most = np.maximum(_MOST_SHARED * ordinary, _GROWTH * self.best_week[:, origins])
        return np.asarray(np.clip(ordinary * lift + _A_TRICKLE * (lift - 1), 0, most))


class _Ratios(NamedTuple):
    """(products, weeks): sales over those before a run-up, and NaN where either is not known."""

    during: Floats
    before: Floats
    """They show the usual scatter."""
    after: Floats
    chance: Floats
    """(products, 1): the least scatter that so few sales can have, with what shares hide."""


def feast_lift(observed: Observed, columns: int) -> FeastLift:
    """`columns` counts the past weeks and those that will be asked for."""
    shape = (len(observed.sales), columns)
    lift = FeastLift(
        expected=np.ones(shape),
        seen=np.ones(shape),
        is_new=np.zeros(shape, dtype=bool),
        feast=np.full(shape, NO_FEAST),
        surprise=np.ones(shape),
        run_up_ends=np.full(columns, -1),
        best_week=np.maximum.accumulate(np.pad(np.nan_to_num(observed.sales), ((0, 0), (1, 0))), axis=1),
    )
    sales = np.full(shape, np.nan)
    is_telling = np.isin(observed.ruled, (WeekKind.UNMARKED, WeekKind.YEARLY))
    is_telling &= ~observed.sold_out | (observed.sales > 0)
    sales[:, : observed.sales.shape[1]] = np.where(is_telling, observed.sales + _A_TRICKLE, np.nan)
    period_days = np.pad(observed.period_days, ((0, 0), (0, columns - observed.sales.shape[1])))

    feasts = feasts_of(observed.country) if observed.days else {}
    seasons = {feast: list(seasons_of(feast, observed, columns)) for feast in feasts}
    keeping = {
        feast: np.ones(shape[0], dtype=bool)
        if is_kept
        else _shown_by(seasons[feast], sales, period_days, observed.categories)
        for feast, is_kept in feasts.items()
    }
    earlier: dict[Feast, list[tuple[Season, _Ratios]]] = {feast: [] for feast in feasts}
    in_use = [season for feast in feasts if keeping[feast].any() for season in seasons[feast]]
    for season in sorted(in_use, key=lambda season: season.weeks[-1]):
        longest = season.longest_period if feasts[season.feast] else 0
        # Trade is high on both sides of Black Friday because Christmas is coming, and that is no new level.
        around = [other for other in in_use if season.weeks[-1] in other.weeks]
        span = min(other.weeks[0] for other in around), max(other.weeks[-1] for other in around)
        ratios = _ratios(season, sales / lift.seen, period_days, longest, span)
        expected, years = _expected(season, earlier[season.feast], observed.categories)
        surprise = _believed(ratios._replace(during=ratios.during / expected), observed.categories)
        is_unknown = np.isnan(_during(season, sales, period_days, longest))
        surprise = np.where(is_unknown, 1, 1 + _SEASONS_SHARE * (surprise - 1))
        keeps = keeping[season.feast][:, None]
        expected, surprise = np.where(keeps, expected, 1), np.where(keeps, surprise, 1)
        _note(lift, season, expected, surprise, keeps & (years == 0), FEAST_NAMES.index(season.feast.name))
        earlier[season.feast].append((season, _without_a_step(ratios, observed.categories)))
    return lift


def _note(
    lift: FeastLift, season: Season, expected: Floats, surprise: Floats, is_new: Flags, place: int
) -> None:
    columns = lift.seen.shape[1]
    inside = (season.weeks >= 0) & (season.weeks < columns)
    weeks, expected, surprise = season.weeks[inside], expected[:, inside], surprise[:, inside]
    so_far = np.maximum(np.abs(lift.seen[:, weeks] - 1), _WORTH_NAMING)
    lift.feast[:, weeks] = np.where(np.abs(expected * surprise - 1) > so_far, place, lift.feast[:, weeks])
    lift.expected[:, weeks] *= expected
    lift.seen[:, weeks] *= expected * surprise
    lift.is_new[:, weeks] |= is_new[:, inside]
    in_run_up = weeks < min(season.week, columns - 1)
    # One odd week is no run-up, so a surprise is carried on only as far as the week before bears it out.
    borne_out = np.hstack([np.ones_like(surprise[:, :1]), surprise[:, :-1]]) ** 2
    lasting = np.clip(
        surprise, np.minimum(borne_out, 1 / _ONE_WEEKS_SAY), np.maximum(borne_out, _ONE_WEEKS_SAY)
    )
    lift.surprise[:, weeks[in_run_up] + 1] *= lasting[:, in_run_up]
    # A feast early in its week leaves that week too few days of shopping.
    lift.run_up_ends[weeks[in_run_up] + 1] = season.week - (season.weekday < DAYS_A_WEEK // 2 - 1)


def seasons_of(feast: Feast, observed: Observed, columns: int) -> Iterator[Season]:
    """Old sales may have been moved up, so each week is looked up by its own date."""
    margin = feast.run_up + feast.after
    for first_column, first_day, last_column in observed.stretches(-margin, columns + margin):
        last_year = first_day.year + (last_column - first_column) // WEEKS_A_YEAR + 1
        for year in range(first_day.year, last_year + 1):
            for day in feast.dates(year):
                weeks, weekday = divmod((day - first_day).days, DAYS_A_WEEK)
                season = Season(feast, first_column + weeks, weekday)
                touches = season.weeks[-1] >= 0 and season.weeks[0] < columns
                if touches and first_column <= season.week < last_column:
                    yield season


def _in(weeks: Ints, sales: Floats | PeriodDays) -> Floats:
    inside = (weeks >= 0) & (weeks < sales.shape[1])
    return np.where(inside, sales[:, np.where(inside, weeks, 0)], np.nan)


def _during(season: Season, sales: Floats, period_days: PeriodDays, longest: int) -> Floats:
    """Its weeks' sales, without the shares of periods of more than `longest` days."""
    return np.where(_in(season.weeks, period_days) > longest, np.nan, _in(season.weeks, sales))


def _mean(figures: Floats, least: int = 1) -> Floats:
    """(rows, 1), of those that are known. NaN where fewer than `least` are."""
    count = (~np.isnan(figures)).sum(axis=1, keepdims=True)
    return np.where(count >= least, np.nansum(figures, axis=1, keepdims=True) / np.maximum(count, 1), np.nan)


def _ratios(
    season: Season,
    sales: Floats,
    period_days: PeriodDays,
    longest: int = 0,
    span: tuple[int, int] | None = None,
) -> _Ratios:
    """`span` has the first and last weeks that are no ordinary trade, where another feast overlaps this one."""
    first, last = span or season.weeks[[0, -1]]
    usual_weeks = np.arange(first - _SCATTER_WEEKS, first)
    after = _in(np.arange(last + 1, last + 1 + _WEEKS_AFTER), sales)
    if first < _LEAST_BASE_WEEKS:  # a history that opens on a feast has only the weeks after it to go by
        usual_weeks = np.arange(last + _SCATTER_WEEKS, last, -1)
    before = _in(usual_weeks, sales)
    # A product that sold next to nothing lately is measured against a longer stretch.
    recent, longer = _mean(before[:, -_BASE_WEEKS:], _LEAST_BASE_WEEKS), _mean(before, _LEAST_BASE_WEEKS)
    base = (_BASE_WEEKS * recent + 1) / (_BASE_WEEKS + 1 / longer)
    # Shares hide the usual scatter, and any real week would stand clear of theirs.
    hidden = GUESSED_SPREAD**2 * np.nan_to_num(_mean(np.sign(_in(usual_weeks, period_days))))
    during = _during(season, sales, period_days, longest)
    return _Ratios(during / base, before / base, _mean(after, _LEAST_BASE_WEEKS) / base, 1 / base + hidden)


def _believed(ratios: _Ratios, categories: Ints, years: Floats | float = 1) -> Floats:
    """The part of `ratios.during`, a mean of so many `years`, that is more than scatter."""
    during, before = ratios.during, ratios.before
    if np.isnan(during).all():  # a feast that lies ahead
        return np.ones(during.shape)
    scatter = np.fmax(_mean((before - _mean(before)) ** 2), ratios.chance)
    weight = np.nan_to_num(1 / (scatter + _EVEN_SCATTER))
    believed = np.ones(during.shape)
    levels = {"shop": np.zeros_like(categories), "category": categories}
    for level, groups in levels.items():
        members = (np.unique(groups)[:, None] == groups).astype(float)
        if level == "category" and len(members) == 1:
            continue
        usual = _across(members, before, weight)
        by_chance = (members @ np.nan_to_num(weight**2 * ratios.chance)) / np.maximum(
            members @ weight, 1e-9
        ) ** 2
        shared_scatter = np.fmax(_mean((usual - _mean(usual)) ** 2), by_chance)
        shared = members.T @ _clear_of(
            _across(members, np.minimum(during, _MOST_SHARED), weight),
            shared_scatter / years,
            _CAUTION[level],
        )
        believed, during = believed * shared, during / shared
    # One product's dip is more often an empty shelf than a feast.
    return np.asarray(believed * np.maximum(_clear_of(during, scatter / years, _CAUTION["product"]), 1))


def _across(members: Floats, ratios: Floats, weight: Floats) -> Floats:
    """(groups, weeks): the weighted mean of the members that are known."""
    total = members @ (weight * ~np.isnan(ratios))
    return np.where(total > 0, members @ (weight * np.nan_to_num(ratios)) / np.maximum(total, 1e-9), np.nan)


def _clear_of(ratios: Floats, scatter: Floats, caution: float) -> Floats:
    excess = np.nan_to_num(ratios - 1)
    doubt = caution * np.fmax(scatter, _LEAST_SCATTER) / np.maximum(excess**2, 1e-9)
    return np.asarray(np.maximum(1 + excess * np.maximum(1 - doubt, 0), _LEAST_LIFT))


def _without_a_step(ratios: _Ratios, categories: Ints) -> _Ratios:
    """A rise or a fall that stayed was a new level, and no part of the feast."""
    step = _believed(ratios._replace(during=ratios.after), categories)
    level = np.clip(ratios.during, np.minimum(step, 1), np.maximum(step, 1))
    return ratios._replace(during=ratios.during / level)


def _expected(
    season: Season, earlier: list[tuple[Season, _Ratios]], categories: Ints
) -> tuple[Floats, Floats]:
    """The lift in each of the season's weeks, and the years that it rests on: (products, weeks) and (weeks)."""
    if not earlier:
        return np.ones((len(categories), len(season.weeks))), np.zeros(len(season.weeks))
    lined_up = _lined_up(season, earlier)
    weights = _YEAR_MEMORY ** np.arange(len(earlier))[::-1, None, None] * ~np.isnan(lined_up)
    total = weights.sum(axis=0)
    mean = np.where(
        total > 0, (weights * np.nan_to_num(lined_up)).sum(axis=0) / np.maximum(total, 1e-9), np.nan
    )
    years = total.max(axis=0)
    _, latest = max(earlier, key=lambda each: (np.isfinite(each[1].during).any(), each[0].week))
    believed = _believed(latest._replace(during=mean), categories, np.maximum(years, 1))
    return 1 + (believed - 1) * years / (years + _DOUBTED_YEARS), years


def _lined_up(season: Season, earlier: list[tuple[Season, _Ratios]]) -> Floats:
    """(years, products, weeks): each earlier year's ratios, in the weeks that lie nearest to this year's.

    A feast on another weekday may have had its peak in either of two weeks. So an older year takes the one that
    agrees with the later years, and one sharp peak does not become two blunt ones.
    """
    places = np.arange(len(season.weeks))
    years: list[Floats] = []
    later_shape = np.zeros(len(places))
    for then, ratios in reversed(earlier):
        weeks_apart = (then.weekday - season.weekday) / DAYS_A_WEEK
        shifts = sorted(
            {math.floor(weeks_apart), math.ceil(weeks_apart)}, key=lambda shift: abs(shift - weeks_apart)
        )
        options = [_in(places + shift, ratios.during) for shift in shifts]
        shapes = np.nan_to_num([_mean(option.T)[:, 0] - 1 for option in options])
        best = int((shapes @ later_shape).argmax())
        years.insert(0, options[best])
        later_shape += shapes[best]
    return np.stack(years)


def _shown_by(seasons: list[Season], sales: Floats, period_days: PeriodDays, categories: Ints) -> Flags:
    """The products whose own sales show a feast: by following its date as that moved, or all together."""
    sightings = []
    for season in seasons:
        ratios = _ratios(season, sales, period_days)
        if np.isfinite(ratios.during[:, season.feast.run_up]).any():
            rise = _believed(_without_a_step(ratios, categories), categories)
            sightings.append((season.week, rise > 1 + _SIGHTING))
    moved = [
        (now & then).any(axis=1)
        for (last_time, then), (week, now) in pairwise(sightings)
        if week - last_time != WEEKS_A_YEAR
    ]
    shown = 2 * np.sum(moved, axis=0) > len(moved) if moved else np.zeros(len(sales), dtype=bool)
    if len(sightings) == 1 and seasons[0].feast.kept == "widely":
        shown |= sightings[0][1].sum(axis=0).max() >= max(_A_CROWD, len(sales) / 2)
    return np.asarray(shown)
