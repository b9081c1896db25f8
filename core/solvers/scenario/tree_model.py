"""The scenario model, with its variables on the tree's nodes.

Choose one order for each history of demand, (22), to

    maximise    the number of paths that stay solvent    (9)
    such that   enough paths are served                  (21)

A node's order is written as its `supply`: the opening stock and all orders so far. Sales are at most the
supply and at most the demand. More sales never hurt, so the printed lost-sale flags (10) to (13) are not
needed. A path is served exactly when each supply covers all demand so far.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...basics import Ints
from ...model import Books
from .. import mip
from .tree import Node, count_nodes, grow

_VARIABLES_A_NODE = 6


class _Standing(NamedTuple):
    """How the shop stands after a node's history."""

    supply: mip.Amount
    most_supply: int
    sold: mip.Amount
    alive: mip.Amount
    served: mip.Amount


class TreeModel:
    def __init__(self, books: Books[int], paths: Ints) -> None:
        self.model = mip.new_model(_VARIABLES_A_NODE * count_nodes(paths))
        self.books = books
        self.shape = paths.shape
        self.root = grow(paths)
        self.useful = max(books.stock, int(paths.sum(axis=1).max()) + books.smallest_order - 1)  # M1
        self.orders: dict[Node, mip.Expression] = {}
        self._leaves: dict[Node, _Standing] = {}
        self._decide(self.root, _Standing(books.stock, books.stock, sold=0, alive=1, served=1))

        paths_at = [len(leaf.paths) for leaf in self._leaves]
        self.survivors = mip.total((end.alive for end in self._leaves.values()), paths_at)  # (9)
        self.served = mip.total((end.served for end in self._leaves.values()), paths_at)  # (21)

    def plan(self, ended: mip.Ended) -> Ints:
        orders = np.zeros(self.shape, dtype=np.int64)
        for node, order in self.orders.items():
            orders[node.paths, node.weeks] = ended.read(order)
        return orders

    def _decide(self, node: Node, before: _Standing) -> None:
        """The node's order, and all that follows it."""
        stocked = self._order(node, before)
        flags = [(self.model.new_bool_var(None), self.model.new_bool_var(None)) for _ in node.children]
        outcomes = []
        for child, (alive, served) in zip(node.children, flags, strict=True):
            after = stocked._replace(sold=self._sell(child, stocked), alive=alive, served=served)
            outcomes.append(after)
            if child.children:
                self._decide(child, after)
            else:
                self._solvent_if_alive(child, after)
                self._leaves[child] = after
        self._rank_by_demand(before, outcomes)
        self._serve_only_from_supply(node, stocked, outcomes)

    def _order(self, node: Node, before: _Standing) -> _Standing:
        books, model = self.books, self.model
        affordable = node.asked + books.cash_after(node.weeks, node.asked, 0) // books.cost
        most = max(before.most_supply, min(affordable, self.useful))
        supply = model.new_int_var(books.stock, most, None)
        order = mip.order_variable(model, books, most - books.stock)
        self.orders[node] = order
        model.add(supply == before.supply + order)
        stocked = before._replace(supply=supply, most_supply=most)
        if node.weeks:
            model.add(order <= (most - books.stock) * before.alive)  # (19)
            self._solvent_if_alive(node, stocked)  # (16) and (18) in one
        return stocked

    def _sell(self, child: Node, stocked: _Standing) -> mip.Variable:
        """Units sold in all weeks up to the child's."""
        sold = self.model.new_int_var(0, min(child.asked, stocked.most_supply), None)
        self.model.add(sold <= stocked.supply)
        self.model.add(sold <= stocked.sold + child.demand)
        return sold

    def _solvent_if_alive(self, node: Node, now: _Standing) -> None:
        books, weeks = self.books, node.weeks
        least_sold = min(now.most_supply, node.demand)
        with_no_trade = books.cash_after(weeks, 0, books.stock)
        overstocked = books.cash_after(weeks, least_sold, now.most_supply - least_sold)
        worst = min(with_no_trade, overstocked, 0)  # M3
        # The cash rule is linear, so it takes the model's expressions as it takes numbers.
        cash = books.cash_after(weeks, now.sold, now.supply - now.sold)  # type: ignore[arg-type]
        self.model.add(cash >= worst * (1 - now.alive))

    def _rank_by_demand(self, before: _Standing, outcomes: list[_Standing]) -> None:
        """More demand is easier to survive and harder to serve. Saying so shortens the search greatly."""
        for quieter, busier in pairwise(outcomes):
            self.model.add(quieter.alive <= busier.alive)
            self.model.add(busier.served <= quieter.served)
        self.model.add(outcomes[-1].alive <= before.alive)  # (17)
        self.model.add(outcomes[0].served <= before.served)  # (20)

    def _serve_only_from_supply(self, node: Node, stocked: _Standing, outcomes: list[_Standing]) -> None:
        """Each further child that is served takes one more step of supply."""
        stock = self.books.stock
        steps = np.diff([stock, *(max(child.asked, stock) for child in node.children)])
        self.model.add(stocked.supply >= stock + mip.total((after.served for after in outcomes), steps))
