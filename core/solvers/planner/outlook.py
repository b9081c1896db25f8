"""What the rule knows of a shop in advance, and what it reads from each week's shelves."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...forecast import DemandModel
from ...model import Floats, Ints, Numbers, compact
from .newsvendor import Arrival, arrival_of
from .paying import Due, Takings
from .pinches import Pinch, pinches_of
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
        if len(paths) == len(self.cash):
            return self
        return Position(*(figures.take(paths, axis=-1) for figures in self))


class Promised(NamedTuple):
    """(weeks from this one, paths): money that today's order cannot change."""

    takings: Numbers
    """Of the goods whose order has yet to arrive."""
    debts: Floats


@dataclass(frozen=True, eq=False)
class Outlook:
    terms: Terms
    model: DemandModel
    # A week is worked out when it is asked for, since a large shop is only asked for its first.
    _arrivals: dict[int, Arrival] = field(default_factory=dict, init=False, repr=False)
    _pinches: dict[int, list[Pinch]] = field(default_factory=dict, init=False, repr=False)

    def arrival(self, week: int) -> Arrival:
        if week not in self._arrivals:
            self._arrivals[week] = arrival_of(self.terms, self.model, week)
        return self._arrivals[week]

    def pinches(self, week: int) -> list[Pinch]:
        if week not in self._pinches:
            self._pinches[week] = pinches_of(self.terms, self.model, self.arrival(week), week)
        return self._pinches[week]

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
    def markup(self) -> float:
        """The average, by takings."""
        books = self.terms.books
        return float(self.importance @ (books.price / books.cost - 1))

    @cached_property
    def opening(self) -> tuple[Position, Promised]:
        usual_trade = np.ones((self.terms.products, 1), dtype=np.float32)
        return self.read(opening_shelves(self.terms, 1), usual_trade)

    def read(self, shelves: Shelves, level_of_trade: Numbers) -> tuple[Position, Promised]:
        """Each product is sold down at the pace expected, until today's order can arrive."""
        terms = self.terms
        stock = compact(shelves.stock)
        level_of_trade = np.broadcast_to(level_of_trade, stock.shape)
        left = stock.copy()
        takings = np.zeros((terms.lead.max(), len(shelves.cash)), dtype=np.float32)
        for delay, waiting in enumerate(terms.waiting):
            week = shelves.week + delay
            sold = compact(self.model.mean[min(week, terms.weeks - 1)] * waiting) * level_of_trade
            np.minimum(sold, left, out=sold)
            takings[delay] = compact(terms.books.price) @ sold
            left -= sold
            for products, fresh in shelves.fresh_by_life(week):
                left[products] = np.where(
                    waiting[products], np.minimum(left[products], fresh), left[products]
                )
            left += shelves.arrivals[week + 1] * waiting
        position = Position(stock, left, level_of_trade, shelves.spendable)
        return position, Promised(takings, shelves.owed[shelves.week :])

    def balance_at(self, pinch: Pinch, position: Position, promised: Promised, orders: Numbers) -> Floats:
        """What to expect with `orders` now, before paying for any later ones."""
        weeks = pinch.orders_until
        money_in = (
            promised.takings[:weeks].sum(axis=0)
            + pinch.takings @ position.level_of_trade
            + pinch.other_trade * self.level_of_shop(position)
        )
        money_out = pinch.bills + promised.debts[1:weeks].sum(axis=0) + pinch.cost_paid @ orders
        return np.asarray(position.cash + money_in - money_out)

    def level_of_shop(self, position: Position) -> Numbers:
        return np.asarray(compact(self.importance) @ position.level_of_trade)

    def chance_of_paying(self, week: int, position: Position, orders: Numbers) -> Numbers:
        """The chance that this week ends with its bills paid."""
        terms, books = self.terms, self.terms.books
        shelf = position.stock + compact(orders) * (terms.lead == 0)[:, None]
        needed = books.overhead[week] - position.cash
        if terms.trades_on or week < terms.weeks - 1:
            due = Due(needed + terms.cost_now @ orders, shelf, books.price, position.level_of_trade)
        else:  # all debts are settled, and the whole shelf fetches its salvage at least
            salvage = books.salvage * (terms.life > 1)
            needed = needed + books.cost @ orders - salvage @ shelf
            due = Due(needed, shelf, books.price - salvage, position.level_of_trade)
        return self.takings[week].chance_of_covering(due)
