import numpy as np
import pytest

from core import Demand, Problem, recommend
from core.solvers import Search, cache
from core.solvers.exact import extent
from tests.cases import CALAMARI, PAPER


def shop(demand, **figures):
    return Problem(**{"price": 12.5, "cost": 5.4, "service": 0.8, **figures}, demand=demand)


def weeks(mean, sd, count):
    return [Demand(mean=mean, sd=sd)] * count


CLIMB = np.geomspace(5, 5000, 10).round()
LARGE = {
    "lamb": shop(weeks(220, 34, 13), cash=2600, overhead=1562),
    "lamb by the pallet": shop(weeks(220, 34, 8), cash=3600, overhead=1500, min_order=400),
    "a climb": shop(
        [Demand(mean=m, sd=m**0.5 + m / 10) for m in CLIMB], cash=900, overhead=list(CLIMB * 1.5)
    ),
    "wider than its mean": shop(weeks(100, 130, 8), cash=3500, overhead=600, service=0.6),
    "a year's stock": shop(weeks(220, 34, 13), cash=400, stock=11_440, overhead=2700),
    "300,000 a week": shop(weeks(3e5, 45e3, 6), cash=2_900_000, overhead=2_130_000, pack=24),
}


def simulate_apart(problem, rule, paths=200_000):
    """In pennies, on NumPy's own negative binomial."""
    random = np.random.default_rng(7)
    price, cost = round(100 * problem.price), round(100 * problem.cost)
    cash, stock = np.full(paths, round(100 * problem.cash)), np.full(paths, problem.stock)
    alive = served = np.ones(paths, dtype=bool)
    for index, week in enumerate(problem.demand):
        order = np.where(alive, rule(index, cash / 100, stock), 0)
        assert (order * cost <= np.maximum(cash, 0)).all()
        assert not (order % problem.pack).any()
        assert not ((order > 0) & (order < problem.min_order)).any()
        demand = random.negative_binomial(
            week.mean**2 / (week.sd**2 - week.mean), week.mean / week.sd**2, paths
        )
        sold = np.minimum(stock + order, demand)
        stock, cash = (
            stock + order - sold,
            cash + price * sold - cost * order - round(100 * problem.overhead[index]),
        )
        alive, served = alive & (cash >= 0), served & (sold == demand)
    return alive.mean(), served.mean()


@pytest.mark.parametrize("name", LARGE)
def test_stated_chances_hold_unit_by_unit(name):
    advice = recommend(LARGE[name])
    assert advice.basis == "simulated" or advice.lot == 1
    assert (advice.survival, advice.service) == pytest.approx(
        simulate_apart(LARGE[name], advice.rule), abs=0.005
    )


@pytest.mark.parametrize(
    "problem",
    [
        shop(weeks(220, 34, 4), cash=1900, overhead=1600, service=0.7),
        shop(weeks(220, 34, 4), cash=1900, overhead=1600, service=0.6, pack=24),
        shop(weeks(150, 25, 4), cash=1900, overhead=1050, service=0.2, min_order=280),
        shop(weeks(15, 16, 4), cash=400, overhead=110, service=0.6),
    ],
)
def test_lots_cost_under_half_a_point(problem):
    units, lots = Search(problem), Search(problem, force_lots=True)
    assert units.grid.exact
    assert not lots.grid.exact
    for pick in (lambda search: search.baseline(), lambda search: search.at_target(problem.service)[0]):
        assert lots.judge(pick(lots)).survival > pick(units).survival - 0.005


def test_a_large_minimum_order_costs_lots_up_to_a_point(monkeypatch):
    """The worst case known: tight cash, and a minimum of nearly two weeks' sales."""
    problem = shop(weeks(220, 34, 8), cash=2600, overhead=1500, min_order=400)
    lots = Search(problem, force_lots=True)
    monkeypatch.setattr(extent, "EXACT_CELLS", 10**9)
    units = Search(problem)
    assert units.grid.exact
    assert 0 < units.baseline().survival - lots.judge(lots.baseline()).survival < 0.01


def test_the_cache_stays_within_its_budget(monkeypatch):
    monkeypatch.setattr(cache, "BUDGET_BYTES", 2**20)
    recommend(CALAMARI.replace(cash=501))
    assert 0 < cache.held_bytes() <= 2**20


def test_asking_again_solves_nothing():
    recommend(PAPER)
    steps = []
    assert recommend(PAPER, progress=steps.append) is recommend(PAPER)
    assert not steps


def test_rounding_does_not_tip_the_baseline_over():
    # Demand is known, and buying it each week earns 21,300 against costs of 21,000.
    problem = shop(weeks(3000, 0, 13), cash=24_000, salvage=3, overhead=21_000, pack=1000)
    assert recommend(problem).baseline.survival == 1
