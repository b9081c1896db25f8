import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from core import Demand, InputError
from tests.cases import PAPER


@pytest.mark.parametrize(
    ("change", "field", "cure"),
    [
        ({"cost": 6}, "cost", "below the price"),
        ({"salvage": 2}, "salvage", "above the cost"),
        ({"stock": -1}, "stock", "at least 0"),
        ({"stock": 1.5}, "stock", "whole number"),
        ({"cash": float("nan")}, "cash", "NaN"),
        ({"cash": float("inf")}, "cash", "finite"),
        ({"cash": None}, "cash", "empty"),
        ({"price": "five"}, "price", "must be a number"),
        ({"service": 90}, "service", "at most 1"),
        ({"overhead": [1, 2]}, "overhead", "one for each week"),
        ({"overhead": [1, "", 3]}, "overhead, week 2", "empty"),
        ({"demand": [1, 2, -3]}, "demand, week 3, mean", "at least 0"),
        ({"demand": [1, 2, 2e6]}, "demand, week 3, mean", "1,000,000"),
        ({"demand": [1] * 53}, "demand", "52"),
        ({"demand": []}, "demand", "from 1"),
        ({"demand": [1, 2, {"probabilities": [0.5, 0.4]}]}, "demand, week 3, probabilities", "add up"),
        ({"overdraft": 1, "cushion": 1}, "cushion", "set one"),
        ({"cahs": 1}, "cahs", "spelling"),
    ],
)
def test_bad_input_names_the_field_and_the_cure(change, field, cure):
    with pytest.raises(InputError, match=cure) as caught:
        PAPER.replace(**change)
    assert caught.value.field == field


def test_a_problem_is_frozen():
    with pytest.raises(ValidationError):
        PAPER.cash = 1


@pytest.mark.parametrize(
    ("demand", "law"),
    [
        (Demand(mean=10), stats.poisson(10)),
        (Demand(mean=1e6), stats.poisson(1e6)),
        (Demand(mean=30, sd=7), stats.nbinom(900 / 19, 30 / 49)),
        (Demand(mean=3000, sd=4500), stats.nbinom(3000**2 / (4500**2 - 3000), 3000 / 4500**2)),
    ],
)
def test_laws_match_scipy(demand, law):
    chances = np.array([0.01, 0.3, 0.5, 0.95, 0.9999])
    assert demand.quantiles(chances) == pytest.approx(law.ppf(chances), rel=1e-4, abs=0.5)
    assert demand.cdf(law.ppf(chances)) == pytest.approx(law.cdf(law.ppf(chances)), abs=1e-4)


@pytest.mark.parametrize(("mean", "sd"), [(30, 2), (2.5, 0.6), (0.4, 0.55), (7, 0)])
def test_a_narrow_law_keeps_its_mean_and_spread(mean, sd):
    units = np.arange(100)
    chances = np.diff(Demand(mean=mean, sd=sd).cdf(np.arange(-1, 100)))
    assert chances @ units == pytest.approx(mean)
    assert chances @ (units - mean) ** 2 == pytest.approx(sd**2, abs=1e-9)
