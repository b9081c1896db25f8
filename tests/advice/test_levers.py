import pytest

from core import recommend
from core.advice import LEVERS, moved, sweep, tornado, usual_range
from core.advice.levers import value_of
from core.model import as_assortment
from tests.cases import PAPER


@pytest.mark.parametrize("lever", LEVERS)
def test_a_lever_lands_where_it_is_put(lever):
    value = usual_range(PAPER, lever)[1]
    assert value_of(moved(PAPER, lever, value), lever) == pytest.approx(value, abs=0.5)


def test_a_sweep_solves_each_point_and_explains_a_refusal():
    low, middle, high = sweep(PAPER, "cost", [5, 1, 3])
    assert low.advice.survival == recommend(PAPER).survival > middle.advice.survival
    assert "below the price" in high.refusal


def test_the_tornado_puts_the_largest_sum_first():
    # A tenth of all overhead is 24, of takings 20, of cash 13, and of purchases 4.
    order = [pair[0].lever for pair in tornado(PAPER).ranked("survival")]
    assert order[0] == "overhead"
    assert order.index("price") < order.index("cash") < order.index("cost")


def test_the_tornado_ranks_profit_by_its_own_sums():
    # With cash to spare: overhead 24, takings 20, the margin on a tenth of the sales 16, purchases about 5.
    found = tornado(PAPER.replace(cash=1000))
    spans = {pair[0].lever: found.span(pair, "profit") for pair in found.ranked("profit")}
    assert list(spans)[:4] == ["overhead", "price", "demand", "cost"]
    assert spans["overhead"] == pytest.approx(2 * 24)


def test_a_spread_moves_from_the_one_that_real_trade_assumes():
    real = as_assortment(PAPER.replace(demand=[100], overhead=80)).replace(trade="real")
    assumed = (100 + 35**2) ** 0.5
    assert value_of(real, "sd") == pytest.approx(assumed)
    assert moved(real, "sd", 1.1 * assumed).products[0].demand[0].sd == pytest.approx(1.1 * assumed)


def test_other_trade_moves_with_the_sales():
    real = as_assortment(PAPER).replace(trade="real").replace(other_trade=[50] * 3)
    assert moved(real, "demand", 0.9 * value_of(real, "demand")).other_trade == (45, 45, 45)
