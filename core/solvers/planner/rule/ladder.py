"""The orders that one setting of the dials wants in one week, at each price of cash.

The prices form a ladder. On its first rung cash is free and the shop orders for profit alone. Then come the rungs
of today's cash, and those of each week that may be tight (pinches.py), each run by rising price.
"""

from typing import NamedTuple

import numpy as np

from ....basics import Ints, Numbers, cached_property, compact
from ....model import WEEKS_TO_CLEAR
from .buying import filled, in_packs, room_for, within_limits
from .dials import AS_IT_IS, FILLS, RULES_CHOICE, Dials
from .newsvendor import Arrival, Reorder
from .order_sizes import break_orders
from .outlook import Outlook, Position
from .pinches import Charge, today

FOR_PROFIT = 0
"""The rung on which cash has no price."""

_PRICES = np.array([0.08, 0.25, 0.55, 0.9, 1.5, 4, 20])
"""In times the shop's mark-up. Near 1 it stops paying to buy what arrives too late, so the steps are short there."""
_FINE_PRICES = np.geomspace(0.02, 60, 24)
"""For this week, whose order must not jump with a little more cash. It has one path, so they take little time."""
_MARGIN_FOR_A_FEE = 0.5
"""The most of an order's margin that its fee may take."""
_A_FEW = 2
"""In later weeks, finer steps pay only where a unit or two decides the week, and the level of trade is known."""

Rung = int | Ints
"""One for all paths, or one for each."""


class Points(NamedTuple):
    """(products, paths): reorder points, against the stock expected on arrival."""

    packs: Numbers
    """Packs are bought until the stock reaches this."""
    first: Numbers
    """Nothing is bought unless it is under this, which allows for the smallest order."""
    rung: Ints
    """(paths,): the last that had a say."""

    def on(self, paths: Ints) -> "Points":
        if len(paths) == len(self.rung):
            return self
        packs = self.packs.take(paths, axis=1)
        first = packs if self.first is self.packs else self.first.take(paths, axis=1)
        return Points(packs, first, self.rung[paths])

    def put(self, paths: Ints, other: "Points") -> None:
        self.packs[:, paths], self.rung[paths] = other.packs, other.rung
        if self.first is not self.packs:
            self.first[:, paths] = other.first


class Ladder:
    def __init__(self, outlook: Outlook, dials: Dials, week: int) -> None:
        self.outlook = outlook
        self.week = week
        self.arrival = outlook.arrival(week).with_fullness(dials.fullness)
        self.pinches = outlook.pinches(week)
        few = outlook.terms.products <= _A_FEW and not outlook.model.drift
        self.prices = outlook.markup * (_FINE_PRICES if few or week == 0 else _PRICES)
        self._eagerness = dials.eagerness
        self._short_orders = dials.short_orders if week == 0 else None

    @property
    def rungs_for_today(self) -> range:
        return self._run(0)

    def rungs_for(self, pinch: int) -> range:
        """`pinch` is a place among the week's."""
        return self._run(1 + pinch)

    def _run(self, place: int) -> range:
        first = 1 + place * len(self.prices)
        return range(first, first + len(self.prices))

    @cached_property
    def _unit_costs(self) -> tuple[Numbers, Numbers]:
        """(products, rungs): what a unit short costs, and a unit over."""
        prices = compact(self.prices)
        charges: list[Charge] = [today(self.outlook.terms), *(pinch.charge for pinch in self.pinches)]
        # A shop fails when trade is poor, so the tighter it is, the less it can count on a unit to sell.
        counted_on = prices / (1 + prices)
        free = np.zeros_like(self.arrival.margin)
        under = [each.returns * np.where(each.returns > 0, counted_on, prices) for each in charges]
        over = [each.tied * prices for each in charges]
        return self.arrival.margin + np.hstack([free, *under]), self.arrival.over + np.hstack([free, *over])

    @cached_property
    def reorder(self) -> Reorder:
        reorder = self.arrival.reorder(*self._unit_costs)
        if not self.outlook.terms.has_rounds:
            return reorder
        # The part of a long order that sells by the tight week helps it, however dear cash is.
        sure = self._by_rung([pinch.until_then * (pinch.charge.returns <= 0) for pinch in self.pinches])
        is_kept = self.arrival.may_order & (sure > reorder.level + reorder.pack_shift)
        return Reorder(
            reorder.risk,
            np.where(is_kept, sure, reorder.level),
            np.where(is_kept, compact(-self.arrival.pack / 2), reorder.pack_shift),
            np.where(is_kept, compact(-self.arrival.smallest_order / 2), reorder.first_shift),
        )

    def _by_rung(self, by_pinch: list[Numbers]) -> Numbers:
        """(products, rungs), from (products, 1) for each pinch. It is 0 on the first rung and on today's."""
        runs = np.repeat(np.hstack([np.zeros_like(by_pinch[0]), *by_pinch]), len(self.prices), axis=1)
        return np.hstack([runs[:, :1], runs])

    @cached_property
    def _price_on_rung(self) -> Numbers:
        return np.concatenate([[0], np.tile(self.prices, 1 + len(self.pinches))])

    @cached_property
    def _break_orders(self) -> Numbers:
        """(products with breaks, rungs)"""
        terms, (_, over) = self.outlook.terms, self._unit_costs
        is_paid_for = (over > self.arrival.over)[terms.breaks.products]
        return break_orders(terms, self.arrival, self.week, self._price_on_rung * is_paid_for)

    @cached_property
    def steps(self) -> list[Numbers]:
        """For each pinch, (rungs, 2, products): what a unit that a rung drops would have added to earnings and cash.

        Its chance of selling lies between those at which that rung and the one before it stop buying. The same cut
        is taken to be made in every order that is paid for by then.
        """
        arrival, steps = self.arrival, []
        for place, pinch in enumerate(self.pinches):
            risk = np.maximum.accumulate(self.reorder.risk[:, [FOR_PROFIT, *self.rungs_for(place)]], axis=1)
            sells = (risk[:, :-1] + risk[:, 1:]) / 2
            earnings = sells * arrival.margin - (1 - sells) * arrival.over
            cash = sells * pinch.charge.returns - (1 - sells) * pinch.charge.tied
            steps.append(np.stack([earnings.T, cash.T], axis=1) * pinch.orders_paid.T)
        return steps

    @cached_property
    def usual_shelf(self) -> Numbers:
        """(products, 1): on arrival, when cash is free."""
        in_every_order = self.arrival.for_an_empty_shelf * (1 + self.outlook.terms.lead[:, None])
        level = compact(np.minimum(_on(self.reorder.level, FOR_PROFIT), in_every_order))
        return np.asarray(level + (self.arrival.smallest_order - self.arrival.pack) / 2)

    def points(self, position: Position, rung: Rung, at_most: Points | None = None) -> Points:
        reorder = self.reorder
        level = _on(reorder.level, rung) * position.level_of_trade
        if not at_most:  # the points for profit, which cap those of every other rung
            np.minimum(
                level, position.left + self.arrival.for_an_empty_shelf * position.level_of_trade, out=level
            )
        packs = first = level + _on(reorder.pack_shift, rung)
        if at_most:
            np.minimum(packs, at_most.packs, out=packs)
        if self.arrival.has_least_orders:
            first = level + _on(reorder.first_shift, rung)
            if at_most:
                np.minimum(first, at_most.first, out=first)
        return Points(packs, first, np.full(len(position.cash), rung))

    def needed(self, position: Position, points: Points) -> Numbers:
        """In whole packs, with no regard to what a larger order would save."""
        orders = in_packs(self.arrival, points.packs - position.left)
        if self.arrival.has_least_orders:
            orders *= points.first > position.left
        return orders

    def up_to(self, position: Position, points: Points) -> Numbers:
        """The same, raised to a price break where that pays, and kept to the owner's limits."""
        orders, products = self.needed(position, points), self.outlook.terms.breaks.products
        if len(products):
            own, at_a_break = orders[products], _on(self._break_orders, points.rung)
            fits = at_a_break + position.left[products] <= self.arrival.most[products]
            orders[products] = np.maximum(own, at_a_break * ((own > 0) & fits))
        return within_limits(self.arrival, position.left, orders) if self.outlook.terms.has_limits else orders

    def wanted(self, position: Position, points: Points) -> Numbers:
        """The orders if the cash allowed them."""
        orders = self.up_to(position, points)
        if self.outlook.terms.minimums:
            self._meet_minimums(position, points, orders)
        return orders

    def opening_orders(self, rung: int) -> Numbers:
        """(products, 1), for the ladder of the first week."""
        position, _ = self.outlook.opening
        at_most = self.points(position, FOR_PROFIT)
        return self.wanted(position, self.points(position, rung, at_most))

    def _meet_minimums(self, position: Position, points: Points, orders: Numbers) -> None:
        """A small order is made up, or waits, or pays its fee as it is: whichever is best at this price of cash."""
        terms, carriage, own = self.outlook.terms, self.outlook.carriage, self._bound_arrival
        bound = terms.bound
        value = bound.value(orders[bound.products])
        is_short = (value > 0) & (value < carriage.fill_to)
        paths = np.flatnonzero(is_short.any(axis=0))
        if not paths.size:
            return
        as_wanted, point, left, level = (
            figures[bound.products].take(paths, axis=1)
            for figures in (orders, points.packs, position.left, position.level_of_trade)
        )
        under, over = (_on(costs[bound.products], points.rung[paths]) for costs in self._unit_costs)
        missed_by_waiting = own.missed(left, level)

        def gain_of(order: Numbers) -> Numbers:
            sold = missed_by_waiting - own.missed(left + order, level)
            gain = self._eagerness * under * sold - over * (order - sold)
            if np.isfinite(own.outlet).any():  # what is added to make up the order may never sell
                unsold = np.clip(left + order - own.outlet * level, 0, order - as_wanted * (order > 0))
                gain -= compact(terms.books.cost - terms.fetches)[bound.products, None] * unsold
            return np.asarray(bound.members @ gain)

        fill_to = carriage.within(position.cash[paths]) if terms.has_fees else carriage.fill_to
        made_up = filled(
            bound, fill_to, own, as_wanted, point - left, room_for(own, left) if terms.has_limits else np.inf
        )
        gain = gain_of(made_up)
        stands = ~is_short.take(paths, axis=1)
        if terms.has_fees:
            value, fee = value.take(paths, axis=1), bound.fee * (1 + self._price_on_rung[points.rung[paths]])
            # An order that cannot share its fee as widely as it should must still earn it.
            is_cut_short = (fill_to < carriage.fill_to) & (fill_to < bound.free_over)
            unearned = np.maximum(fee - _MARGIN_FOR_A_FEE * self.outlook.markup * fill_to, 0)
            gain = gain - is_cut_short * unearned
            left_unshared = unearned + (fee - unearned) * np.maximum(1 - value / np.maximum(fill_to, 1), 0)
            extra_cost = np.where(is_cut_short, left_unshared, carriage.extra_cost(value, fee))
            if not terms.trades_on:  # near the end there is no later order to save a fee on
                is_last = fill_to > carriage.purchases * (terms.weeks - self.week)
                extra_cost, gain = (
                    np.where(is_last, fee, extra_cost),
                    gain - is_last * fee * (fill_to < bound.free_over),
                )
            stands |= (value >= bound.minimum) & (gain_of(as_wanted) - extra_cost > np.maximum(gain, 0))
        is_filled = ~stands & (gain > 0)
        if self._short_orders is not None and self._short_orders.any():
            chosen = self._short_orders[[minimum.products[0] for minimum in terms.minimums], None]
            is_chosen = is_short & (chosen != RULES_CHOICE)
            is_filled = np.where(is_chosen, chosen == FILLS, is_filled)
            stands = np.where(is_chosen, (chosen == AS_IT_IS) & (value >= bound.minimum), stands)
        if (
            terms.has_limits
        ):  # an order that keeps up the owner's least never waits, if the minimum will soon sell
            keeps_a_least = bound.members @ ((own.least > 0) & (left < own.least)) > 0
            will_sell = bound.value(
                np.minimum(WEEKS_TO_CLEAR * own.mean / own.cover, own.outlet) * own.may_order
            )
            is_filled |= ~stands & keeps_a_least & (will_sell >= bound.minimum)
        orders[np.ix_(bound.products, paths)] = (
            made_up * is_filled[bound.supplier] + as_wanted * stands[bound.supplier]
        )

    @cached_property
    def _bound_arrival(self) -> Arrival:
        return self.arrival.of(self.outlook.terms.bound.products)


def _on(table: Numbers, rung: Rung) -> Numbers:
    return table[:, rung : rung + 1] if isinstance(rung, int) else table.take(rung, axis=1)
