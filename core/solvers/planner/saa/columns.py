"""The SAA's columns: other ways to stock each product than the present one, and what each would change.

One run of the rule with every shelf fuller, and one with every shelf leaner, give each product's earnings, service
and cash on every path. A parabola through the three settings gives the steps between. The caution, the eagerness and
this week's short orders belong to the whole shop, and have runs of their own.

Lasting is the paper's count of paths, with the edge blurred, so that one path more or less moves no order:

    lasting = mean over the paths of logistic(lowest balance / blur)

A path that fails trades on with its shortfall lent, so its lowest balance says how near it came.

Earnings are those of the first quarter, and lasting is weighed as if the whole plan earned alike. So with ample cash,
a longer plan gets the same dials.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats, Ints, Numbers, checkpoint, compact
from ....forecast import QUARTER, Paths
from ..market.scoring import CARRYING, earnings
from ..market.terms import KEEPS
from ..market.trading import trade_weeks
from ..miniature import Miniature
from ..rule.dials import AS_IT_IS, FILLS, WAITS, Dials
from ..rule.shop_rule import Follower, ShopsRule, logistic

EARNED, LASTING, SHARE_SERVED, SERVICE = range(4)
"""The figures of a column. Earnings are in weeks of margin."""

STEPS = np.linspace(-1, 1, 17)
"""As shares of the reach."""

_BLUR = 0.07
"""In standard deviations of the balance, in the weeks that are tight."""
_NEAR_THE_EDGE = 0.2
"""The share of the paths that say which weeks those are."""
_WIDER_BLUR = 5
"""Products share the credit for lasting by their cash on more paths than decide it, which is less noisy."""
_OWN_WEIGHT = 0.6
"""Of a product's own figures, against its share of the shop's. It keeps luck from telling products apart."""
_MOST_ALONE = 16
_MOST_SUPPLIERS = 3
_SLOW = 2
"""A product that sells fewer packs than this in a month is a slow seller."""
_WEEKS_IN_A_MONTH = 4
_ROUNDING = 0.5
"""Of a tick. A balance of exactly nothing lasts."""
_TINY = 1e-9


class Run(NamedTuple):
    """One setting on the whole sample."""

    dials: Dials
    cash: Floats
    was_open: Flags
    earned: Floats
    """These three are (weeks, paths)."""
    orders: list[Numbers]
    sold: list[Numbers]
    lost: list[Numbers]
    """For each week, (products, paths). What is lost to waste and carrying is counted in units."""
    never_out: Floats
    """(products,): the chance."""

    @property
    def survival(self) -> float:
        return float((self.cash >= 0).all(axis=0).mean())


@dataclass(frozen=True)
class Columns:
    """What each step from the `centre` would add to each figure. The last axis is the figures."""

    centre: Dials
    reach: float
    fullness: Floats
    """(groups, steps, figures)"""
    caution: Floats
    eagerness: Floats
    """These two are (steps, figures)."""
    short_orders: list[tuple[Ints, Floats]]
    """Each is one supplier's order dealt with in another way: the dial, and its figures."""
    runs: dict[Dials, Floats]
    """The figures of the settings that were simulated."""


class Sample:
    """A shop, its paths, and the groups of products that are stocked alike."""

    def __init__(self, shop: Miniature, paths: Paths) -> None:
        self.shop = shop
        self.paths = paths
        self.count = paths.trade.shape[1]
        self.members = _groups(shop)
        self.is_seen: Flags = np.asarray(self.members.any(axis=0))
        self.earning_share = min(QUARTER / shop.outlook.terms.weeks, 1)
        """Of the plan's weeks, those whose earnings count."""
        self.shares: Floats = self.members @ shop.whole.importance

    def rule(self, dials: Dials) -> ShopsRule:
        return ShopsRule(self.shop.outlook, dials.among(self.shop.products))

    def run(self, dials: Dials) -> Run:
        checkpoint()
        terms = self.shop.outlook.terms
        cash, was_open, earned, orders, sold, lost = ([] for _ in range(6))
        served = np.ones((terms.products, self.count), dtype=bool)
        for week, traded in enumerate(
            trade_weeks(terms, Follower(self.rule(dials)), self.paths, borrowing=True)
        ):
            cash.append(traded.cash)
            was_open.append(traded.was_open)
            earned.append(earnings(terms, week, traded).earned)
            orders.append(traded.orders)
            sold.append(traded.sold)
            lost.append(traded.spoilt + CARRYING * traded.stock)
            served &= (traded.sold * traded.was_open == traded.demand) | (week < terms.first_arrival)[:, None]
        if not terms.trades_on:
            lost[-1] += compact(1 - terms.books.salvage / terms.books.cost)[:, None] * traded.stock
        return Run(
            dials,
            np.array(cash),
            np.array(was_open),
            np.array(earned),
            orders,
            sold,
            lost,
            served.mean(axis=1),
        )


class Around:
    """Other settings, held against one at the centre path for path. Weeks count while the centre's path is open."""

    def __init__(self, sample: Sample, centre: Run) -> None:
        self.sample = sample
        self.centre = centre
        outlook = sample.shop.outlook
        lowest, tightest = centre.cash.min(axis=0), centre.cash.argmin(axis=0)
        near_the_edge = np.argsort(np.abs(lowest), kind="stable")[: int(_NEAR_THE_EDGE * sample.count)]
        self._blur = max(_BLUR * float(centre.cash.std(axis=1)[tightest[near_the_edge]].mean()), _TINY)
        lowest = lowest + _ROUNDING
        lasts, widely = logistic(lowest / self._blur), logistic(lowest / self._blur / _WIDER_BLUR)
        slope, weights = (lasts * (1 - lasts)).mean() / self._blur, widely * (1 - widely)
        is_in_time = np.arange(outlook.terms.weeks + 1)[:, None] <= tightest
        # (weeks + 1, paths): what a tick that comes in then adds to lasting.
        self._worth_of_cash = compact(is_in_time * weights * slope / max(weights.sum(), _TINY))
        self._counted = compact(centre.was_open / sample.count)
        by_week = zip(sample.paths.demand, self._counted, strict=False)
        asked = sum(demand @ counted for demand, counted in by_week)
        self._asked = max(float((outlook.terms.books.price * outlook.terms.reorder) @ asked), _TINY)
        self._by_product, self._total = self._figures(centre)

    def gain(self, run: Run) -> Floats:
        """(figures,)"""
        return self._figures(run)[1] - self._total

    def columns(
        self, reach: float, *, with_eagerness: bool = False, with_short_orders: bool = False
    ) -> Columns:
        sample, centre = self.sample, self.centre.dials
        runs: dict[Dials, Floats] = {}
        by_group = []
        for step in (-reach, reach):
            dials = centre.moved(fuller=step * sample.is_seen)
            by_product, total = self._figures(sample.run(dials))
            runs[dials] = total - self._total
            own = _OWN_WEIGHT * sample.members[:, sample.shop.products] @ (by_product - self._by_product)
            # The rest is nobody's own: fees, and what the rule does with the cash that one product frees.
            rest = runs[dials] - own.sum(axis=0)
            by_group.append(own + np.outer(sample.shares / max(sample.shares.sum(), _TINY), rest))

        def gain_at(dials: Dials) -> Floats:
            runs[dials] = np.zeros_like(self._total) if dials == centre else self.gain(sample.run(dials))
            return runs[dials]

        keener = reach if with_eagerness and sample.shop.outlook.terms.minimums else 0
        caution = _parabola(gain_at(centre.moved(warier=-reach)), gain_at(centre.moved(warier=reach)))
        eagerness = _parabola(gain_at(centre.moved(keener=-keener)), gain_at(centre.moved(keener=keener)))
        short_orders = []
        if with_short_orders:
            centre, others = _short_orders(sample, centre)
            short_orders = [(dials.short_orders, gain_at(dials)) for dials in others]
        return Columns(centre, reach, _parabola(*by_group), caution, eagerness, short_orders, runs)

    def _figures(self, run: Run) -> tuple[Floats, Floats]:
        """(products, figures) as far as each product's own trade shows them, and (figures,) for the whole shop."""
        outlook = self.sample.shop.outlook
        terms, books = outlook.terms, outlook.terms.books
        sold, earned, cash = np.zeros((3, terms.products))
        for week, (counted, worth) in enumerate(zip(self._counted, self._worth_of_cash, strict=False)):
            price, units = terms.price_in(week), run.sold[week] @ counted
            sold += units * terms.reorder
            if week < QUARTER:
                earned += (
                    (price - books.cost) * units - books.cost * (run.lost[week] @ counted)
                ) / outlook.weekly_margin
            cash += price * (run.sold[week] @ worth) - terms.cost_now * (run.orders[week] @ worth)
            for wait, cost in terms.cost_later(week).items():
                cash -= cost * (run.orders[week] @ self._worth_of_cash[terms.paid_in(week, wait)])
        by_product = np.column_stack(
            [earned, cash, books.price * sold / self._asked, outlook.importance * run.never_out]
        )
        total = by_product.sum(axis=0)
        total[EARNED] = (run.earned * self._counted)[:QUARTER].sum() / outlook.weekly_margin
        total[LASTING] = logistic((run.cash.min(axis=0) + _ROUNDING) / self._blur).mean()
        by_product[:, LASTING] *= self.sample.earning_share
        total[LASTING] *= self.sample.earning_share
        return by_product, total


def _parabola(down: Floats, up: Floats) -> Floats:
    """(..., steps, figures): through `down` at the first step, nothing at the middle one, and `up` at the last."""
    slope, bend = ((up - down) / 2)[..., None, :], ((up + down) / 2)[..., None, :]
    return np.asarray(slope * STEPS[:, None] + bend * STEPS[:, None] ** 2)


def _short_orders(sample: Sample, centre: Dials) -> tuple[Dials, list[Dials]]:
    """The centre with the rule's choices for the largest suppliers spelt out, and each other choice that differs."""
    whole = sample.shop.whole.terms
    others: list[Dials] = []
    usual = sample.rule(centre).first_orders()
    for supplier in sorted(whole.minimums, key=lambda each: -max(each.value, each.fee))[:_MOST_SUPPLIERS]:
        ways = {
            sample.rule(dials).first_orders(): dials
            for dials in _ways(centre, supplier.products, whole.products)
        }
        if len(ways) > 1:
            # Where cash is short, spelling a choice out may move a unit or two.
            centre = ways.pop(min(ways, key=lambda orders: np.abs(np.subtract(orders, usual)).sum()))
            others += ways.values()
    return centre, others


def _ways(centre: Dials, products: Ints, count: int) -> Iterator[Dials]:
    for way in (AS_IT_IS, WAITS, FILLS):
        short_orders = np.broadcast_to(centre.short_orders, count).copy()
        short_orders[products] = way
        yield replace(centre, short_orders=short_orders)


def _groups(shop: Miniature) -> Flags:
    """(groups, products of the whole shop). The best sellers stand alone, and the others go by their kind.

    The plan cannot see all that an order earns if it is still selling afterwards, or if its season ends. Such a
    product is in no group, and keeps the rule's own fullness.
    """
    whole, terms = shop.whole, shop.whole.terms
    weekly_sales = whole.model.mean[:QUARTER].mean(axis=0)[:, 0]
    distance = np.ceil(np.log2(terms.lead + 1))
    is_slow = weekly_sales * _WEEKS_IN_A_MONTH < _SLOW * terms.books.smallest_order
    kinds = np.column_stack([distance, is_slow, terms.credit > 0, terms.life < KEEPS, terms.every > 1])
    groups = np.unique(kinds, axis=0, return_inverse=True)[1].ravel()
    may_stand_alone = shop.products[shop.stands_alone]
    best_sellers = may_stand_alone[
        np.argsort(-whole.importance[may_stand_alone], kind="stable")[:_MOST_ALONE]
    ]
    groups[best_sellers] = -1 - best_sellers
    is_seen = (terms.lead + whole.arrival(0).cover[:, 0] <= min(terms.weeks, QUARTER)) & ~terms.season_ends
    is_seen |= not terms.trades_on
    return np.asarray((np.unique(groups[is_seen])[:, None] == groups) & is_seen)
