import pytest

from core import Problem, recommend

STALL = Problem(cash=130, price=5, cost=1, overhead=80, demand=[10, 20])


@pytest.mark.parametrize(
    ("method", "planned"), [("auto", False), ("saa", False), ("scenario", False), ("simulated", True)]
)
def test_only_the_planners_advice_is_planned(method, planned):
    assert recommend(STALL, method=method).planned is planned
