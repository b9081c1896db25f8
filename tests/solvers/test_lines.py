"""The owner's word on a line, price cuts, and orders that look past the plan's end. Most are worked by hand."""

import numpy as np
import pytest
from scipy import stats

from benchmarks.planner.shops_with_terms import shop_with_terms
from core import Demand, InputError, SolveError, Supplier, recommend
from core.advice import Settings
from core.basics import WEEK
from core.planning import asked_by, problem_of
from core.report.answer import answer_to
from core.shop import Bill, Delivery, Event, Override, Product, Shop
from core.solvers import terms_of_shop
from core.solvers.planner.market.trading import check_orders, opening_shelves
from tests.cases import MONDAY, item, known, shop

TEA = Product(name="Tea", price=5, cost=2, demand=20, sd=0)
SEASON = (60, 100, 170, 260, 140)


def saved(*products, **figures):
    return Shop(**{"start": MONDAY, "cash": 20_000, "products": products, **figures})


def gift_shop(sd, **figures):
    """The season runs from week 11 to week 15, and there is one order for it."""
    weeks = {MONDAY + (10 + n) * WEEK: Override(mean=mean, sd=sd) for n, mean in enumerate(SEASON)}
    hamper = Product(
        name="Hamper", price=20, cost=10, demand=0, sd=sd, supplier="Far", lead_time=8, overrides=weeks
    )
    return saved(TEA, hamper, suppliers=[Supplier(name="Far", order_every=26)], **figures)


def said(whole):
    return " ".join(notice.text for notice in answer_to(asked_by(whole), Settings()).notices)


@pytest.mark.parametrize("weeks", [4, 13, 30])
def test_a_known_season_is_bought_whole_however_long_the_plan(weeks):
    advice = recommend(problem_of(gift_shop(0, weeks=weeks)))
    assert (advice.orders, advice.waste) == ((20, sum(SEASON)), 0)


def test_what_a_season_will_leave_over_is_waste_even_after_the_plan():
    whole = gift_shop(0)
    overstocked = whole.replace(products=[TEA, whole.products[1].replace(stock=sum(SEASON) + 50, salvage=4)])
    advice = recommend(problem_of(overstocked))
    assert (advice.orders, advice.waste) == ((20, 0), 50 * (10 - 4))
    assert advice.profit == 13 * 20 * 3 + (60 + 100 + 170) * 10 - 300


def test_an_unsure_season_gets_the_newsvendors_order_and_waste():
    gift = item("Gift", price=20, cost=10, salvage=6, lead_time=3, demand=[0] * 2)
    gift = gift.replace(later_demand=[0, Demand(mean=400, sd=100), *[0] * 9])
    advice = recommend(shop(gift, cash=10_000, footfall=0, drift=0))
    law = stats.nbinom(400**2 / (100**2 - 400), 400 / 100**2)
    assert advice.order == pytest.approx(law.ppf(10 / (10 + 4)), rel=0.01)
    assert advice.waste == pytest.approx(4 * law.cdf(np.arange(advice.order)).sum(), rel=0.02)


def test_no_order_makes_up_for_sales_that_may_be_lost_before_it_comes():
    # The shelf may well be empty after the rush, but the week that this order is for sells 2.
    rush = [Demand(mean=200, sd=100)] * 2
    line = item(lead_time=2, stock=400).replace(demand=[*rush, *[Demand(mean=2, sd=1.5)] * 4])
    assert 2 <= recommend(shop(line, cash=10_000)).order <= 8


def test_the_chance_is_also_given_through_to_when_the_order_has_sold():
    late_bill = Bill(name="Tax", amount=40_000, first=MONDAY + 14 * WEEK)
    assert "Through to 18 Apr 2027, the chance that the cash lasts is under 3%" in said(
        gift_shop(0, bills=[late_bill])
    )
    assert "Through to" not in said(gift_shop(0, weeks=15))


def test_with_ample_cash_a_longer_plan_changes_no_order():
    short, long = (shop_with_terms(1001, weeks).replace(cash=10**6) for weeks in (13, 18))
    assert recommend(short).orders == recommend(long).orders


def test_a_stopped_line_earns_only_what_its_stock_can_and_is_not_counted_as_missed():
    advice = recommend(shop(item(), item("Cola", stock=15, reorder=False)))
    assert (advice.orders, advice.profit, advice.share_served) == ((10, 0), (30 + 15) * 3, 1)


def test_nothing_sells_after_the_last_sale_and_the_rest_fetches_its_value():
    # Two weeks and three days at 14 a week sell 34, which leaves 6 to lose 1.50 each.
    ending = TEA.replace(demand=14, stock=40, salvage=0.5, last_sale=MONDAY + 2 * WEEK + 2 * WEEK / 7)
    advice = recommend(problem_of(saved(ending)))
    assert (advice.order, advice.waste, advice.profit) == (0, 9, 34 * 3 - 9)


def test_the_least_and_the_most_hold_in_whole_packs():
    lines = item(stock=10, min_stock=50, pack=6), item("Jam", demand=[30] * 3, stock=10, max_stock=25, pack=6)
    assert recommend(shop(*lines)).orders == (42, 12)


def test_a_least_is_kept_though_it_takes_the_suppliers_minimum_and_a_most_is_not_filled_past():
    milk = item("Milk", stock=12, min_stock=15, max_stock=20, supplier="Farm")
    eggs = item("Eggs", stock=30, supplier="Farm")
    milks, eggs = recommend(shop(milk, eggs, suppliers=[Supplier(name="Farm", minimum=60)])).orders
    assert 3 <= milks <= 8
    assert 2 * (milks + eggs) >= 60


def test_only_todays_cash_overrules_a_least_and_the_owner_is_told():
    milk = TEA.replace(name="Milk", min_stock=50)
    assert recommend(problem_of(saved(TEA, milk, cash=110))).orders == (5, 50)
    assert "under the least" not in said(saved(TEA, milk, cash=110))
    assert recommend(problem_of(saved(TEA, milk, cash=80))).orders == (0, 40)
    assert "leaves Milk under the least" in said(saved(TEA, milk, cash=80))


@pytest.mark.parametrize(
    ("word", "units"), [({"reorder": False}, 1), ({"max_stock": 9}, 10), ({"min_stock": 9}, 8)]
)
def test_the_checker_refuses_an_order_against_the_owners_word(word, units):
    shelves = opening_shelves(terms_of_shop(shop(item(**word))), 1)
    check_orders(shelves, np.array([[0.0 if "reorder" in word else 9.0]]))
    with pytest.raises(SolveError):
        check_orders(shelves, np.array([[float(units)]]))


@pytest.mark.parametrize(
    ("word", "field"),
    [
        ({"min_stock": 5, "max_stock": 4}, "min_stock"),
        ({"max_stock": 4, "pack": 6}, "max_stock"),
        ({"min_stock": 5, "reorder": False}, "min_stock"),
    ],
)
def test_contradictions_name_the_field(word, field):
    with pytest.raises(InputError, match=field):
        item(**word)


@pytest.mark.parametrize(
    ("cut", "order", "profit"), [(0.7, 0, 20 * -8 + 12 * 6 * 20), (0.25, 10, 30 * 10 + 12 * 6 * 20)]
)
def test_a_price_cut_is_weighed_in_the_order(cut, order, profit):
    dress = Product(name="Dress", price=40, cost=20, stock=20, demand=6, sd=0)
    sale = Event(name="Sale", first=MONDAY, last=MONDAY + WEEK - WEEK / 7, trade=5, price_cut=cut)
    advice = recommend(problem_of(saved(dress, events=[sale])))
    assert (advice.order, advice.profit) == (order, profit)


def test_the_library_takes_demand_after_the_plan():
    far = item(lead_time=4, stock=40).replace(later_demand=known(10, 35, 10))
    assert recommend(shop(far)).order == 35


JAM = Product(name="Jam", price=20, cost=10, demand=10, sd=0, supplier="Farm")
IN_THREE_WEEKS = MONDAY + 3 * WEEK - WEEK / 7
BREAK = {"breaks": [{"units": 100, "cost": 8}]}


@pytest.mark.parametrize(
    ("terms", "minimum", "order"),
    [
        (BREAK, 0, 100),
        (BREAK | {"last_sale": IN_THREE_WEEKS}, 0, 10),
        (BREAK | {"stock": 5, "max_stock": 100}, 0, 5),
        ({"last_sale": IN_THREE_WEEKS}, 1000, 0),
        ({"last_sale": IN_THREE_WEEKS, "min_stock": 60}, 0, 30),
        ({"demand": 0, "min_stock": 1}, 500, 0),
        ({"lead_time": 8, "on_order": [Delivery(units=60, due=MONDAY + 8 * WEEK)]}, 0, 0),
    ],
    ids=["break", "break, ending", "break, no room", "minimum", "least", "least, dead", "due after the plan"],
)
def test_nothing_is_bought_that_will_not_sell_or_fit(terms, minimum, order):
    whole = saved(TEA, JAM.replace(**terms), weeks=4, suppliers=[Supplier(name="Farm", minimum=minimum)])
    assert recommend(problem_of(whole)).orders == (20, order)


def test_stock_from_a_last_sale_that_has_passed_pays_no_bill():
    old = JAM.replace(stock=100, salvage=8, last_sale=MONDAY - 20 * WEEK)
    advice = recommend(problem_of(saved(TEA, old, cash=100, weeks=4, weekly_costs=200)))
    assert (advice.survival, advice.waste) == (0, 0)


def test_the_longest_plan_writes_a_season_down_too():
    whole = gift_shop(0, weeks=52)
    overstocked = whole.replace(products=[TEA, whole.products[1].replace(stock=sum(SEASON) + 50)])
    assert recommend(problem_of(overstocked)).waste == 500


def test_limits_that_cannot_be_kept_are_named():
    blocked = saved(TEA, JAM.replace(max_stock=15), weeks=4, suppliers=[Supplier(name="Farm", minimum=200)])
    assert "Nothing can be ordered from Farm" in said(blocked)
    milk = JAM.replace(name="Milk", stock=50, spoils=True, lead_time=1, min_stock=20)
    assert "leaves Milk under the least" in said(saved(TEA, milk, cash=0, weeks=4))
