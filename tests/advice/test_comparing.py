import numpy as np
import pytest

from core import Assortment, Demand, Item, recommend
from core.advice import Settings, compare
from core.forecast import DemandModel
from core.model import as_assortment
from core.planning import problem_of
from core.solvers import Paired, Pairing
from tests.cases import PAPER, item, known, shop
from tests.catalogue import catalogue


def unsure(name, mean, weeks=3):
    return Item(name=name, price=5, cost=2, demand=[Demand(mean=mean, sd=mean / 2)] * weeks)


TEA_AND_JAM = Assortment(
    cash=120, overhead=95, service="auto", products=[unsure("Tea", 20), unsure("Jam", 15)]
)


@pytest.mark.parametrize("trade", ["real", "steady"])
def test_known_demand_is_compared_as_by_hand(trade):
    # Each week sells 10 at a margin of 3. From 100, balances are 90, 80, 70; with the rent, 90, 50, 40.
    plain = shop(item(), cash=100, overhead=40, trade=trade, service=0.9)
    first, rented = compare({"plain": plain, "rented": plain.replace(overhead=[40, 70, 40])}).scenarios
    assert {measure: figure.value for measure, figure in first.figures.items()} == pytest.approx(
        {"survival": 1, "service": 1, "profit": -30, "share_served": 1, "lowest_cash": 70}
    )
    assert rented.differences["profit"] == pytest.approx((-30, -30, -30))
    assert rented.differences["lowest_cash"] == pytest.approx((-30, -30, -30))
    assert not rented.differences["survival"].is_clear


def test_the_lowest_cash_stops_in_the_week_of_failing():
    failing = PAPER.replace(cash=30, overhead=100, demand=known(10, 10, 10), stock=30, salvage=0)
    [only] = compare({"failing": failing}).scenarios
    assert only.figures["lowest_cash"].value == pytest.approx(30 + 50 - 100)


def test_the_common_paths_agree_with_the_exact_solver():
    poorer = PAPER.replace(cash=110)
    truth = recommend(poorer).survival - recommend(PAPER).survival
    exact = compare({"a": PAPER, "b": poorer})
    assert exact.exact
    assert exact.scenarios[1].differences["survival"] == (truth, truth, truth)

    mixed = compare({"a": PAPER, "b": poorer, "real": as_assortment(PAPER).replace(trade="real")})
    difference = mixed.scenarios[1].differences["survival"]
    assert not mixed.exact
    assert abs(difference.value - truth) < 1.5 * difference.noise < 0.01


def test_the_interval_of_a_difference_matches_its_spread_over_seeds():
    poorer = PAPER.replace(cash=110)
    rules = [recommend(problem).rule for problem in (PAPER, poorer)]
    means = []
    for seed in range(40):
        pairing = Pairing.of([PAPER, poorer], seed)
        first, second = (
            Paired(problem, pairing).following(rule)
            for problem, rule in zip((PAPER, poorer), rules, strict=True)
        )
        means.append([np.mean(after - before) for before, after in zip(first, second, strict=True)])
    stated = (
        compare({"a": PAPER, "b": poorer, "real": as_assortment(PAPER).replace(trade="real")})
        .scenarios[1]
        .differences
    )
    noises = [difference.noise for difference in stated.values()]
    assert noises == pytest.approx(1.96 * np.std(means, axis=0), rel=0.35)


def test_pairing_shows_a_difference_that_two_separate_intervals_would_hide():
    busier = TEA_AND_JAM.replace(products=[unsure("Jam", 15), unsure("Tea", 20.2)])
    first, second = compare({"now": TEA_AND_JAM, "busier": busier}).scenarios
    assert second.differences["profit"].low > 0
    assert second.differences["profit"].noise < first.figures["profit"].noise / 4


def test_a_product_keeps_its_luck_whatever_the_other_products_and_weeks():
    longer = TEA_AND_JAM.replace(products=[unsure("Buns", 9, 5), unsure("tea", 20, 5)], overhead=95)

    def drawn(problem):
        return DemandModel.of(problem).sample(200, (0,))

    short, long = drawn(TEA_AND_JAM), drawn(longer)
    assert (short.demand[:, 0] == long.demand[:3, 1]).all()
    assert (short.trade == long.trade[:3]).all()
    assert not (short.demand[:, 0] == short.demand[:, 1]).all()


def test_another_seed_gives_other_paths():
    profits = {compare({"a": PAPER}, Settings(seed=seed)).scenarios[0].figures["profit"] for seed in (0, 1)}
    assert len(profits) == 2


def test_a_change_to_one_slow_seller_of_a_large_shop_is_not_lost_in_the_miniature():
    large = problem_of(catalogue(1, 400, weeks_of_cash=20).replace(weeks=2))
    slow = min(
        (each for each in large.products if each.demand[0].mean > 0.05 and each.stock > 2),
        key=lambda each: each.price * each.demand[0].mean,
    )
    dearer = large.with_products(lambda each: {"price": each.price + 1} if each is slow else {})
    pairing = Pairing.of([large, dearer], seed=0)
    plan = recommend(large).rule
    before, after = (Paired(problem, pairing).following(plan).profit for problem in (large, dearer))
    assert np.mean(after - before) == pytest.approx(sum(week.mean for week in slow.demand), abs=0.1)
