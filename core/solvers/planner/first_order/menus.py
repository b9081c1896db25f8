"""A few orders around the rule's for every product, and what each would do on every sampled path.

The products with most money at stake get a menu each, in steps of whole packs. The others share one with their
group, whose entries are its orders at other prices of cash.

With each path's prices of cash held as in the rule's own run, products do not affect each other. So one
simulation for each place on the menu serves all menus at once. A shop of one product has no others
to keep apart, so its entries follow the rule itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats, Ints, Numbers, cached_property, compact
from ....forecast import Paths
from ..market.invoices import discounts, fees
from ..market.scoring import CARRYING
from ..market.terms import KEEPS, Terms
from ..market.trading import Shelves, ShopRule, trade_weeks
from ..miniature import Miniature
from ..rule.buying import in_packs
from ..rule.ladder import FOR_PROFIT, Ladder
from ..rule.outlook import Outlook
from ..rule.shop_rule import Follower, ShopsRule

RULES_OWN = 0
"""The place on every menu of the rule's own order."""

_STEPS = (-1, 1, -3, 3)
_STEP_IN_SPREADS = 0.2
_MOST_ALONE = 16
_BREAKS_WEIGHED = 3
_SLOW = 2
"""A product that sells fewer packs than this in a month is a slow seller."""
_WEEKS_IN_A_MONTH = 4
_TINY = 1e-9
_AMPLE_CASH = 2**50
"""Lent to a menu's run, so that one product's entry cannot close the shop and stop the others' orders."""


@dataclass(frozen=True)
class Menus:
    members: Flags
    """(menus, products): every product of the whole shop is on one menu."""
    orders: Floats
    """(places, products)"""
    profit: Floats
    """(places, menus): the mean gain over the rule's order, less its standard error."""
    earned: Floats
    """(places, menus): the same after carrying."""
    service: Floats
    """(places, menus): the mean gain in the shop's service."""
    cash: Floats
    """(weeks, paths): the closing cash with the rule's order."""
    cash_change: Numbers
    """(places, menus, weeks, paths)"""
    rules_service: float

    @cached_property
    def cash_range(self) -> tuple[Floats, Floats]:
        """(weeks, paths): the least and the most that any choice of entries leaves."""
        change = self.cash_change
        return self.cash + change.min(axis=0).sum(axis=0), self.cash + change.max(axis=0).sum(axis=0)

    def total(self, lines: Floats) -> Floats:
        """(places, menus), from (products, places)."""
        return np.asarray((self.members @ lines).T)


class _Effects(NamedTuple):
    profit: Numbers
    carrying: Numbers
    """These two are (menus, paths)."""
    service: Floats
    cash: Numbers
    """(menus, weeks, paths): each menu's takings less its payments so far."""
    shop_cash: Floats


def menus_for(shop: Miniature, rule: ShopsRule, whole_rule: ShopsRule, paths: Paths) -> Menus:
    """`rule` and `paths` are the miniature's."""
    outlook = shop.outlook
    orders, members = _entries(shop, whole_rule)
    first_orders, simulated = orders[:, shop.products], members[:, shop.products]
    follower = Follower(rule, first_orders[RULES_OWN])
    own_run = _effects(outlook, outlook.terms, follower, paths, simulated)

    def effects(first: Floats) -> _Effects:
        if outlook.terms.products == 1:
            return _effects(outlook, outlook.terms, Follower(rule, first), paths, simulated)
        books = outlook.terms.books
        ample = replace(outlook.terms, books=replace(books, cash=books.cash + _AMPLE_CASH))
        found = _effects(outlook, ample, _held(follower, first), paths, simulated)
        return found._replace(shop_cash=found.shop_cash - _AMPLE_CASH)

    own = own_run if outlook.terms.products == 1 else effects(first_orders[RULES_OWN])
    places = [
        own if np.array_equal(first, first_orders[RULES_OWN]) else effects(first) for first in first_orders
    ]
    profit = np.array([place.profit - own.profit for place in places])
    carrying = np.array([place.carrying - own.carrying for place in places])
    return Menus(
        members=members,
        orders=orders,
        profit=_sure_gain(profit),
        earned=_sure_gain(profit - carrying),
        service=np.array([place.service - own.service for place in places]),
        cash=own.shop_cash,
        cash_change=np.array([place.cash - own.cash for place in places]),
        rules_service=float(own.service.sum()),
    )


def _sure_gain(gains: Numbers) -> Floats:
    """Of many entries some gain by luck, and the solver would pick just those."""
    paths = gains.shape[-1]
    return np.asarray(gains.mean(axis=-1, dtype=float) - gains.std(axis=-1, dtype=float) / np.sqrt(paths))


def _entries(shop: Miniature, rule: ShopsRule) -> tuple[Floats, Flags]:
    """For the whole shop: the orders (places, products), and the menus' members."""
    ladder, decision = rule.ladder(0), rule.opening_decision
    terms, arrival = shop.whole.terms, ladder.arrival
    step = np.maximum(np.rint(_STEP_IN_SPREADS * arrival.spread / arrival.pack), 1) * arrival.pack
    alone = [in_packs(arrival, decision.orders + steps * step) * arrival.may_order for steps in _STEPS]
    together = [
        ladder.opening_orders(ladder.leaner(int(decision.points.rung[0]), -steps)) for steps in _STEPS
    ]
    for_all = [decision.orders, np.zeros_like(decision.orders)]
    if terms.minimums:  # where the rule waits for a supplier's minimum, the solver may choose to fill it
        for_all.append(ladder.opening_orders(FOR_PROFIT, never_wait=True))
    if terms.has_fees or len(terms.breaks.products):
        for_all += _sizes(ladder)

    at_stake = terms.books.cost * np.hstack([*for_all, *alone]).max(axis=1)
    may_stand_alone = shop.products[shop.stands_alone]
    largest = may_stand_alone[np.argsort(-at_stake[may_stand_alone], kind="stable")[:_MOST_ALONE]]
    is_alone = np.isin(np.arange(terms.products), largest)
    orders = np.hstack([*for_all, *np.where(is_alone[:, None], alone, together)]).T.astype(float)

    groups = np.where(is_alone, -1 - np.arange(terms.products), _groups(terms, arrival.mean[:, 0]))
    members = np.unique(groups)[:, None] == groups
    is_simulated = members[:, shop.products].any(axis=1) @ members
    # The plan cannot see all that an order earns if it is still selling afterwards, so the rule's stands.
    is_simulated &= (terms.lead + arrival.cover[:, 0] <= terms.weeks) | (not terms.trades_on)
    return np.where(is_simulated, orders, orders[RULES_OWN]), members


def _sizes(ladder: Ladder) -> list[Numbers]:
    """Just what is needed, and that raised to each of the next price breaks."""
    (position, _), breaks = ladder.outlook.opening, ladder.outlook.terms.breaks
    sizes = [ladder.needed(position, ladder.points(position, FOR_PROFIT))]
    for _ in range(min(len(breaks.units), _BREAKS_WEIGHED) if len(breaks.products) else 0):
        larger, own = sizes[-1].copy(), sizes[-1][breaks.products]
        next_break = np.where(breaks.orders > own, breaks.orders, breaks.orders[-1]).min(axis=0)
        larger[breaks.products] = np.maximum(own, next_break * (own > 0))
        sizes.append(larger)
    return sizes


def _groups(terms: Terms, weekly_sales: Numbers) -> Ints:
    """A number for each kind of product: by how far it comes, how fast it sells, its credit and whether it keeps."""
    distance = np.ceil(np.log2(terms.lead + 1))
    is_slow = weekly_sales * _WEEKS_IN_A_MONTH < _SLOW * terms.books.smallest_order
    kinds = np.column_stack([distance, is_slow, terms.credit > 0, terms.life < KEEPS, terms.every > 1])
    return np.asarray(np.unique(kinds, axis=0, return_inverse=True)[1].ravel())


def _held(follower: Follower, first_orders: Floats) -> ShopRule:
    """The rule at the prices of cash and the levels of trade of its own run, whatever the cash is now."""
    rule = follower.rule

    def order(shelves: Shelves) -> Numbers:
        week = shelves.week
        if week == 0:
            return first_orders[:, None]
        position, _ = rule.outlook.read(shelves, follower.levels_of_trade[week])
        own = follower.decisions[week]
        orders = rule.ladder(week).wanted(position, own.points)
        return np.minimum(orders, own.orders, out=orders, where=own.cut)

    return order


def _effects(outlook: Outlook, terms: Terms, rule: ShopRule, paths: Paths, members: Flags) -> _Effects:
    books = terms.books
    weeks, _, count = paths.demand.shape
    price, cost, salvage = (compact(members * money) for money in (books.price, books.cost, books.salvage))
    flows = np.zeros((weeks + 1, len(members), count), dtype=np.float32)
    sold, spoilt, held = np.zeros((3, terms.products, count), dtype=np.float32)
    served = np.ones((terms.products, count), dtype=bool)
    extras = np.zeros((len(members), count), dtype=np.float32)
    shop_cash = []
    for week, traded in enumerate(trade_weeks(terms, rule, paths)):
        takings = price @ traded.sold
        flows[week] += (1 - terms.bank.late_share) * takings
        if terms.bank.late_share:
            flows[terms.paid_in(week, terms.bank.late_weeks)] += terms.bank.late_share * takings
        for paid_in, amount in _payments(terms, week, traded.orders, members):
            flows[paid_in] -= amount
        if terms.has_fees and week:  # this week's are the solver's to weigh
            shared_fees = _shared_fees(terms, traded.orders, members)
            flows[week] -= shared_fees
            extras -= shared_fees
        extras += members[:, terms.breaks.products] @ traded.saved
        sold += traded.sold
        spoilt += traded.spoilt
        held += traded.stock
        served &= (traded.sold == traded.demand) | (week < terms.first_arrival)[:, None]
        shop_cash.append(traded.cash)
    profit = (price - cost) @ sold - cost @ spoilt + extras
    carrying = CARRYING * (cost @ held)
    if terms.trades_on:
        carrying += cost @ _still_to_carry(traded.stock, outlook.model.mean[-1])
    else:
        flows[week] += salvage @ traded.stock
        profit -= (cost - salvage) @ traded.stock
    service = members @ (outlook.importance * served.mean(axis=1))
    return _Effects(
        profit, carrying, service, flows[:weeks].cumsum(axis=0).swapaxes(0, 1), np.array(shop_cash)
    )


def _payments(terms: Terms, week: int, orders: Numbers, members: Flags) -> Iterator[tuple[int, Numbers]]:
    """Each week that pays for some of the goods, and how much for each menu and path."""
    with_breaks = members[:, terms.breaks.products]
    off, off_now = discounts(terms, orders)
    yield week, compact(members * terms.cost_now) @ orders - compact(with_breaks @ off_now)
    for wait, cost in terms.cost_later(week).items():
        waiting = with_breaks * (terms.wait[week, terms.breaks.products] == wait)
        yield terms.paid_in(week, wait), compact(members * cost) @ orders - compact(waiting @ (off - off_now))


def _shared_fees(terms: Terms, orders: Numbers, members: Flags) -> Numbers:
    """(menus, paths): each supplier's fee, shared among its lines by their value."""
    bound = terms.bound
    own = orders[bound.products]
    for_a_tick = fees(terms, orders) / np.maximum(bound.value(own), 1)
    return compact(members[:, bound.products] @ (for_a_tick[bound.supplier] * bound.cost * own))


def _still_to_carry(stock: Floats, weekly_sales: Floats) -> Floats:
    """In units' costs. The nth unit left after the plan waits n / `weekly_sales` weeks, or is lost altogether."""
    worth_carrying = np.minimum(stock, weekly_sales / CARRYING)
    average_wait = worth_carrying / 2 / np.maximum(weekly_sales, _TINY)
    return np.asarray(CARRYING * average_wait * worth_carrying + stock - worth_carrying)
