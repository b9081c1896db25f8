"""CP-SAT fits this week's order to the cash, the packs and the suppliers' minimums."""

import numpy as np

from ...model import DEFAULT_SECONDS, Floats, SolveError
from .. import mip
from .rule import ShopPlan

_PIECES, _SCALE = 5, 1e6


def fit_order(plan: ShopPlan, wanted: Floats) -> tuple[int, ...]:
    """The allowed order nearest to `wanted`. A missing unit costs its expected takings, and an extra one a little."""
    tables, opening = plan.tables, plan.opening()
    terms, books = tables.terms, tables.books
    left, cash = plan.left_on_arrival(0, opening)[0], max(0, int(opening.cash[0]))
    levels, sold, _ = tables.ordered_in(0)
    scale = _SCALE / max(float((wanted + books.smallest_order) @ books.price), terms.minimum.sum())
    model, orders, worth = mip.new_model((_PIECES + 4) * len(wanted), "products"), [], []
    for product, units in enumerate(wanted.tolist()):
        pack, cost, least = (
            int(figures[product]) for figures in (books.pack, books.cost, books.smallest_order)
        )
        room = terms.minimum[terms.supplier[product]] / cost * (levels[product, -1] > 0)
        packs, placed = int(units) // pack, model.new_bool_var(None)
        edges = np.unique(np.linspace(0, packs, _PIECES + 1).round())
        takings = books.price[product] * np.interp(
            left[product] + pack * edges, levels[product], sold[product]
        )
        # The rule wanted these units for service too, so each is worth a little even if it seldom sells.
        gains = np.diff(takings) / np.diff(edges) + 0.2 * cost * pack
        pieces = [model.new_int_var(0, size, None) for size in np.diff(edges)]
        pieces.append(
            model.new_int_var(0, (most := int(np.ceil(max(room, least * bool(room)) / pack))), None)
        )
        waste = (0.05 if books.keeps[product] else 1) * cost * pack * (1 + 1 / (1 + terms.mean[0, product]))
        worth.append(
            mip.total(pieces, np.ceil(scale * np.r_[gains, 0]) - np.ceil(scale * np.r_[0 * gains, waste]))
        )
        orders.append(mip.total(pieces, [pack] * len(pieces)))
        model.add(orders[-1] >= least * placed)
        model.add(orders[-1] <= (packs + most) * pack * placed)
    for supplier in np.flatnonzero(terms.minimum).tolist():
        own, used = np.flatnonzero(terms.supplier == supplier), model.new_bool_var(None)
        value, minimum = mip.total((orders[i] for i in own), books.cost[own]), terms.minimum[supplier]
        model.add(value >= minimum * used)
        model.add(value <= (2 * minimum + (wanted + books.smallest_order)[own] @ books.cost[own]) * used)
    model.add(mip.total(orders, terms.cost_now) <= cash)
    ended = mip.maximise(model, mip.total(worth, np.ones(len(worth))), "cpsat", DEFAULT_SECONDS, near=True)
    if ended.status != "optimal":
        raise SolveError("CP-SAT could not fit this week's order in time; try fewer supplier minimums")
    return tuple(ended.read(order) for order in orders)


def other_first_orders(plan: ShopPlan) -> set[tuple[int, ...]]:
    """The plan's own order, and those of a spread of other rungs."""
    rungs = np.unique(np.linspace(0, len(plan.ladder[0].levels) - 1, 7).astype(int))
    return {plan.dials.first or (), *(fit_order(plan, plan.wanted(rung)) for rung in rungs)} - {()}


def unconstrained(plan: ShopPlan, target: float, met: bool) -> tuple[int, ...]:
    """The order of a shop with no worry about cash: the rule's own, or one that would reach a missed `target`."""
    service = plan.ladder[0].service
    needed = int(np.searchsorted(service, target ** (1 / len(plan.ladder))))
    return tuple(map(int, plan.wanted(plan.carefree_rung() if met else min(needed, len(service) - 1))))
