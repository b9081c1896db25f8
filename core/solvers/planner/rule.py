"""The ordering rule: climb to the rung that best trades the risk of failing against service."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...model import Floats, Numbers
from .ladder import Ranking, Risk, Rungs, Tables
from .simulation import Shelves

_LEAN = 1e-3
_NEAR_ENOUGH = 0.3  # of a unit, which is not worth another pack
_FEW, _ALL = 10, slice(None)


class Dials(NamedTuple):
    """What the simulation tunes."""

    price: float = 1.0
    """On service, against survival."""
    ranking: Ranking = Ranking()
    reserve: float = 0.0
    """Cash held back from this week's risk, in standard deviations of takings."""
    gloom: float = 0.0
    """The same for later weeks."""
    doubt: float = 1.0
    """A factor on the spread of later weeks' cash."""
    early: float = 0.0
    """Tilts the price towards the first weeks."""
    closing: float = 0.0
    """Raises it in the last week."""
    eager: float = 0.5
    """An order over this share of the supplier's minimum, or of a week's sales, is topped up. Others wait."""
    ceiling: float = 1.0
    """A week's service counts only up to this."""
    shifts: tuple[float, ...] = ()
    """For a very small shop: for each week, a change to each product's level, and then to the reserve."""
    first: tuple[int, ...] | None = None
    """This week's order, once it is fixed."""


@dataclass(frozen=True, eq=False)
class ShopPlan:
    """A `ShopRule`."""

    tables: Tables
    ladder: list[Rungs]
    later: list[Risk]
    dials: Dials

    def starting_with(self, orders: tuple[int, ...]) -> "ShopPlan":
        return replace(self, dials=self.dials._replace(first=orders))

    def __call__(self, week: int, shelves: Shelves) -> Floats:
        if week > 0:
            return self.orders(week, shelves)
        # Every path starts alike, so one stands for all.
        first = self.dials.first or self.orders(0, self.opening())[0]
        return np.broadcast_to(np.asarray(first, dtype=float), shelves.stock.shape)

    def opening(self) -> Shelves:
        terms, books = self.tables.terms, self.tables.books
        coming = [*terms.arriving[1:], *np.zeros((int(terms.lead.max()), len(books.cost)))][
            : terms.lead.max()
        ]
        cash, stock = np.array([books.cash - terms.owed[0]]), (books.stock + terms.arriving[0])[None]
        return Shelves(cash, terms.owed[None, 1:].sum(axis=1), stock, coming, np.ones(1))

    def wanted(self, rung: int | None = None) -> Floats:
        """This week's order if the cash allowed it, at the rule's own rung or another."""
        opening = self.opening()
        left = self.left_on_arrival(0, opening)
        chosen = self.rung(0, opening, left) if rung is None else np.array([rung])
        return np.asarray(self.up_to(0, chosen, left, opening.trend)[0])

    def orders(self, week: int, shelves: Shelves) -> Floats:
        terms, left = self.tables.terms, self.left_on_arrival(week, shelves)
        rung, cash = self.rung(week, shelves, left), np.maximum(shelves.cash, 0)
        orders = self.up_to(week, rung, left, shelves.trend)
        if len(short := np.flatnonzero(orders @ terms.cost_now > cash)):
            orders[short] = self._within(
                week, rung[short], orders[short], left[short], shelves.trend[short], cash[short]
            )
        return orders

    def left_on_arrival(self, week: int, shelves: Shelves) -> Floats:
        """What each product should have on the shelf when today's order comes in."""
        terms, left = self.tables.terms, shelves.stock
        for delay, arriving in enumerate(shelves.coming[: terms.weeks - week - 1]):
            sold = self._trended(week, terms.mean[week + delay], shelves.trend)
            left = np.where(
                terms.lead > delay, np.maximum(left - sold, 0) * terms.books.keeps + arriving, left
            )
        return left

    def rung(self, week: int, shelves: Shelves, left: Floats) -> Numbers:
        tables, dials, rungs = self.tables, self.dials, self.ladder[week]
        terms, books, last = tables.terms, tables.books, week == tables.terms.weeks - 1
        usable = np.minimum(left, tables.useful[week]) * (week + terms.lead < terms.weeks)
        at_hand = shelves.cash + usable @ (books.cost if last else terms.cost_now)
        if shelves.coming:
            at_hand = at_hand + np.minimum(shelves.stock, terms.mean[week]) @ (books.price * (terms.lead > 0))
        reserve = dials.reserve + (self._shifts(week)[-1] if dials.shifts else 0)
        survival = rungs.lasts.at(at_hand - reserve * tables.takings_sd[week])
        if not last:
            held = np.minimum(sum(shelves.coming, shelves.stock), tables.useful[week]) @ books.cost
            better = (shelves.trend - 1) * (terms.mean[week:] @ (books.price - books.cost)).sum() / 2
            survival = survival * self.later[week].at(shelves.cash - shelves.debts + held + better)
        return np.asarray(np.argmax(self._merit(week, survival), axis=1))

    def carefree_rung(self) -> int:
        return int(np.argmax(self._merit(0, np.ones(1))))

    def _merit(self, week: int, survival: Numbers) -> Floats:
        """Service counts only for a shop that lasts. Among equals, the leaner rung wins."""
        dials, rungs, last = self.dials, self.ladder[week], len(self.ladder) - 1
        price = dials.price * np.exp(
            dials.early * (0.5 - week / max(last, 1)) + dials.closing * (week == last)
        )
        service = np.minimum(rungs.service, dials.ceiling)
        return np.asarray((survival + 1e-3) * (1 + price * service) + _LEAN * rungs.lean)

    def up_to(self, week: int, rung: Numbers, left: Floats, trend: Floats) -> Floats:
        """Whole packs that reach the rung, with each supplier's order at its minimum or put off."""
        terms, books = self.tables.terms, self.tables.books
        orders = self._packed(self._short_of(week, rung, left, trend) - _NEAR_ENOUGH)
        if terms.member.size:
            # A supplier's minimum is made up with what sells fastest and keeps.
            bound = np.flatnonzero(terms.minimum[terms.supplier])
            filler = (
                (terms.mean[week:].mean(axis=0) + 1e-6)
                * (books.keeps + 0.01)
                * (week + terms.lead < terms.weeks)
            )
            share = (filler / np.maximum(terms.values(filler[None])[0], 1e-12))[bound] * (1 + 1e-9)
            minimum, own, member = terms.minimum[terms.supplier[bound]], orders[:, bound], terms.member[bound]
            value = own @ (member * books.cost[bound, None]) @ member.T
            topped = self._packed(own + np.maximum(minimum - value, 0) * share, bound)
            weekly = terms.values(terms.mean[week][None])[0, bound]
            orders[:, bound] = topped * (value > self.dials.eager * np.minimum(minimum, weekly))
        return orders

    def _short_of(self, week: int, rung: Numbers, left: Floats, trend: Floats) -> Floats:
        levels = self.ladder[week].levels
        if self.dials.shifts:
            levels = np.maximum(levels + self._shifts(week)[:-1], 0) * (levels > 0)
        return np.asarray(self._trended(week, levels[rung], trend) - left)

    def _shifts(self, week: int) -> Floats:
        return np.asarray(np.reshape(self.dials.shifts, (len(self.ladder), -1))[week])

    def _trended(self, week: int, units: Floats, trend: Floats) -> Floats:
        if not self.tables.drift:
            return units
        uncertain = self.tables.spread[week] > 0
        return np.asarray(
            units * (trend[:, None] if uncertain.all() else np.where(uncertain, trend[:, None], 1))
        )

    def _packed(self, units: Floats, products: Numbers | slice = _ALL) -> Floats:
        pack, least = self.tables.books.pack[products], self.tables.books.smallest_order[products]
        packed = np.ceil(np.maximum(units, 0) / pack) * pack
        return np.asarray(np.maximum(packed, least * (packed > 0)) if (least > pack).any() else packed)

    def _within(
        self, week: int, rung: Numbers, wanted: Floats, left: Floats, trend: Floats, cash: Floats
    ) -> Floats:
        """The highest rung that the cash covers, and then as much more of `wanted` as is left over for."""
        terms, books, cost = self.tables.terms, self.tables.books, self.tables.terms.cost_now
        low, high, rounding = np.zeros_like(rung), rung, (books.pack - 1) / 2
        while (high - low > 1).any():  # by a quick estimate, which leaves out the suppliers' terms
            middle = (low + high) // 2
            covered = np.maximum(self._short_of(week, middle, left, trend) + rounding, 0) @ cost <= cash
            low, high = np.where(covered, middle, low), np.where(covered, high, middle)
        orders, drop = self.up_to(week, low, left, trend), 1
        while len(over := np.flatnonzero(orders @ cost > cash)):  # rung 0 is nothing, so this ends
            high[over], low[over], drop = low[over], np.maximum(low[over] - drop, 0), 2 * drop
            orders[over] = self.up_to(week, low[over], left[over], trend[over])
        for aim in (self.up_to(week, high, left, trend), wanted)[: 1 + (len(cost) < _FEW)]:
            aim = np.maximum(aim, orders)
            step = (aim - orders) * cost
            spare = np.maximum((cash - orders @ cost)[:, None] - np.cumsum(step, axis=1) + step, 0)
            more = np.minimum(aim, orders + np.floor(spare / (books.cost * books.pack)) * books.pack)
            more = np.where(terms.credit > 0, wanted, more * (more >= books.smallest_order))
            orders = np.where(terms.under_minimum(more), orders, more) if terms.member.size else more
        return np.asarray(orders)
