"""What one more unit is worth to each product, and the stock level at which it stops paying.

For an order placed this week, with D the demand from now until the order after it can arrive:

    under = price - cost                                   what a unit short costs
    over  = cost if it spoils, or else CARRYING * cost     what a unit left over costs, divided by the goodwill
    P(D > level) = over / (under + over)

Goodwill says how many times its margin a missed sale really costs, and so makes leftovers that much cheaper.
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
    spoil_chance: Numbers
    over: Numbers
    margin: Numbers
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
        level = self.mean + self.spread * (score + self.skew * (score**2 - 1) / 6)
        pack_shift = first_shift = compact(np.where(pays, _pack_shift(risk, self.pack, self.scale), _NEVER))
        if self.has_least_orders:
            first_shift = compact(np.where(pays, _pack_shift(risk, self.smallest_order, self.scale), _NEVER))
        return Reorder(compact(risk), compact(np.maximum(level, 0)), pack_shift, first_shift)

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
    mean, spread, skew = _demand_to_meet(terms, model, week, cover)
    well_stocked = mean + spread + (books.smallest_order - 1) / 2

    spoil_chance = _chance_unsold(
        well_stocked, terms.life / cover * mean, spread * np.sqrt(terms.life / cover)
    )
    spoil_chance[terms.life == KEEPS] = 0
    spoil_chance[terms.life <= until_the_next] = 1
    over = books.cost * (spoil_chance + CARRYING * cover * (1 - spoil_chance))
    # The last unit to sell has been carried through all the weeks before.
    margin = books.price - books.cost
    margin = np.maximum(margin - CARRYING * (cover - 1) * books.cost, _LEAST_MARGIN_LEFT * margin)

    if not terms.trades_on:
        is_later = np.arange(terms.weeks)[:, None] >= arrives + cover
        mean_to_the_end = mean + (model.mean[..., 0] * is_later).sum(axis=0)
        spread_to_the_end = np.sqrt(spread**2 + (model.spread[..., 0] ** 2 * is_later).sum(axis=0))
        sold_off = _chance_unsold(well_stocked, mean_to_the_end, spread_to_the_end)
        sold_off[(arrives < terms.weeks) & (arrives + cover >= terms.weeks)] = 1
        over = np.maximum(over, sold_off * (books.cost - books.salvage))
        mean = mean * (arrives < terms.weeks)
    may_order = (mean > 0) & (terms.next_round(week) == week) & ~(terms.ordered_already & (week == 0))
    columns = {
        "mean": mean,
        "spread": spread,
        "skew": skew,
        "spoil_chance": spoil_chance,
        "over": over,
        "margin": margin,
        "cover": cover,
    }
    compacted = {name: compact(column[:, None]) for name, column in columns.items()}
    return Arrival(
        may_order=may_order[:, None],
        pack=books.pack[:, None].astype(terms.unit_type),
        smallest_order=books.smallest_order[:, None].astype(terms.unit_type),
        **compacted,
    )


def _demand_to_meet(
    terms: Terms, model: DemandModel, week: int, cover: Ints
) -> tuple[Floats, Floats, Floats]:
    """Its mean, spread and skew. After the plan's end, trade is taken to go on as in its last week."""
    last = terms.weeks - 1
    lasting = np.maximum(model.shop_learning[week], model.own_learning[week])[:, 0]
    mean, variance = np.zeros((2, terms.products))
    for later in range(cover.max()):
        on_sale = week + terms.lead + later
        counts = (later < cover) & ((on_sale <= last) | terms.trades_on | (later == 0))
        cell = (np.minimum(on_sale, last), np.arange(terms.products), 0)
        mean += counts * model.mean[cell]
        variance += (counts * model.spread[cell] * (1 + lasting * (cover - 1 - later))) ** 2
    covered = mean.copy()
    for delay in range(terms.lead.max()):
        waiting = terms.lead > delay
        carried = waiting & (terms.life > 1)
        later_weeks = np.minimum(terms.lead - delay + cover - 1, terms.life)
        meanwhile = min(week + delay, last)
        # A surprise while waiting changes what is left over, and part of it lasts into each later week.
        variance += (model.spread[meanwhile, :, 0] * (carried + waiting * lasting * later_weeks)) ** 2
        covered += carried * model.mean[meanwhile, :, 0]
    spread = np.sqrt(variance)
    skew = 2 * spread / np.maximum(covered, _LEAST_SCALE) - 1 / np.maximum(spread, _LEAST_SCALE)
    return mean, spread, np.clip(skew, 0, _MOST_SKEW)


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
