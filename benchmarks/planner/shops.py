"""The planner's speed: one answer, and the whole curve in answers' time."""

from datetime import date
from functools import partial

from benchmarks.measure import timed
from core import Advice, Assortment, Frontier, frontier, recommend, simulate
from core.demo import demo
from core.model import as_assortment
from core.planning import problem_of
from tests.generated import tight_shop

_SECONDS_FOR_PRODUCTS = {8: 0.5, 20: 1, 100: 3}
_SHOPS_OF_EACH_SIZE = 3
_SECONDS_FOR_THE_DEMO = 1.4
_DEMO_DAY = date(2027, 4, 5)
_ANSWERS_FOR_A_CURVE = 2.5
_ANSWERS_FOR_A_TARGET = 2
_NUMBERED_TARGET = 0.8
_NOISE = 0.04
"""About two standard errors of the gap between two runs on the fewest paths that the planner uses."""


def shops() -> None:
    recommend(tight_shop(0, 2, weeks=2))  # loads the libraries
    _answer_curve_and_target("the demo", _SECONDS_FOR_THE_DEMO, as_assortment(problem_of(demo(_DEMO_DAY))))
    for products, target in _SECONDS_FOR_PRODUCTS.items():
        for seed in range(_SHOPS_OF_EACH_SIZE):
            shop = tight_shop(seed, products).replace(service="auto")
            _answer_curve_and_target(f"{products} products, 13 weeks, shop {seed}", target, shop)


def _answer_curve_and_target(name: str, target: float, shop: Assortment) -> None:
    advice, seconds = _answer(name, target, shop)
    _, curve_seconds = timed(
        "  its curve",
        round(_ANSWERS_FOR_A_CURVE * seconds, 2),
        partial(frontier, shop),
        partial(_passes_through, advice),
    )
    print(f"    which is {curve_seconds / seconds:.1f} answers' time")
    _answer(
        f"  with a target of {_NUMBERED_TARGET:.0%}",
        round(_ANSWERS_FOR_A_TARGET * seconds, 2),
        shop.replace(service=_NUMBERED_TARGET),
    )


def _answer(name: str, target: float | None, shop: Assortment) -> tuple[Advice, float]:
    return timed(name, target, partial(recommend, shop), partial(_holds_on_other_paths, shop))


def _holds_on_other_paths(shop: Assortment, advice: Advice) -> bool:
    run = simulate(shop, advice.rule, seed=99)
    return abs(run.survival - advice.survival) < _NOISE and abs(run.service - advice.service) < _NOISE


def _passes_through(advice: Advice, curve: Frontier) -> bool:
    return advice.plain() in (*curve.points, *curve.beaten)
