"""What one more unit is worth to each product, and the stock level at which it stops paying.

For an order placed this week, with D the demand from now until the order after it can arrive:

    under = price - cost                                   what a unit short costs
    over  = cost if it spoils, or else CARRYING * cost     what a unit left over costs, divided by the goodwill
    P(D > level) = over / (under + over)

Goodwill says how many times its margin a missed sale really costs, and so makes leftovers that much cheaper.
Where demand dies away, a leftover waits longer or is lost (leftovers.py).
A price of cash changes both `under` and `over` (pinches.py).

The level is read from D's mean, spread and skew (Cornish and Fisher's expansion). Packs shift it to a reorder
point: another pack is bought while its units pay on average. With D taken as logistic, expected sales and
that shift both have closed forms.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats, Ints, Numbers, cached_property, compact
from ....forecast import DemandModel
from ..market.scoring import CARRYING
from ..market.terms import KEEPS, Terms
from .leftovers import leftovers, outlet

LOGISTIC_SCALE = 0.5755
"""Of a standard deviation. It gives the logistic the normal curve's expected shortage at the mean."""
_FRESH_STEP = 0.4
"""A leftover that spoils costs far more than one that keeps, so its goodwill takes smaller steps for the same cut."""
_LEAST_SCALE = 1e-3
_MOST_SKEW = 2.0
_FAR = 30.0
"""Beyond this many scales, exp would overflow and the curve is straight."""
_LEAST_MARGIN_LEFT = 0.25
_LEAST_RISK = 1e-7
_FULL_SHELF = 2
"""In standard deviations: about where goods that keep are stocked to."""
_TINY = 1e-9
_NEVER = -1e15
"""A reorder point that no stock is under."""


class Reorder(NamedTuple):
    """(products, prices of cash): points against the stock expected on arrival, at the usual level of trade."""

    risk: Numbers
    """The chance that the unit at the level sells in its first week."""
    level: Numbers
    """It moves with the level of trade, and the two shifts do not."""
    pack_shift: Numbers
    """Packs are bought until the stock reaches the level plus this."""
    first_shift: Numbers
    """Nothing is bought unless the stock is under the level plus this, which allows for the smallest order."""


@dataclass(frozen=True)
class Arrival:
    """(products, 1): the demand that an order placed in one week must meet."""

    mean: Numbers
    """From the week of arrival on, for the weeks of `cover`."""
    cover: Numbers
    """Until the next order can arrive, or this one spoils. Between two rounds, what is left of that."""
    may_order: Flags
    spread: Numbers
    """Wider than that week's own, since what will be left on arrival is uncertain too."""
    skew: Numbers
    own_spread: Numbers
    """Of those weeks' demand alone."""
    spoil_chance: Numbers
    """That a unit left over never sells."""
    over: Numbers
    margin: Numbers
    outlet: Numbers
    """All that will sell from then on, where that comes to an end."""
    least: Numbers
    """The owner's, as far as it will sell by the last sale. It is 0 in a week when none can be ordered."""
    most: Numbers
    pack: Numbers
    smallest_order: Numbers
    """These two are exact, and orders are worked out in their type."""

    @cached_property
    def scale(self) -> Numbers:
        return np.maximum(LOGISTIC_SCALE * self.spread, _LEAST_SCALE)

    @cached_property
    def has_packs(self) -> bool:
        return bool((self.pack > 1).any())

    @cached_property
    def has_least_orders(self) -> bool:
        return bool((self.smallest_order > self.pack).any())

    def with_fullness(self, fullness: Floats) -> "Arrival":
        """`fullness` is the logarithm of the goodwill, for all products or for each."""
        steps = 1 - (1 - _FRESH_STEP) * self.spoil_chance
        return replace(self, over=self.over / compact(np.exp(np.reshape(fullness, (-1, 1)) * steps)))

    def reorder(self, under: Numbers, over: Numbers) -> Reorder:
        """For these costs of a unit short and a unit over, which have a column for each price of cash."""
        from scipy.special import ndtri

        pays = self.may_order & (under > 0)
        risk = np.clip(over / (np.maximum(under, 0) + over), _LEAST_RISK, 1 - _LEAST_RISK, dtype=float)
        # Below this score the expansion would turn upwards again.
        score = np.maximum(-ndtri(risk), -3 / np.maximum(self.skew, _LEAST_SCALE))
        level = self.mean + self.spread * _score_of(score, self.skew)
        pack_shift = first_shift = compact(np.where(pays, _pack_shift(risk, self.pack, self.scale), _NEVER))
        if self.has_least_orders:
            first_shift = compact(np.where(pays, _pack_shift(risk, self.smallest_order, self.scale), _NEVER))
        return Reorder(compact(risk), compact(np.maximum(level, 0)), pack_shift, first_shift)

    @cached_property
    def for_an_empty_shelf(self) -> Numbers:
        """The level, when ordering for profit, if nothing were left on arrival.

        No order need be larger: sales that are lost while it is on its way are not made up afterwards.
        """
        empty = replace(self, spread=self.own_spread, skew=compact(_skew(self.mean, self.own_spread)))
        return empty.reorder(self.margin, self.over).level

    def missed(self, shelf: Numbers, level_of_trade: Numbers) -> Numbers:
        """The sales expected to be lost in the week of arrival, with `shelf` in stock as it starts."""
        asked = self.mean * level_of_trade
        missed = expected_excess(asked - shelf, self.scale * level_of_trade)
        return np.asarray(np.minimum(missed, asked, out=missed))

    def of(self, products: Numbers) -> "Arrival":
        return Arrival(**{name: vars(self)[name][products] for name in self.__dataclass_fields__})


def arrival_of(terms: Terms, model: DemandModel, week: int) -> Arrival:
    books = terms.books
    arrives = week + terms.lead
    until_the_next = terms.next_round(week + 1) - week
    cover = np.minimum(until_the_next, terms.life)
    mean, spread, skew, own_spread, price, weeks_held = _demand_to_meet(terms, model.onward, week, cover)
    well_stocked = mean + spread + (books.smallest_order - 1) / 2

    spoil_chance = _chance_unsold(
        well_stocked, terms.life / cover * mean, spread * np.sqrt(terms.life / cover)
    )
    spoil_chance[terms.life == KEEPS] = 0
    spoil_chance[terms.life <= until_the_next] = 1
    # The last unit to sell has been carried through all the weeks before.
    margin = price - books.cost
    margin = np.maximum(margin - CARRYING * weeks_held * books.cost, _LEAST_MARGIN_LEFT * margin)
    if_it_keeps = CARRYING * (weeks_held + 1) * books.cost
    if terms.trades_on:
        spare = spread * _score_of(_FULL_SHELF, skew) + (books.smallest_order - 1) / 2
        left = leftovers(terms, model.onward, arrives + cover, mean / cover, spare)
        if_it_keeps = (1 - left.unsold) * if_it_keeps + left.loss
        lost_chance = spoil_chance + (1 - spoil_chance) * left.unsold
    else:
        lost_chance = spoil_chance
    over = spoil_chance * books.cost + (1 - spoil_chance) * if_it_keeps

    if not terms.trades_on:
        is_later = np.arange(terms.weeks)[:, None] >= arrives + cover
        mean_to_the_end = mean + (model.mean[..., 0] * is_later).sum(axis=0)
        spread_to_the_end = np.sqrt(spread**2 + (model.spread[..., 0] ** 2 * is_later).sum(axis=0))
        sold_off = _chance_unsold(well_stocked, mean_to_the_end, spread_to_the_end)
        sold_off[(arrives < terms.weeks) & (arrives + cover >= terms.weeks)] = 1
        over = np.maximum(over, sold_off * (books.cost - books.salvage))
        mean = mean * (arrives < terms.weeks)
    takes_orders = terms.takes_orders(week)
    to_sell = outlet(terms, model, arrives, cover)
    least = np.minimum(terms.least, np.where(terms.last_week < KEEPS, np.floor(to_sell), np.inf))
    columns = {
        "mean": mean,
        "spread": spread,
        "skew": skew,
        "own_spread": own_spread,
        "spoil_chance": lost_chance,
        "outlet": to_sell,
        "over": over,
        "margin": margin,
        "cover": cover,
    }
    compacted = {name: compact(column[:, None]) for name, column in columns.items()}
    return Arrival(
        may_order=(takes_orders & (mean > 0))[:, None],
        least=(least * takes_orders)[:, None].astype(terms.unit_type),
        most=terms.most[:, None].astype(terms.unit_type),
        pack=books.pack[:, None].astype(terms.unit_type),
        smallest_order=books.smallest_order[:, None].astype(terms.unit_type),
        **compacted,
    )


_Cell = tuple[Ints, Ints, int]
"""A week for each product, as an index into a demand model's arrays."""


class _ToMeet(NamedTuple):
    mean: Floats
    spread: Floats
    skew: Floats
    own_spread: Floats
    price: Floats
    """The mean, over what is sold."""
    weeks_held: Floats
    """From its arrival until the last of it sells."""


def _demand_to_meet(terms: Terms, model: DemandModel, week: int, cover: Ints) -> _ToMeet:
    """After the weeks that `model` knows, trade is taken to go on as in the last of them."""
    last, each_product = len(model.mean) - 1, np.arange(terms.products)
    lasting = np.maximum(model.shop_learning[week], model.own_learning[week])[:, 0]
    mean, variance, takings, delays, doubted = np.zeros((5, terms.products))

    def step(cell: _Cell) -> Floats:
        """Of the level, in one week. Demand that is known has none."""
        return np.asarray(np.hypot(model.drift, model.own_step[cell]) * (doubted > 0))

    def surprise(cell: _Cell, felt: Numbers, weeks_after: Ints, demand_after: Floats) -> Floats:
        """Of one week: in the stock, and through the level in the demand after it, which a season may multiply."""
        in_level_trade = model.spread[cell] * lasting * weeks_after
        for_the_season = step(cell) * (demand_after - model.mean[cell] * weeks_after)
        return np.asarray(
            felt * model.spread[cell] + np.maximum(in_level_trade + for_the_season, 0) * (demand_after > 0)
        )

    for later in reversed(range(cover.max())):
        on_sale = week + terms.lead + later
        counts = (
            (later < cover)
            & ((on_sale <= last) | terms.trades_on | (later == 0))
            & (on_sale <= terms.last_week)
        )
        cell = (np.minimum(on_sale, last), each_product, 0)
        doubted += counts * model.spread[cell]
        variance += (counts * surprise(cell, counts, cover - 1 - later, mean)) ** 2
        sales = counts * model.mean[cell]
        mean += sales
        takings += sales * terms.price_in(on_sale)
        delays += sales * later
    covered, after, from_empty = mean.copy(), mean.copy(), variance.copy()
    for delay in reversed(range(terms.lead.max())):
        waiting = terms.lead > delay
        carried = waiting & (terms.life > 1)
        weeks_after = terms.lead - delay + cover - 1
        cell = (np.minimum(np.full_like(cover, week + delay), last), each_product, 0)
        # What spoils in the meantime is no part of what a surprise can add up to.
        fresh_weeks = np.minimum(weeks_after, terms.life)
        fresh_demand = np.maximum(after * fresh_weeks / np.maximum(weeks_after, 1), mean)
        variance += (waiting * surprise(cell, carried, fresh_weeks, fresh_demand)) ** 2
        from_empty += (waiting * step(cell) * mean) ** 2
        after += waiting * model.mean[cell]
        covered += carried * model.mean[cell]
    spread = np.sqrt(variance)
    price = np.where(mean > 0, takings / np.maximum(mean, _TINY), terms.books.price)
    weeks_held = np.minimum(2 * delays / np.maximum(mean, _TINY), cover - 1)
    return _ToMeet(mean, spread, _skew(covered, spread), np.sqrt(from_empty), price, weeks_held)


def _skew(mean: Numbers, spread: Numbers) -> Floats:
    """A negative binomial's."""
    skew = 2 * spread / np.maximum(mean, _LEAST_SCALE) - 1 / np.maximum(spread, _LEAST_SCALE)
    return np.asarray(np.clip(skew, 0, _MOST_SKEW))


def _score_of(normal_score: Numbers | float, skew: Numbers) -> Floats:
    """Cornish and Fisher's expansion."""
    return np.asarray(normal_score + skew * (normal_score**2 - 1) / 6)


def _chance_unsold(well_stocked: Floats, mean: Floats, spread: Floats) -> Floats:
    """That a full shelf's last unit never meets this demand, given that it is left after its first week."""
    from scipy.special import ndtr

    return np.asarray(np.minimum(ndtr((well_stocked - mean) / (spread + _LEAST_SCALE)) / ndtr(1), 1))


def expected_excess(gap: Numbers, scale: Numbers) -> Numbers:
    """E[max(gap + noise, 0)], for logistic noise of this scale."""
    excess = (
        np.abs(gap) / -scale
    )  # worked in place from here, since simulations spend most of their time on it
    np.maximum(excess, -_FAR, out=excess)
    np.exp(excess, out=excess)
    excess += 1
    np.log(excess, out=excess)
    excess *= scale
    excess += np.maximum(gap, 0)
    return np.asarray(excess)


def _pack_shift(risk: Floats, pack: Numbers, scale: Numbers) -> Floats:
    """From the level to the stock r at which the chance of selling, averaged over r to r + pack, is `risk`."""
    width = pack.astype(float) / scale
    log_odds = risk * width + np.log(np.expm1(-risk * width) / np.expm1(-(1 - risk) * width))
    return np.asarray(scale * (np.log(risk / (1 - risk)) - log_odds))
