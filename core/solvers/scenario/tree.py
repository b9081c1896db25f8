"""Demand paths as a tree. Paths that share a history share a node, and so its order: that is (22)."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...basics import Ints


@dataclass(eq=False)
class Node:
    """A history of demand, `weeks` long."""

    weeks: int
    demand: int
    asked: int
    """Demand in all its weeks together."""
    paths: Ints
    children: list["Node"] = field(default_factory=list)
    """By rising demand."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def count_nodes(paths: Ints) -> int:
    ordered = paths[np.lexsort(paths.T[::-1])]
    return len(paths[0]) + int(np.logical_or.accumulate(ordered[1:] != ordered[:-1], axis=1).sum())


def grow(paths: Ints) -> Node:
    def branch(node: Node) -> Node:
        if node.weeks < paths.shape[1]:
            demands = paths[node.paths, node.weeks]
            for demand in np.unique(demands).tolist():
                child = Node(node.weeks + 1, demand, node.asked + demand, node.paths[demands == demand])
                node.children.append(branch(child))
        return node

    return branch(Node(0, 0, 0, np.arange(len(paths))))
