"""The plain rule against hand arithmetic: ten teas are asked for each week, bought at 2 and sold at 5."""

from benchmarks.planner.plain_rule import PRICES_OF_CASH, PlainRule, Setting, Stocking
from core import Assortment, Demand
from core.forecast import DemandModel
from core.solvers import terms_of_shop, trade_weeks
from core.solvers.planner.market.trading import checked

WEEKS = 4
NO_RESERVE = Setting(reserve=0, patience=0)


def traded(setting=NO_RESERVE, cash=100, overhead=20, supplier=(), sd=0, **terms):
    """Each week's order and closing balance."""
    tea = {
        "name": "Tea",
        "price": 5,
        "cost": 2,
        "supplier": "Mill",
        "demand": [Demand(mean=10, sd=sd)] * WEEKS,
    }
    mill = {"name": "Mill", **dict(supplier)}
    shop = Assortment.of(cash=cash, overhead=overhead, products=[tea | terms], suppliers=[mill], trade="real")
    terms, model = terms_of_shop(shop), DemandModel.of(shop.replace(drift=0))
    rule = checked(PlainRule(Stocking(terms, model), setting))
    weeks = list(trade_weeks(terms, rule, model.sample(1, (0,))))
    return [week.orders.item() for week in weeks], [terms.books.money(week.cash.item()) for week in weeks]


def test_it_covers_the_lead_time_and_a_week():
    assert traded(lead_time=1, stock=14) == ([6, 10, 10, 10], [118, 128, 138, 148])


def test_it_buys_whole_packs():
    assert traded(pack=8)[0] == [16, 8, 8, 8]


def test_it_fills_a_minimum_and_then_waits():
    assert traded(supplier={"minimum": 40}) == ([20, 0, 20, 0], [90, 120, 110, 140])


def test_credit_needs_no_cash():
    assert traded(cash=0, supplier={"credit_weeks": 2}) == ([10] * WEEKS, [30, 60, 70, 80])


def test_stock_that_will_spoil_is_not_counted_on():
    assert traded(lead_time=1, stock=30, spoils=True)[0] == [10] * WEEKS


def test_short_cash_thins_the_order():
    assert traded(cash=14, sd=4)[0][0] == 7


def test_it_goes_leaner_only_for_a_bill_that_it_looks_far_enough_to_see():
    rent = [20, 20, 20, 160]
    setting = NO_RESERVE._replace(leanest=len(PRICES_OF_CASH))
    # With no order today: 100 + 4 * 50 of takings - 3 * 20 of restocking - 220 of bills = 20, or ten teas.
    assert traded(setting._replace(weeks=4), overhead=rent, sd=4)[0][0] == 10
    assert traded(setting._replace(weeks=3), overhead=rent, sd=4)[0][0] > 10
