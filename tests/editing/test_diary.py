"""Events in the owner's hands and in the books. Tea and jam each sell a known 70 a week, at 5 for a cost of 2."""

import pytest

from core import InputError
from core.advice import Settings
from core.demo import demo
from core.editing import changed, owned, strays, with_event, without_event, without_history
from core.ledger import blank_entry, filled_entry, replay, with_balance
from core.model import silent
from core.planning import asked_by, problem_of, with_scenario
from core.report.answer import answer_to
from core.report.sales import Period, product_periods, sales_outlook, shop_periods
from core.report.week.money import cash_calendar
from core.shop import country_names
from tests.cases import MONDAY
from tests.planning.test_events import DAY, JAM, SOLD, TEA, WEEK, event, means, shop

OTHER = {"takings": 100, "margin": 0.5}
FAIR = {"name": "Fair", "first": MONDAY + 7 * DAY, "last": None, "trade": 8}


def test_an_event_is_added_changed_and_removed():
    added = with_event(shop(), FAIR)
    assert means(added)[0] == [70, 140, 70]  # six days of 10, and one of 80
    shut = with_event(added, FAIR | {"trade": 0}, in_place_of=added.events[0])
    assert means(shut)[0] == [70, 60, 70]
    assert without_event(shut, shut.events[0]) == shop()


@pytest.mark.parametrize(
    ("wrong", "words"),
    [({}, "listed already"), ({"price_cut": 1.5}, "price_cut.*under 100%"), ({"trade": 51}, "trade.*50")],
)
def test_a_wrong_event_is_refused_with_its_cure(wrong, words):
    with pytest.raises(InputError, match=words):
        with_event(with_event(shop(), FAIR), FAIR | wrong)


def test_an_event_follows_a_renamed_product():
    renamed = changed(shop(event(7, 13, 2, products=["tea"])), {("products", 0, "name"): "Chai"})
    assert means(renamed) == [[70, 140, 70], [70, 70, 70]]
    assert strays(renamed) == []


def test_the_answer_tells_of_goods_that_the_shop_lacks():
    whole = shop(event(7, 13, 2, products=["Tea", "Buns"], category="Cakes"), products=[TEA])
    (told,) = [each.text for each in answer_to(asked_by(whole), Settings()).notices if each.chore]
    assert "no product called Buns and no category called Cakes" in told


def test_a_sale_comes_off_the_takings_in_the_chart_and_the_calendar():
    sale = event(7, 13, 2, price_cut=0.2)
    whole = shop(sale, products=[TEA], other_trade=OTHER)
    calendar = cash_calendar(whole, answer_to(asked_by(whole), Settings())).calendar
    # 140 at 4, and other trade takes 160 for goods that cost 100.
    assert calendar.weeks[1].takings == pytest.approx(560 + 60, rel=0.02)
    outlook = sales_outlook(shop(sale, products=[TEA.replace(history=SOLD), JAM]))
    assert outlook.ahead[1] == pytest.approx(4 * outlook.expected[:, 1].sum())
    assert outlook.errors[1] > outlook.errors[2]


def test_a_week_closes_at_the_prices_of_its_sale():
    whole = shop(event(0, 6, 2, price_cut=0.2), products=[TEA.replace(stock=140)], other_trade=OTHER)
    assert filled_entry(blank_entry(whole, None), [{"sold": 140}], None).cash == 5000 + 560 + 60


def test_a_shut_week_closes_with_no_other_trade():
    assert blank_entry(shop(event(0, 6, 0), other_trade=OTHER), None).other_trade == 0


def test_days_that_were_shut_take_nothing_off_the_shelf():
    whole = shop(event(0, 1, 0), products=[TEA.replace(stock=100)])
    assert with_balance(whole, 5000, MONDAY + 3 * DAY).products[0].stock == 90


@pytest.mark.parametrize("trade", [0, 3])
def test_a_scenario_counts_each_event_once(trade):
    events = event(0, 6, trade), event(14, 20, 2, price_cut=0.2)
    whole = shop(*events, products=[TEA.replace(history=SOLD), JAM], other_trade=OTHER)
    assert problem_of(with_scenario(whole, whole, "Copy").scenarios[0]) == problem_of(whole)


def test_a_forecast_that_is_kept_as_a_figure_is_that_of_an_ordinary_week():
    whole = shop(event(0, 6, 0), products=[TEA.replace(history=SOLD)])
    assert means(without_history(whole, 0))[0] == pytest.approx([0, 70, 70], abs=1.5)


def test_events_ahead_play_no_part_in_the_replay():
    plain = shop(products=[TEA.replace(history=SOLD)], other_trade=OTHER).replace(weeks=2)
    events = [event(0, 6, 0), event(7, 13, 2, price_cut=0.2)]
    assert replay(plain.replace(events=events), silent) == replay(plain, silent)


def test_a_product_is_shaded_by_its_own_events_alone():
    whole = shop(event(7, 8, 2, category="Jars"))
    fair = Period("Fair", MONDAY + WEEK, MONDAY + 8 * DAY)
    assert [product_periods(whole, index) for index in (0, 1)] == [[], [fair]]
    assert shop_periods(whole) == [fair]


@pytest.mark.parametrize(
    ("country", "currency", "then"), [("GB", "₹", "IN"), ("GB", "$", ""), ("IE", "₹", "IE")]
)
def test_only_a_country_that_was_assumed_follows_the_currency(country, currency, then):
    assert changed(shop(country=country), {("currency",): currency}).country == then


def test_countries_have_their_proper_names():
    assert [country_names()[code] for code in ("HK", "IM")] == ["Hong Kong", "Isle of Man"]


def test_the_demos_fair_does_not_become_the_owners():
    assert [each.name for each in owned(with_event(demo(MONDAY), FAIR)).events] == ["Fair"]
