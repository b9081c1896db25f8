"""A large shop in miniature: a few hundred of its products, each standing for others like it.

Orders are always worked out for every product. Only the weeks ahead are simulated in miniature.

1. A product is picked with a chance in proportion to its risk: the money by which its week may surprise. So the
   riskiest are all picked and stand for themselves, and each of the others stands for 1 / chance products.
2. Those weights are raked, as in a survey, until the miniature's totals are the shop's: takings, margin, stock,
   this week's order, and the sales and waste to be lost.
3. A product's price, cost and salvage are multiplied by its weight. Its units, packs and demand stay its own.

The cash and the bills are the shop's own, and play no part in the choice.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...basics import Flags, Floats, Ints, cached_property
from .market.terms import KEEPS, Minimum, Terms
from .rule.dials import Dials
from .rule.ladder import FOR_PROFIT, Ladder
from .rule.newsvendor import expected_excess
from .rule.outlook import Outlook

_SIZE = (250, 400)
"""The fewest and the most products in a miniature. A shop with no more than the fewest is simulated whole."""
_ONE_IN = 12
_SKETCH_SIZE = 64
_ALWAYS_PICKED = 16
"""The riskiest, however even the range. Only a product that stands for itself is stocked by a choice of its own."""
_LASTING_SWING = 0.3
"""Of a product's mean: about how far its level drifts in a quarter."""
_RAKING_ROUNDS = 12
_LARGEST_STEP = 0.5
_RIDGE = 1e-5
_WEIGHT_STEPS = 1024
"""Weights are multiples of one over this, so that floating point still holds all money exactly."""
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class Miniature:
    whole: Outlook
    products: Ints
    """Places in the whole shop, rising."""
    weights: Floats

    @property
    def is_whole(self) -> bool:
        return len(self.products) == self.whole.terms.products

    @property
    def stands_alone(self) -> Flags:
        return np.asarray(self.weights == 1)

    @cached_property
    def outlook(self) -> Outlook:
        """What is simulated."""
        if self.is_whole:
            return self.whole
        return Outlook(self._terms(), self.whole.model.part(self.products, self.weights))

    def of_all(self, orders: tuple[int, ...]) -> Floats:
        """The miniature's own share of the whole shop's orders."""
        return np.array(orders, dtype=float)[self.products]

    def _terms(self) -> Terms:
        terms, picked = self.whole.terms, self.products
        books = replace(
            terms.books,
            stock=terms.books.stock[picked],
            price=terms.books.price[picked] * self.weights,
            cost=terms.books.cost[picked] * self.weights,
            salvage=terms.books.salvage[picked] * self.weights,
            pack=terms.books.pack[picked],
            smallest_order=terms.books.smallest_order[picked],
        )
        return replace(
            terms,
            books=books,
            lead=terms.lead[picked],
            cost_now=terms.cost_now[picked] * self.weights,
            wait=terms.wait[:, picked],
            every=terms.every[picked],
            first_round=terms.first_round[picked],
            breaks=terms.breaks.among(picked, self.weights),
            life=terms.life[picked],
            prices=terms.prices[:, picked] * self.weights,
            fetches=terms.fetches[picked] * self.weights,
            last_week=terms.last_week[picked],
            season_ends=terms.season_ends[picked],
            reorder=terms.reorder[picked],
            least=terms.least[picked],
            most=terms.most[picked],
            on_order=terms.on_order[:, picked],
            ordered_already=terms.ordered_already[picked],
            minimums=self._minimums(),
        )

    def _minimums(self) -> tuple[Minimum, ...]:
        """Each is as many weeks of its supplier's purchases as in the whole shop."""
        purchases = self.whole.terms.books.cost * self.whole.model.mean.mean(axis=0)[:, 0]
        weighted = purchases[self.products] * self.weights
        minimums = []
        for minimum in self.whole.terms.minimums:
            own = np.flatnonzero(np.isin(self.products, minimum.products))
            if weighted[own].any():
                share = weighted[own].sum() / purchases[minimum.products].sum()
                value, fee, free_over = np.rint(
                    np.array([minimum.value, minimum.fee, minimum.free_over]) * share
                )
                minimums.append(Minimum(value, own, fee, free_over, minimum.fee_is_paid_now))
        return tuple(minimums)


def size_for(products: int) -> int:
    return int(np.clip(products // _ONE_IN, *_SIZE))


def sketch_of(shop: Miniature) -> Miniature:
    """A smaller one still, for the SAA. The whole shop's luck decides that, so paths matter more."""
    if len(shop.products) <= _SKETCH_SIZE:
        return shop
    return _of_size(shop.whole, _SKETCH_SIZE)


def miniature_of(whole: Outlook, in_focus: Ints | None = None, like: Outlook | None = None) -> Miniature:
    """Products `in_focus` stand for themselves. The same are picked as for `like`, a shop with the same range."""
    return _of_size(whole, size_for(whole.terms.products), in_focus, like)


def _of_size(
    whole: Outlook, size: int, in_focus: Ints | None = None, like: Outlook | None = None
) -> Miniature:
    count = whole.terms.products
    if count <= size:
        return Miniature(whole, np.arange(count), np.ones(count))
    risk = _risk(like or whole)
    chance = _chances(risk, size)
    if in_focus is not None:
        chance[in_focus] = 1
    products = _picked(like or whole, chance)
    weights = 1 / chance[products]
    stand_ins = chance[products] < 1
    if stand_ins.any():
        totals = _totals(whole)
        own = products[stand_ins]
        weights[stand_ins] = _raked(
            weights[stand_ins], risk[own], totals[own], totals[chance < 1].sum(axis=0)
        )
    return Miniature(whole, products, np.maximum(np.rint(weights * _WEIGHT_STEPS), 1) / _WEIGHT_STEPS)


def _risk(whole: Outlook) -> Floats:
    """In money a week. It is 0 for goods that lie on the shelf and do nothing."""
    terms, books = whole.terms, whole.terms.books
    mean = whole.model.onward.mean.mean(axis=0)[:, 0]
    spread = whole.model.onward.spread.mean(axis=0)[:, 0]
    # The stock of a product that is bought in packs is anywhere within one of them.
    lumps = (books.smallest_order - 1) ** 2 / 12 * np.minimum(mean * terms.weeks / books.smallest_order, 1)
    units = np.sqrt(spread**2 + (_LASTING_SWING * mean) ** 2 + lumps / terms.weeks)
    will_be_lost = (
        (terms.life < KEEPS) | (terms.last_week < terms.weeks) | terms.season_ends | (not terms.trades_on)
    )
    # A least is bought once, or again each time that it spoils.
    for_the_least = terms.least / np.minimum(terms.life, terms.weeks)
    return np.asarray(books.price * (units + for_the_least + will_be_lost * _in_hand(terms) / terms.weeks))


def _in_hand(terms: Terms) -> Floats:
    return np.asarray(terms.books.stock + terms.on_order.sum(axis=0))


def _chances(risk: Floats, size: int) -> Floats:
    """In proportion to the risk, at most 1, and adding up to `size` at most."""
    riskiest = np.argsort(-risk, kind="stable")
    from_here_on = np.cumsum(risk[riskiest][::-1])[::-1]
    certain = _ALWAYS_PICKED
    while certain < size and risk[riskiest[certain]] * (size - certain) >= from_here_on[certain] > 0:
        certain += 1
    chance = risk * (size - certain) / max(from_here_on[certain], _TINY)
    chance[riskiest[:certain]] = 1
    return np.asarray(chance)


def _picked(whole: Outlook, chance: Floats) -> Ints:
    """At even steps along the products, sorted so that every kind gets its share."""
    terms = whole.terms
    has_minimum = np.full(terms.products, -1)
    for supplier, minimum in enumerate(terms.minimums):
        has_minimum[minimum.products] = supplier
    pace = whole.model.mean.mean(axis=0)[:, 0]
    in_line = np.lexsort(
        (
            pace,
            has_minimum,
            terms.credit,
            terms.lead,
            terms.life,
            terms.every,
            terms.first_round,
            terms.reorder,
        )
    )
    in_line = in_line[chance[in_line] < 1]
    steps = np.diff(np.floor(np.cumsum(chance[in_line]) + 0.5), prepend=0)
    return np.union1d(np.flatnonzero(chance == 1), in_line[steps > 0])


def _totals(whole: Outlook) -> Floats:
    """(products, figures): the amounts of money whose sums the miniature must match."""
    terms, books = whole.terms, whole.terms.books
    mean, margin = whole.model.mean[..., 0], books.price - books.cost
    ladder = Ladder(whole, Dials(), 0)
    arrival, (opening, _) = ladder.arrival, whole.opening
    order = ladder.opening_orders(FOR_PROFIT)[:, 0]
    level = ladder.reorder.level[:, :1]
    usual_shelf = (level[:, 0] + books.smallest_order / 2) * (mean[0] > 0)
    left_over = expected_excess(level - arrival.mean, arrival.scale)[:, 0]
    missed_today = expected_excess(arrival.mean - books.stock[:, None], arrival.scale)[:, 0]
    overstock = np.maximum(opening.left[:, 0] - usual_shelf, 0)
    usual = mean.mean(axis=0)
    servable = np.minimum(mean, terms.most).mean(axis=0)
    servable = np.where(terms.reorder, servable, np.minimum(servable, _in_hand(terms) / terms.weeks))
    will_end = terms.season_ends | ((terms.last_week >= 0) & (terms.last_week < terms.weeks))
    to_come = whole.model.onward.mean.sum(axis=0)[:, 0]
    return np.column_stack(
        [
            books.price * mean[0],
            books.price * usual,
            margin * usual,
            margin * mean[: (terms.weeks + 1) // 2].mean(axis=0),
            books.cost * order,
            terms.cost_now * order,
            books.cost * usual * terms.credit,
            books.cost * usual * terms.lead,
            books.cost * usual_shelf,
            terms.cost_now * np.minimum(overstock, mean.sum(axis=0)),
            books.cost * left_over * arrival.spoil_chance[:, 0],
            margin * np.minimum(missed_today, mean[0]) * (terms.lead > 0),
            margin * np.minimum(arrival.spread[:, 0], usual),
            margin * np.minimum(arrival.spread[:, 0], usual) * terms.lead,
            margin * whole.model.mean[:2, :, 0].sum(axis=0) * chance_of_running_out_meanwhile(whole),
            books.cost * usual_shelf * (terms.credit == 0),
            books.cost * np.maximum(_in_hand(terms) - usual * terms.life, 0) * (terms.life < terms.weeks),
            books.salvage * _in_hand(terms),
            margin * (usual - servable),
            books.cost * np.maximum(terms.least / terms.life - usual, 0),
            (books.cost - terms.fetches) * will_end * np.maximum(_in_hand(terms) - to_come, 0),
        ]
    )


def _raked(weights: Floats, risk: Floats, figures: Floats, totals: Floats) -> Floats:
    """Newton's method, for the weights nearest to these whose sums of `figures` are `totals`."""
    all_risk = weights @ risk
    for_its_risk = figures / risk[:, None]
    ridge = _RIDGE * np.eye(len(totals))
    for _ in range(_RAKING_ROUNDS):
        gap = (totals - weights @ figures) / all_risk
        slope = (for_its_risk.T * weights * risk) @ for_its_risk / all_risk
        step = for_its_risk @ np.linalg.solve(slope + ridge, gap)
        weights = weights * np.exp(np.clip(step, -_LARGEST_STEP, _LARGEST_STEP))
    return weights


def chance_of_running_out_meanwhile(whole: Outlook) -> Floats:
    """For each product, before today's order can arrive. The weeks' total is taken to be negative binomial."""
    from scipy.special import betainc

    terms, model = whole.terms, whole.model
    chance = np.zeros(terms.products)
    for week in range(min(terms.first_arrival.max(), terms.weeks)):
        mean = model.mean[: week + 1, :, 0].sum(axis=0) + _TINY
        variance = np.maximum((model.spread[: week + 1, :, 0] ** 2).sum(axis=0), mean * 1.001)
        supply = terms.books.stock + terms.on_order[: week + 1].sum(axis=0)
        suffices = betainc(mean**2 / (variance - mean), supply + 1, mean / variance)
        chance = np.maximum(chance, (1 - suffices) * (terms.first_arrival > week) * (mean > 2 * _TINY))
    return chance
