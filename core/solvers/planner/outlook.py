"""What the rule knows of a shop in advance, and what it reads from each week's shelves."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...forecast import DemandModel
from ...model import Floats, Ints, Numbers
from .newsvendor import Arrival, arrival_of
from .paying import Due, Takings
from .terms import Terms
from .trading import Shelves, opening_shelves


class Position(NamedTuple):
    """What an order is worked out from. The last axis is the paths."""

    stock: Numbers
    left: Numbers
    """The stock expected when today's order arrives."""
    level_of_trade: Numbers
    cash: Floats
    """After this week's debts to suppliers."""

    def on(self, paths: Ints) -> "Position":
        return Position(*(figures.take(paths, axis=-1) for figures in self))


@dataclass(frozen=True, eq=False)
class Outlook:
    terms: Terms
    model: DemandModel
    _arrivals: dict[int, Arrival] = field(default_factory=dict, init=False, repr=False)

    def arrival(self, week: int) -> Arrival:
        if week not in self._arrivals:
            self._arrivals[week] = arrival_of(self.terms, self.model, week)
        return self._arrivals[week]

    @cached_property
    def takings(self) -> list[Takings]:
        return [Takings(self.model, week, float(other)) for week, other in enumerate(self.terms.other_trade)]

    @cached_property
    def weekly_margin(self) -> float:
        books = self.terms.books
        planned = (books.price - books.cost) @ self.model.mean.mean(axis=0)[:, 0]
        return max(float(planned + self.terms.other_trade.mean()), 1.0)

    @cached_property
    def importance(self) -> Floats:
        """Each product's weight in the service: its share of all expected takings."""
        takings = self.terms.books.price * self.model.mean.sum(axis=0)[:, 0]
        if not takings.any():
            return np.full(len(takings), 1 / len(takings))
        return np.asarray(takings / takings.sum())

    @cached_property
    def opening(self) -> Position:
        return self.position(
            opening_shelves(self.terms, 1), np.ones((self.terms.products, 1), dtype=np.float32)
        )

    def position(self, shelves: Shelves, level_of_trade: Numbers) -> Position:
        terms = self.terms
        left = shelves.stock
        for delay in range(terms.lead.max()):
            week = shelves.week + delay
            unsold = np.maximum(left - self.model.mean[min(week, terms.weeks - 1)] * level_of_trade, 0)
            fresh = shelves.fresh_after(week)
            if fresh is not None:
                unsold = np.minimum(unsold, fresh)
            left = np.where(terms.lead[:, None] > delay, unsold + shelves.arrivals[week + 1], left)
        level_of_trade = np.broadcast_to(level_of_trade, left.shape)
        return Position(
            shelves.stock.astype(np.float32), left.astype(np.float32), level_of_trade, shelves.spendable
        )

    def chance_of_paying(self, week: int, position: Position, orders: Floats) -> Numbers:
        """The chance that this week ends with its bills paid."""
        terms, books = self.terms, self.terms.books
        shelf = position.stock + orders.astype(np.float32) * (terms.lead == 0)[:, None]
        needed = books.overhead[week] - position.cash
        if terms.trades_on or week < terms.weeks - 1:
            due = Due(needed + terms.cost_now @ orders, shelf, books.price, position.level_of_trade)
        else:  # all debts are settled, and the whole shelf fetches its salvage at least
            salvage = books.salvage * (terms.life > 1)
            needed = needed + books.cost @ orders - salvage @ shelf
            due = Due(needed, shelf, books.price - salvage, position.level_of_trade)
        return self.takings[week].chance_of_covering(due)
