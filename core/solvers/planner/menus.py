"""A few orders for each product around the rule's, and what each would do on every sampled path.

With each path's prices of cash held as in the rule's own run, products do not affect each other. So one
simulation for each place on the menu serves all products at once. A shop of one product has no others
to keep apart, so its entries follow the rule itself.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...forecast import Paths
from ...model import Flags, Floats, Ints, Numbers
from .buying import in_packs
from .miniature import Miniature
from .outlook import Outlook
from .rule import FOR_PROFIT, Dials, Follower, Ladder
from .scoring import CARRYING
from .trading import Shelves, ShopRule, trade_weeks

RULES_OWN = 0
"""The place on every menu of the rule's own order."""

_STEPS = (-1, 1, -3, 3)
_STEP_IN_SPREADS = 0.2
_MOST_MENUS = 24
_TINY = 1e-9
_AMPLE_CASH = 2**50
"""Lent to a menu's run, so that one product's entry cannot close the shop and stop the others' orders."""


@dataclass(frozen=True)
class Menus:
    products: Ints
    """Those that have a menu. The others get the rule's order."""
    rules_order: Floats
    """For every product."""
    orders: Floats
    """(places, menus)"""
    earned: Floats
    """(places, menus): the mean gain over the rule's order, in margin less waste and carrying."""
    service: Floats
    """(places, menus): the same for the shop's service."""
    cash: Floats
    """(weeks, paths): the closing cash with the rule's order."""
    cash_change: Numbers
    """(places, menus, weeks, paths)"""
    rules_service: float


class _Effects(NamedTuple):
    earned: Floats
    served: Floats
    """These two have an entry for each product."""
    cash: Floats
    """(products, weeks, paths): each product's takings less its payments so far."""
    shop_cash: Floats


def menus_for(shop: Miniature, dials: Dials, whole_order: tuple[int, ...], paths: Paths) -> Menus:
    """`whole_order` is the rule's, for every product. `paths` are the miniature's."""
    ladder = Ladder(shop.outlook, dials)
    terms, importance = shop.outlook.terms, shop.outlook.importance
    rules_order = shop.of_all(whole_order)
    follower = Follower(ladder, rules_order)
    orders, products = _entries(ladder, rules_order, shop.stands_alone)
    own_run = _effects(ladder.outlook, follower, paths, products)

    def effects(first_orders: Floats) -> _Effects:
        if terms.products == 1:
            return _effects(ladder.outlook, Follower(ladder, first_orders), paths, products)
        ample = replace(terms, books=replace(terms.books, cash=terms.books.cash + _AMPLE_CASH))
        found = _effects(Outlook(ample, ladder.outlook.model), _held(follower, first_orders), paths, products)
        return found._replace(shop_cash=found.shop_cash - _AMPLE_CASH)

    own = own_run if terms.products == 1 else effects(rules_order)
    places = [own, *(effects(order) for order in orders[1:])]
    return Menus(
        products=shop.products[products],
        rules_order=np.array(whole_order, dtype=float),
        orders=orders[:, products],
        earned=np.array([place.earned - own.earned for place in places])[:, products],
        service=np.array([(place.served - own.served) * importance for place in places])[:, products],
        cash=own.shop_cash,
        cash_change=np.array([place.cash - own.cash for place in places], dtype=np.float32),
        rules_service=float(own.served @ importance),
    )


def _entries(ladder: Ladder, rules_order: Floats, may_change: Flags) -> tuple[Floats, Ints]:
    """(places, products), and the products whose choice moves the most money. Only those get a menu."""
    terms, arrival = ladder.outlook.terms, ladder.outlook.arrival(0)
    sells = arrival.mean > 0
    step = np.maximum(np.rint(_STEP_IN_SPREADS * arrival.spread / arrival.pack), 1) * arrival.pack
    entries = [rules_order[:, None], np.zeros_like(step)]
    entries += [in_packs(arrival, rules_order[:, None] + steps * step) * sells for steps in _STEPS]
    if terms.minimums:  # where the rule waits for a supplier's minimum, the solver may choose to fill it
        entries.append(ladder.wanted(0, ladder.outlook.opening, FOR_PROFIT, never_wait=True))
    orders = np.column_stack(entries).T
    at_stake = terms.books.cost * orders.max(axis=0)
    most_first = np.argsort(-at_stake, kind="stable")
    products = np.sort(most_first[may_change[most_first]][:_MOST_MENUS])
    has_menu = np.isin(np.arange(terms.products), products)
    return np.where(has_menu, orders, rules_order), products


def _held(follower: Follower, first_orders: Floats) -> ShopRule:
    """The rule at the prices of cash and the levels of trade of its own run, whatever the cash is now."""
    ladder = follower.ladder

    def order(shelves: Shelves) -> Numbers:
        week = shelves.week
        if week == 0:
            return first_orders[:, None]
        position = ladder.outlook.position(shelves, follower.levels_of_trade[week])
        own = follower.decisions[week]
        orders = ladder.wanted(week, position, own.rung)
        return np.where(own.cut, np.minimum(orders, own.orders), orders)

    return order


def _effects(outlook: Outlook, rule: ShopRule, paths: Paths, products: Ints) -> _Effects:
    terms, books = outlook.terms, outlook.terms.books
    weeks, _, count = paths.demand.shape
    price, cost, salvage = (money[products, None] for money in (books.price, books.cost, books.salvage))
    flows = np.zeros((len(products), weeks + 1, count))
    paid_in = np.array([[terms.paid_in(week, terms.credit[n]) for n in products] for week in range(weeks)])
    earned = np.zeros(terms.products)
    served = np.ones((terms.products, count), dtype=bool)
    shop_cash = []
    for week, traded in enumerate(trade_weeks(terms, rule, paths)):
        flows[:, week] += price * traded.sold[products]
        flows[np.arange(len(products)), paid_in[week]] -= cost * traded.orders[products]
        lost = traded.spoilt.mean(axis=1) + CARRYING * traded.stock.mean(axis=1)
        earned += (books.price - books.cost) * traded.sold.mean(axis=1) - books.cost * lost
        served &= (traded.sold == traded.demand) | (week < terms.lead)[:, None]
        shop_cash.append(traded.cash)
    if terms.trades_on:
        earned -= books.cost * _still_to_carry(traded.stock, outlook.model.mean[-1]).mean(axis=1)
    else:
        flows[:, week] += salvage * traded.stock[products]
        earned -= (books.cost - books.salvage) * traded.stock.mean(axis=1)
    return _Effects(earned, served.mean(axis=1), flows[:, :weeks].cumsum(axis=1), np.array(shop_cash))


def _still_to_carry(stock: Floats, weekly_sales: Floats) -> Floats:
    """In units' costs. The nth unit left after the plan waits n / `weekly_sales` weeks, or is lost altogether."""
    worth_carrying = np.minimum(stock, weekly_sales / CARRYING)
    average_wait = worth_carrying / 2 / np.maximum(weekly_sales, _TINY)
    return np.asarray(CARRYING * average_wait * worth_carrying + stock - worth_carrying)
