"""The ordering rule: a newsvendor level for each product, at the price of cash that the tightest week calls for.

Each week, on each path:

1. Work out the order for profit alone.
2. For each week that may be tight, the furthest first, work out the balance to expect with the order so far. If
   that week is at risk, step down its ladder of prices (ladder.py) to the rung with the highest

       merit = chance of getting through * (caution * a week's margin - the earnings given up)

   where the same price is taken to hold for each order until then. So profit is given up only for safety.
3. If today's cash does not cover the order, thin it by a price on today's cash until it does.

Ladders know the suppliers' terms (order_sizes.py), and invoices.py what an order then costs.

The rule sees only what the owner would: sales, sell-outs, stock, orders and cash.
"""

from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats, Ints, Numbers, cached_property
from ..market.invoices import paid_now
from ..market.trading import Shelves
from .buying import topped_up
from .dials import Dials
from .ladder import FOR_PROFIT, Ladder, Points
from .outlook import Outlook, Position, Promised
from .pinches import Pinch

_NEGLIGIBLE_RISK = 0.01
"""In weeks of margin. A risk that is worth less than this is not worth weighing leaner orders for."""
_SLIM_CHANCE = 1e-4
"""Added to every chance, so that a shop which cannot pay still orders for profit."""
_WORTH_DROPPING = 0.7
"""Paths that have found their rung are dropped once only this share is left, since dropping takes time too."""


class Decision(NamedTuple):
    orders: Numbers
    is_cut: Flags
    """(paths,): whether the cash did not cover what was wanted."""
    saved: Floats
    """(pinches, paths): what was held back for the sake of each."""


class _Strain(NamedTuple):
    """(paths,): the balance to expect in one tight week, and the scale of its logistic error."""

    balance: Floats
    scale: Numbers

    @property
    def chance(self) -> Floats:
        return logistic(self.balance / self.scale)


class _Trial(NamedTuple):
    """The paths that are weighing leaner orders."""

    position: Position
    points: Points
    orders: Numbers
    strain: _Strain

    def on(self, paths: Ints) -> "_Trial":
        strain = _Strain(self.strain.balance[paths], self.strain.scale[paths])
        return _Trial(self.position.on(paths), self.points.on(paths), self.orders.take(paths, axis=1), strain)


class ShopsRule:
    """One setting of the dials, in any week of one shop."""

    def __init__(self, outlook: Outlook, dials: Dials) -> None:
        self.outlook = outlook
        self.dials = dials
        self._ladders: dict[int, Ladder] = {}

    def ladder(self, week: int) -> Ladder:
        if week not in self._ladders:
            self._ladders[week] = Ladder(self.outlook, self.dials, week)
        return self._ladders[week]

    @cached_property
    def opening_decision(self) -> Decision:
        return self.choose(0, *self.outlook.opening, np.ones(1, dtype=bool))

    def first_orders(self) -> tuple[int, ...]:
        return tuple(int(units) for units in self.opening_decision.orders[:, 0])

    def saving_for(self) -> int | None:
        """The week for whose sake this week's order holds most back, if any."""
        saved = self.opening_decision.saved[:, 0]
        return self.ladder(0).pinches[saved.argmax()].week if saved.max() > 0 else None

    def choose(self, week: int, position: Position, promised: Promised, is_open: Flags) -> Decision:
        ladder = self.ladder(week)
        points = ladder.points(position, FOR_PROFIT)
        orders = ladder.wanted(position, points)
        saved = np.zeros((len(ladder.pinches), len(is_open)))
        for place, pinch in reversed(list(enumerate(ladder.pinches))):
            strain = _strain(ladder, pinch, position, promised, orders)
            at_risk = (1 - strain.chance) * self.dials.caution > _NEGLIGIBLE_RISK
            paths = np.flatnonzero(is_open & at_risk)
            if not paths.size:
                continue
            so_far = _Trial(position, points, orders, strain).on(paths)
            rung = self._best_rung(ladder, place, so_far)
            lean = np.flatnonzero(rung)
            if lean.size:
                so_far, paths = so_far.on(lean), paths[lean]
                leaner = ladder.points(so_far.position, rung[lean], so_far.points)
                orders[:, paths] = fewer = ladder.wanted(so_far.position, leaner)
                points.put(paths, leaner)
                saved[place, paths] = pinch.cost_paid @ (so_far.orders - fewer)
        is_cut = _thin_to_the_cash(ladder, position, points, orders, is_open)
        return Decision(orders, is_cut, saved)

    def _best_rung(self, ladder: Ladder, place: int, trial: _Trial) -> Ints:
        """Each path steps down for as long as a leaner order might have more merit."""
        pinch = ladder.pinches[place]
        is_counted = pinch.week == ladder.week and self.outlook.can_count(ladder.week)

        def chance_of(trial: _Trial) -> Numbers:
            if is_counted:
                return self.outlook.chance_of_paying(ladder.week, trial.position, trial.orders)
            return trial.strain.chance

        # Filling minimums is slow, so unless a unit or two decides the week, the price of cash settles that later.
        orders_at = ladder.wanted if is_counted else ladder.up_to
        trial = trial._replace(orders=orders_at(trial.position, trial.points))
        chance = chance_of(trial)
        at_stake = np.full(len(chance), self.dials.caution * self.outlook.weekly_margin)
        merit = best_merit = (chance + _SLIM_CHANCE) * at_stake
        best = np.full(len(chance), FOR_PROFIT)
        paths, is_searching = np.arange(len(chance)), np.ones(len(chance), dtype=bool)
        for rung, for_a_unit in zip(ladder.rungs_for(place), ladder.steps[place], strict=True):
            orders = orders_at(trial.position, ladder.points(trial.position, rung, trial.points))
            earnings, cash = for_a_unit @ (orders - trial.orders)
            trial = trial._replace(
                orders=orders, strain=_Strain(trial.strain.balance + cash, trial.strain.scale)
            )
            at_stake = at_stake + earnings
            before, merit = merit, (chance_of(trial) + _SLIM_CHANCE) * at_stake
            best[paths[is_searching & (merit > best_merit)]] = rung
            best_merit = np.maximum(best_merit, merit)

            # Further down the earnings only fall. So does a smooth merit that has begun to, unless its steps are fine.
            is_searching &= (at_stake > best_merit) & (is_counted | (ladder.week == 0) | (merit >= before))
            going_on = np.flatnonzero(is_searching)
            if not going_on.size:
                break
            if len(going_on) < _WORTH_DROPPING * len(paths):
                trial, is_searching = trial.on(going_on), is_searching[going_on]
                paths, at_stake, merit, best_merit = (
                    each[going_on] for each in (paths, at_stake, merit, best_merit)
                )
        return best


def _strain(ladder: Ladder, pinch: Pinch, position: Position, promised: Promised, orders: Numbers) -> _Strain:
    outlook = ladder.outlook
    balance = outlook.balance_at(pinch, position, promised, orders)
    if pinch.orders_until > 1:
        keeps = 1 - ladder.arrival.spoil_chance
        later_units = (pinch.later_units + keeps * ladder.usual_shelf) * position.level_of_trade
        later_units -= keeps * (position.left + orders)
        balance -= pinch.later_cost @ np.maximum(later_units, 0, out=later_units)
    return _Strain(balance, pinch.scale * outlook.level_of_shop(position))


def _thin_to_the_cash(
    ladder: Ladder, position: Position, points: Points, orders: Numbers, is_open: Flags
) -> Flags:
    """Cuts `orders`, and says where. A shortage thins every product's last units, and the change buys some back."""
    terms = ladder.outlook.terms
    is_cut = is_open & (paid_now(terms, orders) > np.maximum(position.cash, 0))
    short = np.flatnonzero(is_cut)
    if not short.size:
        return np.asarray(is_cut)
    position, points, wanted = position.on(short), points.on(short), orders.take(short, axis=1)
    cash = np.maximum(position.cash, 0)

    # Bisection. The rung before today's first is the one for profit, and the one after its last buys nothing.
    rungs = ladder.rungs_for_today
    too_dear, most = np.full(len(short), rungs[0] - 1), wanted
    fits, least = np.full(len(short), rungs[-1] + 1), wanted * terms.needs_no_cash[:, None]
    while (fits - too_dear > 1).any():
        middle = np.clip((too_dear + fits) // 2, rungs[0], rungs[-1])
        thinned = ladder.wanted(position, ladder.points(position, middle, points))
        does_fit = paid_now(terms, thinned) <= cash
        fits, least = np.where(does_fit, middle, fits), np.where(does_fit, thinned, least)
        too_dear, most = np.where(does_fit, too_dear, middle), np.where(does_fit, most, thinned)
    orders[:, short] = topped_up(terms, least, most, cash)
    return np.asarray(is_cut)


def logistic(scores: Floats) -> Floats:
    return np.asarray((1 + np.tanh(scores / 2)) / 2)


class Follower:
    """A `ShopRule`: an owner who follows the rule through one run of weeks, and learns from sales."""

    def __init__(self, rule: ShopsRule, first_orders: Floats | None = None) -> None:
        self.rule = rule
        self.first_orders = first_orders
        self._level_of_trade = rule.outlook.opening[0].level_of_trade

    def __call__(self, shelves: Shelves) -> Numbers:
        outlook, week, seen = self.rule.outlook, shelves.week, shelves.last_week
        if seen is None:  # every path starts alike, so one stands for all
            return (
                self.rule.opening_decision.orders if self.first_orders is None else self.first_orders[:, None]
            )
        self._level_of_trade = outlook.model.learn(week - 1, self._level_of_trade, seen.sold, seen.sold_out)
        return self.rule.choose(week, *outlook.read(shelves, self._level_of_trade), shelves.is_open).orders
