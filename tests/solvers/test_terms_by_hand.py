"""Suppliers' and banks' terms with known demand. Tea sells 10 a week, costs 2 and sells for 5."""

from datetime import date

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as some

from core import InputError, Supplier, recommend, simulate
from tests.cases import MONDAY, item, shop

MEDIAN = 2


def tea(weeks, **terms):
    return item(demand=[10] * weeks, supplier="Mill", **terms)


def from_mill(*items, terms, **figures):
    return shop(*items, suppliers=[Supplier(name="Mill", **terms)], start=MONDAY, **figures)


def balances(whole):
    return [bands[MEDIAN] for bands in simulate(whole, recommend(whole).rule, paths=2).cash_bands]


def test_an_order_from_far_away_is_for_the_week_in_which_it_comes():
    advice = recommend(shop(tea(13, lead_time=26, stock=255)))
    assert (advice.order, advice.share_served) == (10, 1)


def test_a_round_covers_the_weeks_until_the_delivery_after():
    whole = from_mill(tea(6, lead_time=1, stock=10), terms={"order_every": 3})
    assert balances(whole) == [990, 1040, 1090, 1080, 1130, 1180]


def test_nothing_is_ordered_between_rounds_and_the_empty_shelf_is_no_fault_of_the_order():
    whole = from_mill(tea(4), terms={"order_every": 2, "next_order": date(2027, 1, 13)})
    advice = recommend(whole)
    assert (advice.order, advice.service, advice.too_late) == (0, 1, (1,))
    assert balances(whole) == [1000, 1010, 1060, 1070]


def test_a_round_buys_no_more_than_will_keep():
    assert recommend(from_mill(tea(4, keeps_weeks=2), terms={"order_every": 4})).order == 20


def test_a_round_before_the_rent_still_buys_what_sells_by_then():
    # Two weeks' takings and 80 in hand pay a rent of 140 only if the order costs 40.
    whole = from_mill(
        tea(2), item("Jam", demand=[0, 0]), terms={"order_every": 4}, cash=80, overhead=(0, 140)
    )
    assert (recommend(whole).orders, recommend(whole).survival) == ((20, 0), 1)


@pytest.mark.parametrize(
    ("terms", "paid"),
    [
        ({"deposit": 0.3}, [6, 6, 20, 20, 20]),
        ({"deposit": 0.3, "credit_weeks": 1}, [6, 6, 6, 20, 20]),
        ({"deposit": 0}, [0, 0, 20, 20, 20]),
    ],
)
def test_a_deposit_is_paid_with_the_order_and_the_rest_from_delivery_on(terms, paid):
    whole = from_mill(tea(5, lead_time=2, stock=20), terms=terms)
    advice = recommend(whole)
    assert (advice.spend, advice.paid_now, advice.profit) == (20, paid[0], 150)
    assert balances(whole) == [1000 + 50 * (week + 1) - sum(paid[: week + 1]) for week in range(5)]


def test_the_cash_need_cover_only_the_deposit():
    assert recommend(from_mill(tea(3, lead_time=2, stock=20), terms={"deposit": 0.25}, cash=5)).order == 10


def test_januarys_orders_are_paid_for_on_the_last_day_of_february():
    # That is the Sunday of week 8, and four orders were placed in January.
    found = balances(from_mill(tea(9), terms={"credit_to_month_end": True}))
    assert found[6:] == [1350, 1400 - 80, 1450 - 80]


def test_a_fee_is_avoided_by_an_order_that_is_large_enough():
    whole = from_mill(tea(6), terms={"delivery_fee": 15, "free_over": 60})
    advice = recommend(whole)
    assert (advice.order, advice.paid_now, advice.profit) == (30, 60, 180)


def test_a_fee_is_paid_where_the_cash_cannot_avoid_it():
    advice = recommend(from_mill(tea(1), terms={"delivery_fee": 4, "free_over": 60}, cash=24))
    assert (advice.order, advice.spend, advice.paid_now, advice.profit) == (10, 20, 24, 26)


def test_a_fee_that_is_never_waived_is_shared_by_the_economic_order_quantity():
    # The root of 2 * 7.5 * 20 / 0.03 is 100, which buys 50.
    assert recommend(from_mill(tea(13), terms={"delivery_fee": 7.5})).order == pytest.approx(50, abs=3)


def test_a_fee_on_credit_is_paid_with_the_invoice():
    whole = from_mill(tea(2, spoils=True), terms={"delivery_fee": 3, "credit_weeks": 1}, cash=0)
    assert (recommend(whole).paid_now, balances(whole), recommend(whole).profit) == (0, [50, 77], 54)


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_the_break_that_pays_is_taken_and_a_deeper_one_that_does_not_is_left(solver):
    breaks = [{"from": 30, "cost": 1.5}, {"from": 300, "cost": 1.4}]
    advice = recommend(shop(tea(6, breaks=breaks), item("Jam", demand=[0] * 6)), solver=solver)
    assert (advice.orders, advice.spend, advice.profit) == ((30, 0), 45, 60 * 3.5)


@pytest.mark.parametrize(("rent", "order"), [(100, 60), (145, 10)])
def test_a_break_is_never_taken_with_the_rent(rent, order):
    # 60 units cost 90, which leaves 110 after two weeks. Buying as it sells leaves 160.
    breaks = [{"from": 60, "cost": 1.5}]
    whole = shop(tea(8, breaks=breaks), item("Jam", demand=[0] * 8), cash=100, overhead=(0, rent, *[0] * 6))
    assert (recommend(whole).orders[0], recommend(whole).survival) == (order, 1)


def test_a_discount_on_unsold_goods_is_no_profit_yet():
    advice = recommend(shop(tea(1, breaks=[{"from": 30, "cost": 1.5}])))
    assert (advice.order, advice.profit) == (30, 35)


def test_late_takings_reach_the_bank_in_their_own_week():
    whole = shop(tea(3), late_share=0.4, late_weeks=2, takings_due=(7,))
    assert (balances(whole), recommend(whole).profit) == ([1017, 1027, 1057], 90)


def test_an_overdraft_costs_interest_while_it_is_used():
    # 52% a year is 1% a week: on 100, then on 71, then on 41.71.
    whole = shop(tea(3), cash=-100, overdraft=500, overdraft_interest=0.52)
    assert balances(whole) == pytest.approx([-71, -41.71, -12.13])
    assert recommend(whole).profit == pytest.approx(90 - 2.13)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Supplier(name="Mill", deposit=1.3), "deposit.*at most 1"),
        (lambda: Supplier(name="Mill", free_over=50), "free_over.*give the fee"),
        (lambda: tea(1, breaks=[{"from": 5, "cost": 2.5}]), "breaks, row 1, cost.*lower"),
        (lambda: shop(tea(1), suppliers=[Supplier(name="Mill", next_order=MONDAY)]), "start.*give"),
    ],
)
def test_nonsense_is_refused_with_the_field_and_the_cure(make, words):
    with pytest.raises(InputError, match=words):
        make()


ITEMS = some.fixed_dictionaries(
    {
        "price": some.sampled_from([2.5, 7]),
        "cost": some.just(1.99),
        "stock": some.integers(0, 30),
        "pack": some.sampled_from([1, 5]),
        "lead_time": some.sampled_from([0, 1, 6]),
        "keeps_weeks": some.sampled_from([None, None, 2]),
        "supplier": some.sampled_from("AB"),
        "breaks": some.sampled_from([[], [{"from": 20, "cost": 1.7}, {"from": 70, "cost": 1.33}]]),
        "demand": some.lists(some.sampled_from([12, 40, 0.3]), min_size=4, max_size=4),
    }
)
TERMS = some.fixed_dictionaries(
    {
        "minimum": some.sampled_from([0, 60]),
        "order_every": some.sampled_from([1, 2, 5]),
        "next_order": some.sampled_from([None, None, date(2027, 1, 12)]),
        "deposit": some.sampled_from([None, 0, 0.33]),
        "credit_weeks": some.sampled_from([0, 1]),
        "delivery_fee": some.just(6.5),
        "free_over": some.sampled_from([None, 90]),
    }
)


@settings(max_examples=12, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(
    some.lists(ITEMS, min_size=2, max_size=4),
    some.tuples(TERMS, TERMS),
    some.integers(0, 400),
    some.sampled_from(["real", "steady"]),
)
def test_no_order_breaks_the_terms_and_survival_stays_under_its_bound(items, terms, cash, trade):
    whole = shop(
        *({"name": str(number), **each} for number, each in enumerate(items)),
        suppliers=[Supplier(name=name, **own) for name, own in zip("AB", terms, strict=True)],
        cash=cash,
        overhead=60,
        overdraft=30,
        overdraft_interest=0.2,
        late_share=0.25,
        start=MONDAY,
        trade=trade,
    )
    advice = recommend(whole)  # the simulation behind it holds later orders to the same terms
    assert advice.paid_now <= cash + 30 + 1e-6
    for supplier in whole.suppliers:
        lines = zip(whole.products, advice.orders, strict=True)
        value = sum(units * own.unit_cost(units) for own, units in lines if own.supplier == supplier.name)
        assert value == 0 or (value >= supplier.minimum - 1e-6 and supplier.next_order is None)
    assert advice.survival <= advice.survival_bound


def test_a_shop_that_cannot_reach_free_delivery_still_trades():
    # A week's margin is 30, and less than the fee.
    advice = recommend(from_mill(tea(8), terms={"delivery_fee": 32, "free_over": 300}, cash=150))
    assert (advice.share_served, advice.paid_now <= 150) == (1, True)
