"""Putting a name beside a point, on the side where it covers least."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

Spot = tuple[float, float]
"""Across and up, as shares of the axes."""

_WIDTHS, _HEIGHT = (280, 800), 370
"""In pixels. The chart's width is the browser's choice, so a side must suit a phone and a desk."""
_LETTER_WIDTH, _LINE_HEIGHT, _DOT_RADIUS = 7, 14, 6
_OVERHANG = 10
"""How far a name may pass the ends of the axis."""
_STEPS_ALONG_A_LINE = 20
_ON_A_DOT, _ON_A_NAME, _OFF_THE_CHART = 10, 100, 1000
"""How bad each is, against touching one step of a line."""
_STARTS = {"left": 0.0, "center": 0.5, "right": 1.0}


class Side(NamedTuple):
    align: Literal["left", "center", "right"]
    dx: int
    dy: int


_SIDES = (
    Side("center", 0, -24),
    Side("left", -6, -24),
    Side("right", 6, -24),
    Side("left", 18, 0),
    Side("right", -18, 0),
    Side("right", -16, -14),
    Side("center", 0, 25),
    Side("left", -6, 25),
    Side("right", 6, 25),
    Side("right", 24, -40),
    Side("left", -24, -40),
)
"""The best first."""


class _Box(NamedTuple):
    left: float
    right: float
    middle: float

    @classmethod
    def of(cls, name: str, spot: Spot, side: Side, width: int) -> "_Box":
        length = len(name) * _LETTER_WIDTH
        left = spot[0] * width + side.dx - _STARTS[side.align] * length
        return cls(left, left + length, spot[1] * _HEIGHT - side.dy)

    def covers(self, spot: Spot, width: int) -> bool:
        is_across = self.left - _DOT_RADIUS < spot[0] * width < self.right + _DOT_RADIUS
        return is_across and abs(spot[1] * _HEIGHT - self.middle) < _LINE_HEIGHT / 2 + _DOT_RADIUS

    def meets(self, other: "_Box") -> bool:
        is_across = self.left < other.right and other.left < self.right
        return is_across and abs(self.middle - other.middle) < _LINE_HEIGHT


def sides_for(names: Mapping[str, Spot], lines: Sequence[Sequence[Spot]]) -> dict[str, Side]:
    """Earlier names choose first. Each of `lines` has a dot at every spot."""
    dots = [*names.values(), *(spot for line in lines for spot in line)]
    steps = [step for line in lines for ends in pairwise(line) for step in _between(*ends)]
    chosen: dict[str, Side] = {}

    def harm(name: str, side: Side, width: int) -> int:
        box = _Box.of(name, names[name], side, width)
        taken = [_Box.of(other, names[other], chosen[other], width) for other in chosen]
        return (
            sum(box.covers(step, width) for step in steps)
            + _ON_A_DOT * sum(box.covers(dot, width) for dot in dots)
            + _ON_A_NAME * sum(map(box.meets, taken))
            + _OFF_THE_CHART * (box.left < -_OVERHANG or box.right > width + _OVERHANG or box.middle < 0)
        )

    for name in names:
        harms = {side: sum(harm(name, side, width) for width in _WIDTHS) for side in _SIDES}
        chosen[name] = min(harms, key=harms.__getitem__)
    return chosen


def along_a_rule(name: str, up: float, lines: Sequence[Sequence[Spot]]) -> tuple[Side, list[Spot]]:
    """The end of a level line at which its name is furthest from `lines`, and the spots that it covers there."""
    length = len(name) * _LETTER_WIDTH / _WIDTHS[0]
    steps = [step for line in lines for ends in pairwise(line) for step in _between(*ends)]
    places = {
        side: _between((start, up - side.dy / _HEIGHT), (start + length, up - side.dy / _HEIGHT))
        for side, start in ((Side("right", -2, -9), 1 - length), (Side("left", 2, 11), 0))
    }

    def room(side: Side) -> float:
        return min((math.dist(spot, step) for spot in places[side] for step in steps), default=0)

    best = max(places, key=room)
    return best, places[best]


def _between(start: Spot, end: Spot) -> list[Spot]:
    return [(across, up) for across, up in np.linspace(start, end, _STEPS_ALONG_A_LINE).tolist()]
