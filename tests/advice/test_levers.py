import pytest

from core import recommend
from core.advice.levers import LEVERS, moved, sweep, tornado, usual_range, value_of
from core.advice.settings import Settings
from core.model.results import silent
from tests.cases import PAPER


@pytest.mark.parametrize("lever", LEVERS)
def test_a_lever_lands_where_it_is_put(lever):
    value = usual_range(PAPER, lever)[1]
    assert value_of(moved(PAPER, lever, value), lever) == pytest.approx(value, abs=0.5)


def test_a_sweep_solves_each_point_and_explains_a_refusal():
    low, middle, high = sweep(PAPER, Settings(), "cost", 1, 5, silent, steps=3)
    assert low.advice.survival == recommend(PAPER).survival > middle.advice.survival
    assert "below the price" in high.refusal


def test_the_tornado_puts_the_largest_sum_first():
    # A tenth of all overhead is 24, of takings 20, of cash 13, and of purchases 4.
    order = [pair[0].lever for pair in tornado(PAPER, Settings(), silent)]
    assert order[0] == "overhead"
    assert order.index("price") < order.index("cash") < order.index("cost")
