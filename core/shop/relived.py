"""The last weeks of real sales, lived again under three ways of ordering."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from ..advice import choose
from ..forecast import FIRST_TESTED
from ..model import Floats, InputError, Ints, Problem, Progress, books_of, part_of
from ..solvers import Search, play
from .past_sales import Past
from .to_forecast import demand_law

WAYS = ("Tideover's advice", "Survival alone", "Last month's average")

_MOST_WEEKS = 13


@dataclass(frozen=True)
class Replayed:
    way: str
    days: list[date]
    cash: list[float]
    stockouts: int
    missed: int
    """Units that were asked for and not sold."""
    failed: date | None


def replay(
    problem: Problem, past: Past, name: str, max_sacrifice: float, progress: Progress
) -> list[Replayed]:
    """Each way starts from `problem`'s cash, stock and overhead, and sees only the weeks before each order."""
    row = past.names.index(name)
    known = np.flatnonzero(~np.isnan(past.fitted.demand[row]))
    columns = known[FIRST_TESTED:][-min(problem.weeks, _MOST_WEEKS) :].tolist()
    if not columns:
        raise InputError("sales", f"a replay needs more than {FIRST_TESTED} full weeks; import more")
    asked = np.rint(past.fitted.demand[row, columns]).astype(np.int64)
    period = problem.replace(demand=asked.tolist(), overhead=problem.overhead[: len(columns)])

    def order(way: str, week: int, cash: float, stock: int) -> int:
        if way == WAYS[2]:
            short = round(past.sales[row, known[known < columns[week]][-4:]].mean()) - stock
            return period.order_covering(short)
        fitted = past.forecast_before(row, columns[week], len(columns) - week)
        mean, sd = fitted.mean[0].round(2).tolist(), fitted.sd[0].round(2).tolist()
        ahead = period.replace(
            cash=round(cash, 6),
            stock=stock,
            overhead=period.overhead[week:],
            demand=map(demand_law, mean, sd),
        )
        search = Search(
            ahead, progress=part_of(progress, WAYS.index(way) * len(columns) + week, 2 * len(columns))
        )
        return (
            search.baseline() if way == WAYS[1] else choose(search, period.service, max_sacrifice)[0]
        ).order

    def lived(way: str) -> Replayed:
        def rule(week: int, cash: Floats, stock: Ints) -> Ints:
            return np.array([order(way, week, float(cash[0]), int(stock[0]))])

        weeks, days = list(play(period, rule, asked[:, None])), [past.days(row)[column] for column in columns]
        missed = [int(week.demand[0] - week.sold[0]) for week in weeks]
        failed = next((day for day, week in zip(days, weeks, strict=True) if not week.solvent[0]), None)
        cash = [float(books_of(period).balance(week.cash[0])) for week in weeks]
        return Replayed(way, days, cash, sum(map(bool, missed)), sum(missed), failed)

    return [lived(way) for way in WAYS]
