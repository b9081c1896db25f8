import pytest
from scipy import stats

from core import Assortment, Problem, recommend, what_would_it_take
from core.advice import Settings, in_a_slump, next_week
from core.advice.what_if.remedies import remedied
from tests.cases import CALAMARI, PAPER, known
from tests.generated import tight_shop


def reaches(problem, goal):
    advice = recommend(problem)
    return advice.target_met and advice.survival >= goal


@pytest.mark.parametrize(
    ("problem", "goal"),
    [
        (CALAMARI.replace(cash=420), 0.95),
        (PAPER.replace(cash=60, pack=6), 0.99),
        (PAPER.replace(cash=-20), 0.8),
    ],
)
def test_each_remedy_is_enough_and_two_per_cent_less_is_not(problem, goal):
    remedies = what_would_it_take(problem, goal)
    assert remedies[0].amount
    for found in (found for found in remedies if found.amount):
        assert reaches(remedied(problem, found.change, found.amount), goal)
        assert not reaches(remedied(problem, found.change, round(0.98 * found.amount, 4)), goal)


def test_by_hand():
    # Ten units earn 30 against costs of 50, and the shop holds just the 20 that buys them.
    cash, costs, price = what_would_it_take(Problem(cash=20, price=5, cost=2, overhead=60, demand=known(10)))
    assert (cash.amount, costs.amount, price.amount) == pytest.approx((10, 10, 0.2), rel=0.021)


def test_a_goal_that_nothing_reaches():
    assert [found.amount for found in what_would_it_take(PAPER.replace(service=1))] == [None] * 3
    cash, costs, price = what_would_it_take(PAPER.replace(cash=5))  # too little for the first shelf
    assert cash.amount
    assert costs.amount is price.amount is None


def test_a_goal_already_reached():
    assert [found.amount for found in what_would_it_take(PAPER)] == [0] * 3


def test_a_slump_by_hand():
    # With no cash and 100 in stock, the shop survives if it sells 18.
    problem = Problem(cash=0, stock=100, price=5, cost=1, overhead=90, demand=[20])
    low, high = in_a_slump(problem, recommend(problem).rule, 0.1).survival_interval
    assert low <= stats.poisson(18).sf(17) <= high


def test_next_week_follows_from_this_weeks_sales():
    order = recommend(PAPER).order
    steps = next_week(PAPER, Settings())
    assert len(steps) == 7
    for step in steps:
        assert (step.cash, step.stock) == (130 - order + 5 * step.sold - 80, order - step.sold)
        assert 0 < step.order <= step.cash


@pytest.mark.parametrize(("products", "service"), [(2, "auto"), (5, "auto"), (6, 0.6)])
def test_a_shops_remedy_reaches_its_goal_when_followed_and_half_of_it_does_not(products, service):
    shop = tight_shop(0, products, weeks=5).replace(service=service)
    shop = shop.replace(overhead=[round(1.15 * paid) for paid in shop.overhead])
    for found in what_would_it_take(shop, 0.95):
        assert reaches(remedied(shop, found.change, found.amount), 0.95)
        assert recommend(remedied(shop, found.change, found.amount)).plain() == found.outcome
        assert not reaches(remedied(shop, found.change, round(found.amount / 2, 4)), 0.95)


def test_a_shops_remedies_by_hand():
    # Twenty units take 100 against costs of 140, and the shop holds just the 40 that buys them.
    products = [{"name": name, "price": 5, "cost": 2, "demand": known(10)} for name in "AB"]
    shop = Assortment.of(cash=40, overhead=140, products=products, service="auto")
    cash, costs, price = what_would_it_take(shop)
    assert (cash.amount, costs.amount, price.amount) == pytest.approx((40, 40, 0.4), rel=0.05)


def test_no_money_makes_a_shops_service_certain():
    shop = tight_shop(0, 2, weeks=2).replace(service=1)
    assert [found.amount for found in what_would_it_take(shop)] == [None] * 3
