"""What the rule knows of a shop in advance, and what it reads from each week's shelves."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ....basics import Floats, Ints, Numbers, cached_property, compact
from ....forecast import DemandModel
from ..market.invoices import discounts, fees, paid_now, payments
from ..market.terms import KEEPS, Terms
from ..market.trading import Shelves, opening_shelves
from .newsvendor import Arrival, arrival_of
from .order_sizes import Carriage, carriage_of
from .paying import Due, Takings
from .pinches import Pinch, pinches_of

_NEAR = 4
"""In weeks. Few products come from further off, so those few are followed alone from there."""
_ALL = slice(None)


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
    takings_due: Floats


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

    def can_count(self, week: int) -> bool:
        """Whether `chance_of_paying` can be had for it."""
        is_plain = self.terms.bank.is_plain and (self.terms.price_in(week) > self.terms.books.salvage).all()
        return bool(is_plain) and self.takings[week].can_be_counted

    @cached_property
    def carriage(self) -> Carriage:
        return carriage_of(self.terms, self.model)

    @cached_property
    def weekly_margin(self) -> float:
        books = self.terms.books
        planned = (books.price - books.cost) @ (self.model.mean.mean(axis=0)[:, 0] * self.terms.reorder)
        return max(float(planned + self.terms.other_trade.mean()), 1.0)

    @cached_property
    def importance(self) -> Floats:
        """Each product's weight in the service: its share of all expected takings."""
        takings = self.terms.books.price * self.model.mean.sum(axis=0)[:, 0] * self.terms.reorder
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
        self._sell_down(shelves, range(min(len(takings), _NEAR)), _ALL, left, level_of_trade, takings)
        if len(takings) > _NEAR:
            far = np.flatnonzero(terms.lead > _NEAR)
            own = left[far]
            self._sell_down(shelves, range(_NEAR, len(takings)), far, own, level_of_trade[far], takings)
            left[far] = own
        position = Position(stock, left, level_of_trade, shelves.spendable)
        return position, Promised(takings, shelves.owed[shelves.week :], shelves.takings_due[shelves.week :])

    def _sell_down(
        self,
        shelves: Shelves,
        delays: range,
        rows: slice | Ints,
        left: Numbers,
        level: Numbers,
        takings: Numbers,
    ) -> None:
        """Changes `left`, which like `level` has only these `rows`, and fills in `takings`."""
        terms = self.terms
        expected, may_spoil = self.model.onward.mean, (terms.life[rows] < KEEPS).any()
        for delay in delays:
            week, waiting = shelves.week + delay, terms.waiting[delay, rows]
            sold = compact(expected[min(week, len(expected) - 1), rows] * waiting) * level
            np.minimum(sold, left, out=sold)
            takings[delay] = compact(terms.price_in(week)[rows]) @ sold
            left -= sold
            fresh = shelves.fresh_after(week) if may_spoil else None
            if fresh is not None:
                np.minimum(left, fresh[rows], out=left, where=waiting)
            left += shelves.arrivals[week + 1, rows] * waiting

    def balance_at(self, pinch: Pinch, position: Position, promised: Promised, orders: Numbers) -> Floats:
        """What to expect with `orders` now, before paying for any later ones."""
        weeks = pinch.orders_until
        money_in = (
            promised.takings[:weeks].sum(axis=0)
            + pinch.takings @ position.level_of_trade
            + pinch.other_trade * self.level_of_shop(position)
        )
        money_out = pinch.bills + promised.debts[1:weeks].sum(axis=0) + pinch.cost_paid @ orders
        balance = position.cash + money_in - money_out
        if len(self.terms.breaks.products):
            share_paid = (pinch.cost_paid / self.terms.books.cost)[self.terms.breaks.products]
            balance += share_paid @ discounts(self.terms, orders)[0]
        if self.terms.has_fees:
            balance -= fees(self.terms, orders).sum(axis=0)
        if not self.terms.bank.is_plain:
            balance += promised.takings_due[:weeks].sum(axis=0) - pinch.held_up * self.level_of_shop(position)
        if self.terms.has_rounds:  # until the next round, a shelf that empties stays empty
            missed = pinch.until_then * position.level_of_trade - position.left - orders
            balance -= pinch.lost_on_a_miss @ np.maximum(missed, 0)
        return np.asarray(balance)

    def level_of_shop(self, position: Position) -> Numbers:
        return np.asarray(compact(self.importance) @ position.level_of_trade)

    def chance_of_paying(self, week: int, position: Position, orders: Numbers) -> Numbers:
        """The chance that this week ends with its bills paid."""
        terms, books = self.terms, self.terms.books_in(week)
        shelf = position.stock + compact(orders) * (terms.lead == 0)[:, None]
        needed = books.overhead[week] - position.cash
        if terms.trades_on or week < terms.weeks - 1:
            due = Due(needed + paid_now(terms, orders), shelf, books.price, position.level_of_trade)
        else:  # all debts are settled, and the whole shelf fetches its salvage at least
            salvage = books.salvage * (terms.life > 1)
            needed = needed + sum(paid for _, paid in payments(terms, week, orders)) - salvage @ shelf
            due = Due(needed, shelf, books.price - salvage, position.level_of_trade)
        return self.takings[week].chance_of_covering(due)
