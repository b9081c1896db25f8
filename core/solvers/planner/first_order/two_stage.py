"""This week's order: the paper's two-stage SAA, for a whole shop, on OR-Tools.

The first stage picks one entry x[i, k] from the menu of each product or group. On each sampled path j the rule, which
cannot see ahead, is the recourse, and menus.py has worked out what each entry does there.

    maximise    gain  +  worth of staying open * mean of lasts[j]
    subject to  gain <= sum of profit[i, k] x[i, k], and likewise after carrying
                one entry from each menu
                what is paid today is within the cash
                each supplier gets nothing, or at least its minimum, and its fee unless that is waived
                service meets the target, if there is one
                lasts[j] = 1 only if cash[j, week] + sum of change[i, k, j, week] x[i, k] >= 0

Only the paths nearest the edge get an indicator, and only for their tightest weeks. For the others, each entry
is credited with those that it would save or lose by itself.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ....basics import Floats, Ints, compact
from ....model import SampledSolve, Solver
from ... import mip
from ..market.invoices import line_costs
from ..market.terms import Minimum, Terms
from .menus import RULES_OWN, Menus

_EDGE_PATHS = 24
_TIGHTEST_WEEKS = 2
_STEPS_IN_A_WEEKS_MARGIN = 100_000
_STEPS_IN_A_SWING = 1_000
_STEPS_OF_SERVICE = 1_000_000
"""CP-SAT takes whole numbers, so these three say how finely each kind of figure is counted."""
_NEAR_ENOUGH = 0.002
"""Of a week's margin: the search ends once no plan can be better by more."""
_LUCKY_PATHS = 2
"""Nor is it worth searching for a plan that saves only this many more paths of the sample."""
_WORTH_A_CHANGE = 0.003
"""Of the cost of the units moved. A smaller gain is the sample's noise, and the rule's order stands."""


class Aim(NamedTuple):
    weekly_margin: float
    staying_open: float
    """What it is worth, in weeks of margin."""
    spare_service: float | None
    """How far service may fall under that of the rule's order, or None if it plays no part."""


class Solved(NamedTuple):
    report: SampledSolve
    orders: Floats | None
    """None unless the solve was finished."""


class _Fee(NamedTuple):
    supplier: Minimum
    is_charged: mip.Variable
    with_the_rule: bool


@dataclass
class _FirstStage:
    terms: Terms
    menus: Menus
    model: mip.Model
    places: Ints
    menu: Ints
    picks: list[mip.Variable]
    """One for each distinct entry. `places` and `menu` say which it is."""
    fees: list[_Fee] = field(default_factory=list)

    def more_fees(self, scale: float, by_week: int | None = None) -> tuple[mip.Expression, float]:
        """Those beyond the rule's order's, in steps of 1 / `scale` ticks, and the most that they can come to."""
        due = [
            fee for fee in self.fees if by_week is None or self.terms.fee_paid_in(0, fee.supplier) <= by_week
        ]
        steps = [round(fee.supplier.fee * scale) for fee in due]
        return mip.total([fee.is_charged - int(fee.with_the_rule) for fee in due], steps), sum(steps)

    def total(self, table: Floats) -> mip.Expression:
        """Over the picked entries of a (places, menus) table."""
        return mip.total(self.picks, np.rint(table[self.places, self.menu]))


def solve_first_order(terms: Terms, menus: Menus, aim: Aim, solver: Solver, seconds: float) -> Solved:
    stage = _one_entry_each(terms, menus)
    _minimums_and_fees(stage)
    _within_the_cash(stage)
    if aim.spare_service is not None:
        _service_holds(stage, aim.spare_service)
    edge = _edge_paths(stage)
    lasts = _edge_paths_last(stage, edge)

    paths = menus.cash.shape[1]
    each_path = round(aim.staying_open * _STEPS_IN_A_WEEKS_MARGIN / paths)
    saved = mip.total(lasts, [each_path] * len(lasts)) + stage.total(each_path * _others_saved(menus, edge))
    objective = _gain(stage, aim) + saved
    gap = max(_NEAR_ENOUGH * _STEPS_IN_A_WEEKS_MARGIN, _LUCKY_PATHS * each_path * bool(lasts))
    ended = mip.maximise(stage.model, objective, solver, seconds, gap=gap)
    if not ended.has_plan:
        return Solved(ended.report(solver, paths), None)

    picked = np.array([bool(ended.read(pick)) for pick in stage.picks])
    place, menu = stage.places[picked], stage.menu[picked]
    orders = (menus.orders[place] * menus.members[menu]).sum(axis=0)
    cash = menus.cash + menus.cash_change[place, menu].sum(axis=0)
    units = int(orders.sum())
    unproven = max(ended.bound - ended.value, 0) / (each_path * paths)
    report = replace(
        ended.report(solver, paths),
        order=units,
        order_min=units,
        order_max=units,
        survival=float((cash >= 0).all(axis=0).mean()),
        service=float(np.clip(menus.rules_service + menus.service[place, menu].sum(), 0, 1)),
        gap=min(unproven, 1.0),
    )
    return Solved(report, orders if ended.status == "optimal" else None)


def _one_entry_each(terms: Terms, menus: Menus) -> _FirstStage:
    model = mip.new_model(menus.earned.size + _EDGE_PATHS + 2 * len(terms.minimums), "products")
    entries, picks = [], []
    for menu, members in enumerate(menus.members):
        _, distinct = np.unique(menus.orders[:, members], axis=0, return_index=True)
        own = [model.new_bool_var(None) for _ in distinct]
        model.add(mip.total(own, np.ones(len(own))) == 1)
        for place, pick in zip(distinct, own, strict=True):
            model.add_hint(pick, float(place == RULES_OWN))
            entries.append((place, menu))
        picks += own
    places, menu_of_pick = np.array(entries).T
    return _FirstStage(terms, menus, model, places, menu_of_pick, picks)


def _gain(stage: _FirstStage, aim: Aim) -> mip.Variable:
    """A change must pay both in the profit that the owner is told and after carrying, or else in survival."""
    menus = stage.menus
    moved = (np.abs(menus.orders - menus.orders[RULES_OWN]) * stage.terms.books.cost) @ menus.members.T
    measures = [
        (gains - _WORTH_A_CHANGE * moved) / aim.weekly_margin * _STEPS_IN_A_WEEKS_MARGIN
        for gains in (menus.profit, menus.earned)
    ]
    fees, most_fees = stage.more_fees(_STEPS_IN_A_WEEKS_MARGIN / aim.weekly_margin)
    most = int(np.ceil(np.abs(measures)).sum() + most_fees)
    gain = stage.model.new_int_var(-most, most, None)
    stage.model.add_hint(gain, 0)
    for measure in measures:
        stage.model.add(gain <= stage.total(measure) - fees)
    return gain


def _within_the_cash(stage: _FirstStage) -> None:
    terms, menus = stage.terms, stage.menus
    _, now = line_costs(terms, menus.orders.T)
    paid = stage.total(menus.total(now))
    for fee in stage.fees:
        if fee.supplier.fee_is_paid_now:
            paid += fee.supplier.fee * fee.is_charged
    stage.model.add(paid <= max(terms.books.cash - terms.owed[0], 0))


def _minimums_and_fees(stage: _FirstStage) -> None:
    terms, menus, model = stage.terms, stage.menus, stage.model
    goods, _ = line_costs(terms, menus.orders.T)
    for minimum in terms.minimums:
        own = goods * np.isin(np.arange(terms.products), minimum.products)[:, None]
        value, rules_value = stage.total(menus.total(own)), own[:, RULES_OWN].sum()
        used = model.new_bool_var(None)
        model.add_hint(used, float(rules_value > 0))
        model.add(value >= minimum.value * used)
        model.add(value <= float(own.max(axis=1).sum()) * used)
        if minimum.fee:
            fee = _Fee(minimum, model.new_bool_var(None), bool(0 < rules_value < minimum.free_over))
            model.add_hint(fee.is_charged, float(fee.with_the_rule))
            free_over = min(minimum.free_over, float(own.max(axis=1).sum()) + 1)
            model.add(value >= free_over * (used - fee.is_charged))
            stage.fees.append(fee)


def _service_holds(stage: _FirstStage, spare: float) -> None:
    stage.model.add(stage.total(stage.menus.service * _STEPS_OF_SERVICE) >= -int(spare * _STEPS_OF_SERVICE))


def _edge_paths(stage: _FirstStage) -> Ints:
    """Of the paths that the order could save or lose, those nearest to the edge."""
    menus = stage.menus
    worst, best = menus.cash_range
    open_to_change = np.flatnonzero((worst < 0).any(axis=0) & (best >= 0).all(axis=0))
    distance = np.abs(np.where(worst < 0, menus.cash, np.inf).min(axis=0))
    return open_to_change[np.argsort(distance[open_to_change], kind="stable")][:_EDGE_PATHS]


def _others_saved(menus: Menus, edge: Ints) -> Floats:
    """(places, menus): how many more of the paths without an indicator last with that entry alone, less the noise."""
    lasts = np.array([(compact(menus.cash) + change >= 0).all(axis=1) for change in menus.cash_change])
    lasts = np.delete(lasts, edge, axis=-1)
    saved, lost = (lasts & ~lasts[RULES_OWN]).sum(axis=-1), (~lasts & lasts[RULES_OWN]).sum(axis=-1)
    return np.asarray(saved - lost - np.sqrt(saved + lost))


def _edge_paths_last(stage: _FirstStage, edge: Ints) -> list[mip.Variable]:
    menus, model = stage.menus, stage.model
    worst, best = menus.cash_range
    indicators = []
    for path in edge:
        lasts = model.new_bool_var(None)
        model.add_hint(lasts, float(menus.cash[:, path].min() >= 0))
        at_risk = np.flatnonzero(worst[:, path] < 0)
        for week in at_risk[np.argsort(menus.cash[at_risk, path], kind="stable")[:_TIGHTEST_WEEKS]]:
            scale = _STEPS_IN_A_SWING / (best[week, path] - worst[week, path])
            change = menus.cash_change[:, :, week, path] * scale
            cash = np.floor(menus.cash[week, path] * scale)
            # Each row is counted in steps of its own swing, and is switched off by the most that it can owe.
            fees, most_fees = stage.more_fees(scale, week)
            most_owing = most_fees - (cash + np.rint(change).min(axis=0).sum())
            model.add(stage.total(change) + cash - fees >= -most_owing * (1 - lasts))
        indicators.append(lasts)
    return indicators
