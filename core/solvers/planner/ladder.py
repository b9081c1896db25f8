"""A ladder of stock levels for each week, from nothing to full shelves, and what each rung risks.

Units are ranked by their expected takings for each unit of cash, and a rung holds all units down to some
rank. So one number, the rung, says what to buy of every product. The risks here are rough. They only steer
the rule, whose figures always come from simulation.
"""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from ...model import Floats, Numbers
from .terms import Terms
from .trade import Trade

_SCORES = np.arange(-3.3, 4.3, 0.075)
"""Standard normal scores at which each law is tabulated. Column 0 of a table is an empty shelf."""
_LEAN, _USEFUL = (1 + int(np.searchsorted(_SCORES, score)) for score in (0.7, 2.5))
_CASH_STEPS, _WEALTH_STEPS, _DRAWS = 768, 120, 3000
_KINDS = np.searchsorted(_SCORES, (-2.6, -1.75, -0.9, 0, 0.9, 1.9))
_KIND_CHANCES = np.array([0.015, 0.078, 0.233, 0.348, 0.245, 0.081])
"""Of six kinds of week, from dire to good. Extra stock pays in a good one, and is a burden in a poor one."""


class Ranking(NamedTuple):
    margin: float = 1.0
    """How much a high mark-up moves a product up the list."""
    steadiness: float = 0.0
    """How much steady demand does, since its service is cheap."""
    freshness: float = 0.0
    """How far past their most profitable level goods that spoil may go. Their waste never comes back as cash."""


class Risk(NamedTuple):
    """A table by money in hand and by rung."""

    first: float
    step: float
    table: Numbers

    def at(self, money: Floats) -> Numbers:
        row = np.clip((money - self.first) // self.step, 0, len(self.table) - 1)
        return self.table.take(row.astype(np.intp), axis=0)


@dataclass(frozen=True, eq=False)
class Rungs:
    levels: Floats
    """(rungs, products), for the week in which each product's order arrives."""
    service: Floats
    lean: Floats
    """Profit less the cost of what is carried over, as a share of all weeks' takings."""
    lasts: Risk
    """The chance of getting through this week."""
    ahead: Floats
    """(kinds of week, rungs, later weeks): expected cash, over today's wealth."""


class Tables:
    """For each week of ordering, (products, scores): levels, and what they would sell."""

    def __init__(self, terms: Terms, trade: Trade) -> None:
        from scipy.special import ndtr

        self.terms, self.books, self.drift = terms, terms.books, trade.drift
        self.mean, self.spread, pull = trade.moments()
        self.chances = np.diff(ndtr(np.r_[-np.inf, (_SCORES[1:] + _SCORES[:-1]) / 2, np.inf]))
        laws = {law: law.quantiles(ndtr(_SCORES)) for law in {law for week in trade.laws for law in week}}
        enough = {law: law.cdf(np.r_[0, levels]) for law, levels in laws.items()}
        self.demand = np.array([[laws[law] for law in week] for week in trade.laws], dtype=np.float32)
        self.enough = np.array([[enough[law] for law in week] for week in trade.laws], dtype=np.float32)
        self.normal = np.r_[0, ndtr(_SCORES)]
        # A few products do not average out, so this week's risk is then taken from joint draws.
        few = 1 < len(terms.lead) <= 4
        self.draws = trade.sample(_DRAWS, np.random.default_rng(0)).demand.astype(float) if few else None
        # How far each product moves with the whole shop's takings.
        swing = self.spread * self.books.price
        with_all = swing * (1 - pull**2) + pull * (swing * pull).sum(axis=1, keepdims=True)
        self.takings_sd = np.sqrt((swing * with_all).sum(axis=1))
        self.with_takings = with_all / np.maximum(self.takings_sd, 1e-9)[:, None]

    @property
    def nbytes(self) -> int:
        return sum(getattr(table, "nbytes", 0) for table in vars(self).values())

    def ordered_in(self, week: int) -> tuple[Floats, Floats, Floats]:
        """Levels, expected sales and the chance of sufficing. Nothing is ordered that would come too late."""
        terms, each = self.terms, np.arange(len(self.terms.lead))
        arrives = np.minimum(week + terms.lead, terms.weeks - 1)
        mean, own = self.mean[arrives, each, None], self.spread[arrives, each, None]
        weeks = np.arange(terms.weeks)[:, None]
        waiting = (self.spread**2 * ((weeks >= week) & (weeks < arrives))).sum(axis=0) * self.books.keeps
        # What is left on arrival is uncertain too, so a lead time widens the law.
        extra = np.sqrt(own**2 + waiting[:, None]) - own
        levels = np.rint(np.maximum(self.demand[arrives, each] + extra * _SCORES, 0)) * (mean > 0)
        above = np.cumsum((levels * self.chances)[:, ::-1], axis=1)[:, ::-1]
        short = above - levels * np.cumsum(self.chances[::-1])[::-1]
        levels, sold = (
            np.pad(table, ((0, 0), (1, 0))) for table in (levels, np.clip(mean - short, 0, levels))
        )
        in_time = (week + terms.lead < terms.weeks)[:, None]
        return levels * in_time, sold * in_time, np.where(extra > 0, self.normal, self.enough[arrives, each])

    @cached_property
    def usual(self) -> tuple[Floats, Floats, Floats]:
        """(weeks, products): the level, sales and leftovers of a lean plan, by the week of selling."""
        column = np.where(
            self.books.keeps, _LEAN, np.searchsorted(self.normal, 1 - self.books.cost / self.books.price)
        )
        level = self.demand[:, np.arange(len(column)), np.clip(column - 1, 0, len(_SCORES) - 1)]
        sold = np.minimum(self.demand, level[..., None]) @ self.chances
        return level.astype(float), sold, level - sold

    @cached_property
    def useful(self) -> Floats:
        """(weeks, products): stock beyond this will not turn into cash soon, so it does not count as wealth."""
        pipeline = self.mean.mean(axis=0) * self.terms.lead + self.books.smallest_order - 1
        return np.asarray(self.demand[..., _USEFUL] + pipeline)

    def doubt(self, week: int) -> Floats:
        """The standard deviation of cash at the end of each later week, once this week is known."""
        books = self.books
        kept = 1 - self.mean @ (books.cost * books.keeps) / np.maximum(self.mean @ books.price, 1e-9)
        past = np.cumsum(np.r_[0, (self.takings_sd * kept)[week + 1 : -1] ** 2])
        # Stock that is left over is cash tied up, until the last week's is sold off.
        takings = self.takings_sd[week + 1 :]
        steps = np.arange(1, self.terms.weeks - week)
        drift = self.drift * (self.mean @ (books.price - books.cost)).mean() * np.sqrt(steps**3 / 3)
        return np.asarray(np.maximum(np.sqrt(past + takings**2 + drift**2), 0.3))

    def rungs(self, week: int, ranking: Ranking) -> Rungs:
        books, columns = self.books, self._columns(ranking)
        levels, sold, enough = (table[np.arange(len(books.cost)), columns] for table in self.ordered_in(week))
        new = np.r_[True, (np.diff(levels, axis=0) != 0).any(axis=1)]
        levels, sold, enough = levels[new], sold[new], enough[new]
        lean = sold @ (books.price - books.cost) - (levels - sold) @ (books.cost * (1 - books.keeps / 2))
        lean /= max((self.mean @ (books.price - books.cost)).sum(), 1)
        return Rungs(
            levels,
            enough @ self.terms.weight,
            lean,
            self._lasts(week, levels),
            self._ahead(week, levels, sold),
        )

    def later(self, week: int, rungs: Rungs, gloom: float, factor: float) -> Risk:
        """By wealth, the chance of getting through the tightest of the later weeks."""
        from scipy.special import ndtr

        doubt = self.doubt(week)
        ahead, doubt = rungs.ahead - gloom * doubt, doubt * factor
        low, high = (-ahead - 3 * doubt).max(axis=-1).min(), (4.5 * doubt - ahead).max()
        wealth, step = np.linspace(low, high, _WEALTH_STEPS, retstep=True)
        tightest = reduce(
            np.minimum, ((wealth[:, None] + ahead[:, None, :, n]) / sd for n, sd in enumerate(doubt))
        )
        return Risk(low - step / 2, float(step), np.tensordot(_KIND_CHANCES, ndtr(tightest), 1))

    def _columns(self, ranking: Ranking) -> Numbers:
        """(rungs, products): each rung's column in the tables."""
        books, mean = self.books, self.mean.mean(axis=0)
        worth = (books.price / books.cost) ** ranking.margin
        steady = np.log(np.clip((mean + 0.1) / (self.spread.mean(axis=0) + 0.1), 0.3, 10))
        depth = np.exp(ranking.steadiness * (steady - steady.mean()))
        ranks = np.r_[np.geomspace(worth.max(), worth.min(), 10), worth.min() * (1 - self.normal[12::2])]
        tail = np.minimum(ranks[:, None] / worth, 1) ** (depth / depth.min())
        least = books.cost / books.price * np.minimum(np.exp(-steady - ranking.freshness), 1)
        tail = np.maximum(tail, least * (1 - books.keeps))
        return np.asarray(np.minimum(np.searchsorted(self.normal, 1 - tail - 1e-9), len(_SCORES)))

    def _lasts(self, week: int, levels: Floats) -> Risk:
        """By cash plus the cost of usable stock. A poor week is one in which all products are down together."""
        books, terms, mean = self.books, self.terms, self.mean[week, :, None]
        last, now = week == terms.weeks - 1, terms.lead == 0
        asked, chances = mean + self.with_takings[week, :, None] * (self.demand[week] - mean), self.chances
        if self.draws is not None:
            asked, chances = self.draws[week].T, np.full(_DRAWS, 1 / _DRAWS)
        salvage = books.salvage * books.keeps * last
        takings = np.array(
            [(books.price - salvage)[now] @ np.minimum(asked[now], row[now, None]) for row in levels]
        )
        takings += books.price[~now] @ (np.minimum(asked, self.usual[0][week, :, None]) - mean)[~now]
        spend = (levels + (levels > 0) * (books.smallest_order - 1) / 2) @ (
            books.cost if last else terms.cost_now
        )
        needed = np.ceil((spend - levels @ (salvage * now) + books.overhead[week])[:, None] - takings - 1e-6)
        first, step = needed.min() - 1, np.ceil((np.ptp(needed) + 1) / _CASH_STEPS)
        cells = (np.ceil((needed - first) / step) * len(levels) + np.arange(len(levels))[:, None]).astype(
            np.intp
        )
        rows = int(cells.max()) // len(levels) + 1
        table = np.bincount(cells.ravel(), np.tile(chances, len(levels)), rows * len(levels))
        return Risk(first, step, np.cumsum(table.reshape(rows, -1), axis=0))

    def _ahead(self, week: int, levels: Floats, sold: Floats) -> Floats:
        """With lean orders from next week on, cash is wealth plus profit, less what the stock ties up."""
        books, terms, (usual_level, usual_sold, usual_left) = self.books, self.terms, self.usual
        weeks, each, margin = terms.weeks, np.arange(len(books.cost)), books.price - books.cost
        waste, later = books.cost * (1 - books.keeps), np.arange(week + 1, weeks)[:, None]
        holding = (books.cost - books.salvage * (later == weeks - 1)) * books.keeps
        profit = np.cumsum((usual_sold @ margin - usual_left @ waste - books.overhead)[week:])[1:]
        bought = np.cumsum(np.pad(self.mean, ((1, 0), (0, 0))), axis=0)
        owed = terms.credit * (later < weeks - 1)
        paid_ahead = bought[np.clip(later + 1 + terms.lead - owed, 0, weeks), each] - bought[later + 1, each]
        tied = (
            (usual_left[week + 1 :] + (books.smallest_order - 1) / 2) * holding + paid_ahead * books.cost
        ).sum(axis=1)

        arrives = np.minimum(week + terms.lead, weeks - 1)
        in_time = week + terms.lead < weeks
        more, more_sold = (
            (levels - usual_level[arrives, each]) * in_time,
            (sold - usual_sold[arrives, each]) * in_time,
        )
        mean = self.mean[arrives, each]
        asked = mean + self.with_takings[arrives, each] * (self.demand[arrives, each][:, _KINDS].T - mean)
        luck = np.minimum(asked[:, None], np.where(in_time, levels, usual_level[arrives, each]))
        luck -= np.tensordot(_KIND_CHANCES, luck, 1)
        sold, more_sold = sold + luck, more_sold + luck
        more_left = more - more_sold
        surplus = np.maximum(levels - sold - usual_level[np.minimum(arrives + 1, weeks - 1), each], 0)
        change = (more_sold * margin - more_left * waste) @ (later >= arrives).T
        change -= more @ (books.cost * ((later < arrives).astype(int) - (later < week + owed))).T
        change -= (
            more_left @ (holding * (later == arrives)).T + surplus @ (holding * (later == arrives + 1)).T
        )
        return np.asarray(profit - tied + change)
