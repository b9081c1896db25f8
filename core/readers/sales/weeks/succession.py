"""Which of a till's items are one product at different times of its life.

Only namesakes are compared: items whose names agree but for punctuation and a price. Those that differ in
punctuation alone are one at once, unless each has a SKU. The others are one if each takes over from the last.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise, permutations

import numpy as np

from ....basics import DAYS_A_WEEK, Flags, Floats
from ...tables.coded_column import Whole
from ..rows.journal import Journal
from .same_product import Products
from .spellings import could_be_repriced, price_change, price_in, spelling, stem

_OVERLAP_DAYS, _OVERLAP_SALES = 28, 2
"""Old stock may go on selling for this long, or for the time that so many of its sales took."""
_GAP_WEEKS, _GAP_SALES = 8, 4
"""Likewise, the shelf may stand empty before the new stock comes."""
_EARLY_STRAYS, _LATE_STRAYS = 0.02, 0.1
"""The shares of sales that may be rung up under the wrong code."""
_MISSED_UNITS = 4
"""A time without sales tells something if this many were to be expected in it."""
_ODDS_ALONE, _ODDS_IN_A_CROWD = 6, 200
"""Against two items that sell side by side falling so neatly one after the other."""
_MOST_UNITS_WEIGHED = 20
_MOST_COMPARED = 12
_DAYS = date.max.toordinal() + 1


@dataclass(frozen=True, eq=False)
class _Run:
    """The sales of one item, under all its spellings."""

    items: list[int]
    days: Whole
    """In order, each once."""
    units: Floats
    price: float | None

    @property
    def first(self) -> int:
        return int(self.days[0])

    @property
    def last(self) -> int:
        return int(self.days[-1])

    @property
    def days_a_sale(self) -> float:
        return (self.last - self.first) / max(len(self.days) - 1, 1)

    def sold(self, after: float = -math.inf, until: float = math.inf) -> float:
        return float(self.units[(self.days > after) & (self.days <= until)].sum())


def lives_of(products: Products, journals: Sequence[Journal], owners: Sequence[Whole]) -> list[list[int]]:
    """For each product that has gone by several items, their places, with the one that now stands for it last.

    `owners` has each journal's item for each row.
    """
    by_stem = defaultdict(list)
    for item, name in enumerate(products.called):
        by_stem[stem(name)].append(item)
    families = [items for items in by_stem.values() if len(items) > 1]
    if not families:
        return []
    sold = _Sold(products, families, journals, owners)
    return [life for family in families for life in _lives_in(family, products, sold) if len(life) > 1]


class _Sold:
    """The sales of every item that has a namesake. A late return says nothing of when it was on sale."""

    def __init__(
        self,
        products: Products,
        families: list[list[int]],
        journals: Sequence[Journal],
        owners: Sequence[Whole],
    ) -> None:
        self._names = products.called
        size = len(self._names)
        family = np.zeros(size + 1, dtype=np.int32)  # a row that has no item finds the last place
        for number, items in enumerate(families, start=1):
            family[items] = number
        self._paid, self._paid_for = np.zeros(size), np.zeros(size)
        keys, units, weeks = [], [], []
        for journal, item in zip(journals, owners, strict=True):
            weeks.append(np.flatnonzero(np.bincount(journal.day[journal.counts] // DAYS_A_WEEK)))
            rows = journal.counts & (journal.units > 0) & (family[item] > 0)
            if journal.money:
                paid = rows & (journal.money.takings > 0) & ~journal.shared
                self._paid += np.bincount(item[paid], journal.money.takings[paid], size)
                self._paid_for += np.bincount(item[paid], journal.units[paid], size)
            for later, later_item in zip(journals, owners, strict=True):
                if later is not journal and later.day[later.counts].max() > journal.day[journal.counts].max():
                    rows &= ~_renamed_since(journal, item, later, later_item, family)
            keys.append(item[rows].astype(np.int64) * _DAYS + journal.day[rows])
            units.append(journal.units[rows])
        cells, places = np.unique(np.concatenate(keys), return_inverse=True)
        self._units, self._days = np.bincount(places, np.concatenate(units)), cells % _DAYS
        self._starts = np.searchsorted(cells, np.arange(size + 1) * _DAYS).tolist()
        self.open_weeks = np.unique(np.concatenate(weeks))

    def total(self, item: int) -> float:
        return float(self._units[self._starts[item] : self._starts[item + 1]].sum())

    def run(self, items: list[int]) -> _Run:
        rows = np.concatenate([np.arange(self._starts[item], self._starts[item + 1]) for item in items])
        days, places = np.unique(self._days[rows], return_inverse=True)
        main = items[-1]
        charged = float(self._paid[main] / self._paid_for[main]) if self._paid_for[main] else None
        units = np.bincount(places, self._units[rows]).astype(float)
        return _Run(items, days, units, price_in(self._names[main]) or charged)


def _renamed_since(journal: Journal, item: Whole, later: Journal, later_item: Whole, family: Whole) -> Flags:
    """Some tills export past sales under today's code. These rows are in the later file under a namesake."""
    is_there = np.zeros(len(family), dtype=bool)
    is_there[later_item[later.counts]] = True
    has_gone = ~is_there & np.isin(family, family[is_there])
    return np.asarray(has_gone[item] & (journal.day >= later.day[later.counts].min()))


def _lives_in(family: list[int], products: Products, sold: _Sold) -> list[list[int]]:
    def standing(item: int) -> tuple[bool, bool, float]:
        name = products.called[item]
        is_clean = all(letter.isalnum() or letter in "()" for letter in (name[0], name[-1]))
        return products.names[item] in products.skus, is_clean, sold.total(item)

    by_spelling = defaultdict(list)
    for item in sorted(family, key=standing):
        by_spelling[spelling(products.called[item])].append(item)
    alike, undecided = [], []
    for items in by_spelling.values():
        coded = [item for item in items if products.names[item] in products.skus]
        if len(coded) > 1:
            alike += [[item] for item in coded]
            undecided.append((items[: -len(coded)], coded))
        else:
            alike.append(items)
    if len(alike) == 1:
        return alike

    runs = [sold.run(items) for items in alike]
    lives = [run.items for run in runs if not len(run.days)]
    lives += _chains([run for run in runs if len(run.days)], sold.open_weeks)
    for uncoded, coded in undecided:
        # Rows with no SKU could be of any code, which does not matter if all the codes are one product.
        life = next((life for life in lives if set(coded) <= set(life)), None)
        if life is None:
            lives.append(uncoded)
        else:
            life[:0] = uncoded
    return lives


def _chains(runs: list[_Run], open_weeks: Whole) -> list[list[int]]:
    """Where some sell side by side the name is that of a range, and it takes more to join two of the others."""
    is_few = len(runs) <= _MOST_COMPARED
    spells = [spell for run in runs for spell in _spells(run, runs)] if is_few else runs
    spells = sorted(spells, key=lambda run: run.first)
    if all(_takes_over(old, new, open_weeks, _ODDS_ALONE) for old, new in pairwise(spells)):
        latest_first = dict.fromkeys(item for spell in reversed(spells) for item in reversed(spell.items))
        return [list(latest_first)[::-1]]
    pairs = [
        (old, new)
        for old, new in permutations(runs if is_few else [], 2)
        if _takes_over(old, new, open_weeks, _ODDS_IN_A_CROWD)
    ]
    before = {new: old for old, new in pairs if _is_likeliest(old, new, pairs)}
    chains: dict[_Run, list[int]] = {}
    for run in sorted(runs, key=lambda run: run.first):
        chains[run] = (chains.pop(before[run]) if run in before else []) + run.items
    return list(chains.values())


def _spells(run: _Run, runs: list[_Run]) -> Iterator[_Run]:
    """A price may come back after an offer: the run is cut wherever another falls wholly into a pause in it."""
    cuts = {
        int(np.searchsorted(run.days, other.first))
        for other in runs
        if run.first < other.first and other.last < run.last and not run.sold(other.first - 1, other.last)
    }
    for start, end in pairwise([0, *sorted(cuts), len(run.days)]):
        yield replace(run, days=run.days[start:end], units=run.units[start:end])


def _is_likeliest(old: _Run, new: _Run, pairs: list[tuple[_Run, _Run]]) -> bool:
    """Where several stop and start together, only their prices can pair them."""
    rivals = [(one, other) for one, other in pairs if (one is old) != (other is new)]
    change = price_change(old.price, new.price)
    return all(change < price_change(one.price, other.price) for one, other in rivals)


def _takes_over(old: _Run, new: _Run, open_weeks: Whole, odds: int) -> bool:
    if old.first >= new.first or not could_be_repriced(old.price, new.price):
        return False
    if old.last <= new.first and _is_no_accident(old, new, odds):
        # Weeks in which the shop was shut, or that no file covers, are no part of the wait.
        stopped, started = np.searchsorted(open_weeks, [old.last // DAYS_A_WEEK, new.first // DAYS_A_WEEK])
        slowest = max(old.days_a_sale, new.days_a_sale)
        return bool(started - stopped <= max(_GAP_WEEKS, _GAP_SALES * slowest / DAYS_A_WEEK))
    return old.last >= new.first and _runs_out(old, new)


def _is_no_accident(old: _Run, new: _Run, odds: int) -> bool:
    """Of all the orders in which the sales could have come, just one has the old item's first."""
    before, after = old.days < new.first, new.days > old.last
    days = [int(before.sum()), int(after.sum())]
    # Several units may be one customer's, so they count only where nothing else raises a doubt.
    is_doubtful = odds > _ODDS_ALONE or (new.last - old.first < DAYS_A_WEEK and max(days) <= 1)
    sales = days if is_doubtful else [math.ceil(old.units[before].sum()), math.ceil(new.units[after].sum())]
    early, late = (min(count, _MOST_UNITS_WEIGHED) for count in sales)
    return math.comb(early + late, early) >= odds


def _runs_out(old: _Run, new: _Run) -> bool:
    """Both sell for a short while. Before it the new one is missed, and after it the old one."""
    start = int(new.days[np.searchsorted(new.units.cumsum(), _EARLY_STRAYS * new.units.sum(), side="right")])
    grace = min(max(_OVERLAP_DAYS, _OVERLAP_SALES * old.days_a_sale), (new.last - start) / 2)
    end = int(old.days[old.days <= start + grace][-1])
    before, after = start - old.first, new.last - max(end, start)
    if min(before, after) < DAYS_A_WEEK or end - start > before:
        return False
    old_missed = old.sold(until=start - 1) / before * after
    new_missed = new.sold(after=max(end, start)) / after * before
    strays = old.sold(after=end)
    return min(old_missed, new_missed) >= _MISSED_UNITS and strays <= _LATE_STRAYS * old_missed
