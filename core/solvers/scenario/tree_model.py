"""The scenario model, with its variables on the tree's nodes.

A node's order is written as its `supply`: the opening stock and all orders so far. Sales are at most the
supply and at most the demand. More sales never hurt, so the printed lost-sale flags (10) to (13) are not
needed. A path is served exactly when each supply covers all demand so far.
"""

from itertools import pairwise
from typing import Any

import numpy as np

from ...model import Books, Ints
from .. import mip
from .tree import Node, count_nodes, grow


class TreeModel:
    def __init__(self, books: Books[int], paths: Ints) -> None:
        self.model = mip.new_model(6 * count_nodes(paths))
        self.books, self.shape, self.root = books, paths.shape, grow(paths)
        self.useful = max(books.stock, int(paths.sum(axis=1).max()) + books.smallest_order - 1)  # M1
        self.orders: dict[Node, Any] = {}
        self._ends: list[tuple[int, Any, Any]] = []
        self._decide(self.root, books.stock, books.stock, sold=0, alive=1, served=1)
        weights, alive, served = zip(*self._ends, strict=True)
        self.survivors, self.served = mip.total(alive, weights), mip.total(served, weights)  # (9), (21)

    def plan(self, ended: mip.Ended) -> Ints:
        orders = np.zeros(self.shape, dtype=np.int64)
        for node, order in self.orders.items():
            orders[node.paths, node.weeks] = ended.read(order)
        return orders

    def _decide(self, node: Node, before: Any, most_before: int, sold: Any, alive: Any, served: Any) -> None:
        books, model = self.books, self.model
        affordable = node.asked + books.cash_after(node.weeks, node.asked, 0) // books.cost
        most = max(most_before, min(affordable, self.useful))
        supply = model.new_int_var(books.stock, most, None)
        self.orders[node] = order = mip.order_variable(model, books, most - books.stock)
        model.add(supply == before + order)
        if node.weeks:
            model.add(order <= (most - books.stock) * alive)  # (19)
            self._solvent_if(alive, node, sold, supply, most)  # (16) and (18) in one

        flags = [(model.new_bool_var(None), model.new_bool_var(None)) for _ in node.children]
        for child, (still_alive, still_served) in zip(node.children, flags, strict=True):
            sold_by_then = model.new_int_var(0, min(child.asked, most), None)
            model.add(sold_by_then <= supply)
            model.add(sold_by_then <= sold + child.demand)
            if child.children:
                self._decide(child, supply, most, sold_by_then, still_alive, still_served)
            else:
                self._solvent_if(still_alive, child, sold_by_then, supply, most)
                self._ends.append((len(child.paths), still_alive, still_served))

        # More demand is easier to survive and harder to serve. Saying so shortens the search greatly.
        for (poorer, easier), (richer, harder) in pairwise(flags):
            model.add(poorer <= richer)
            model.add(harder <= easier)
        model.add(flags[-1][0] <= alive)  # (17)
        model.add(flags[0][1] <= served)  # (20)
        steps = np.diff([books.stock, *(max(child.asked, books.stock) for child in node.children)])
        model.add(supply >= books.stock + mip.total((flag for _, flag in flags), steps))

    def _solvent_if(self, alive: Any, node: Node, sold: Any, supply: Any, most: int) -> None:
        def cash(sold: Any, supply: Any) -> Any:
            return self.books.cash_after(node.weeks, sold, supply - sold)

        worst = min(cash(0, self.books.stock), cash(min(most, node.demand), most), 0)  # M3
        self.model.add(cash(sold, supply) >= worst * (1 - alive))
