"""The arithmetic behind the lived quarters' figures."""

import numpy as np
import pytest

from benchmarks.lived.living import hindsight, spreadsheet, traded
from benchmarks.lived.quarters import WEEKS, Quarter, quarters_in
from benchmarks.lived.verdict import brier_skill
from core import InputError, Supplier
from core.readers import Reading, read_typed
from core.shop import Product, Shop
from tests.cases import MONDAY

MARGIN = 30


def quarter(cash=100, weekly_costs=20, suppliers=(), **terms):
    tea = Product(name="Tea", price=5, cost=2, demand=10, supplier="Mill", **terms)
    shop = Shop(start=MONDAY, cash=cash, weekly_costs=weekly_costs, products=[tea], suppliers=suppliers)
    return Quarter("one product", shop, np.array([[10.0]]), np.full((1, WEEKS), 10), MARGIN)


@pytest.mark.parametrize("credit_weeks", [0, 2])
def test_hindsight_misses_only_the_weeks_before_its_first_delivery(credit_weeks):
    mill = Supplier(name="Mill", credit_weeks=credit_weeks)
    life = traded(quarter(lead_time=2, suppliers=[mill]), hindsight)
    assert life == pytest.approx((True, (11 * 30 - 13 * 20) / MARGIN, 0, 11 / 13))


def test_the_spreadsheet_pays_to_carry_its_spare_stock():
    life = traded(quarter(), spreadsheet)
    assert life == pytest.approx((True, 13 * 10 / MARGIN, 13 * 0.03 * 5 * 2 / MARGIN, 1))


def test_a_quarter_ends_in_the_week_that_the_cash_runs_out():
    # 20 more than the margin goes out each week: 45, 25, 5, and then two units earn 6 against 50.
    life = traded(quarter(cash=45, weekly_costs=50), hindsight)
    assert life == pytest.approx((False, (-20 - 20 - 44) / MARGIN, 0, 22 / 30))


def test_the_shop_knows_nothing_of_its_quarter():
    def first_quarter(later_sales):
        sales = read_typed(" ".join(["20"] * 12 + [later_sales] * WEEKS), Reading())
        return quarters_in(sales, 1, seed=0)[0]

    quiet, busy = first_quarter("5"), first_quarter("90")
    assert quiet.shop == busy.shop
    assert (quiet.demand.tolist(), busy.demand.tolist()) == ([[5] * WEEKS], [[90] * WEEKS])


def test_a_short_file_is_refused():
    with pytest.raises(InputError, match="export more"):
        quarters_in(read_typed("20 " * 24, Reading()), 1, seed=0)


def test_brier_skill():
    assert brier_skill([0.8, 0.4], [True, False]) == pytest.approx(1 - 0.1 / 0.25)
    assert brier_skill([0.8, 0.4], [True, True]) is None
