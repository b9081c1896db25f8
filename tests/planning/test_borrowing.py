"""Seasons that are borrowed, lines that have stopped, and forecasts of any length."""

from datetime import date

import numpy as np
import pytest

from core import InputError
from core.basics import WEEK
from core.editing import changed, check, stopped_lines, with_stops_ruled
from core.forecast import DemandModel
from core.importing import with_merged
from core.planning import assortment_of, forecast_of, with_scenario
from core.shop import Event, History, Override, Product, Shop
from core.shop.week_records import Entry, Line
from core.storage import from_json, to_json

START = date(2026, 11, 2)
CHRISTMAS = [20, 25, 35, 50, 70, 95, 120, 70, 20, 20, 20, 20, 20]
YEAR = CHRISTMAS + [20] * 39


def product(name, sales=(), start=START, **fields):
    history = History(first=start - len(sales) * WEEK, units=sales) if sales else None
    return Product.of(name=name, price=18, cost=7, history=history, **{"demand": 20, **fields})


def shop_with(*others, **fields):
    old = product("Old", YEAR * 2, category="Candles")
    return Shop.of(start=START, cash=20_000, country="GB", products=[old, *others], **fields)


def means(shop, index=-1):
    return [week.mean for week in forecast_of(shop).demand[index]]


def likes(shop):
    return {each.name: each.like for each in shop.products if each.like}


def with_stopped_lines(start, *names):
    lines = [product(name, [20] * 20 + [0] * 6, start) for name in names]
    return Shop(start=start, weeks=4, cash=5000, products=(product("Bread", [50] * 26, start), *lines))


@pytest.mark.parametrize(
    ("fields", "share"),
    [
        ({"like": "old", "demand": 10}, 0.5),
        ({"like": "Old", "demand": None}, 1),
        ({"like": "Old", "sales": [40] * 8}, 2),
        ({"category": "candles", "demand": 10}, 0.5),
    ],
)
def test_a_line_borrows_christmas_at_its_own_level(fields, share):
    expected = [share * units for units in CHRISTMAS]
    assert means(shop_with(product("New", **fields))) == pytest.approx(expected, rel=0.2)


@pytest.mark.parametrize(
    "fields",
    [{}, {"category": "Milk"}, {"category": "Candles", "sd": 0}, {"category": "Candles", "like": "Milk"}],
)
def test_other_typed_lines_stay_as_typed(fields):
    assert means(shop_with(product("Milk"), product("New", **fields))) == [20] * 13


def test_a_chain_takes_the_last_ones_seasons_and_the_nearest_level():
    shop = shop_with(product("B", like="Old", demand=5), product("C", like="B", demand=0))
    assert means(shop) == pytest.approx([units / 4 for units in CHRISTMAS], rel=0.2)


def test_a_line_like_a_christmas_line_sells_only_then():
    hamper = product("Hamper", ([50, 100, 150] + [0] * 49) * 2)
    assert means(shop_with(hamper, product("Box", like="Hamper", demand=10))) == [5, 10, 15] + [0] * 10


def test_a_closed_week_of_the_season_does_not_raise_the_usual_week():
    start = START + 6 * WEEK
    sold = Line(
        product="New", price=18, cost=7, opening=200, expected=95, guess=20, ordered=0, sold=95, stock=105
    )
    week = Entry.model_construct(start=start - WEEK, lines=(sold,))
    products = (product("Old", YEAR * 2 + CHRISTMAS[:6], start), product("New", like="Old"))
    shop = Shop(start=start, cash=0, products=products).model_copy(update={"log": (week,)})
    assert forecast_of(shop).levels[1].mean == pytest.approx(20, rel=0.1)


@pytest.mark.parametrize(
    ("likes", "said"),
    [
        (["Nothing", ""], "A, like: 'Nothing' is not among your products"),
        (["a", ""], "A, like: is the product itself"),
        (["B", "A"], "B, like: goes round in a circle, since A is like B is like A"),
    ],
)
def test_a_bad_like_is_refused_by_name(likes, said):
    with pytest.raises(InputError, match=said):
        check(shop_with(product("A", like=likes[0]), product("B", like=likes[1])))


def test_a_like_follows_a_rename_and_is_saved():
    shop = changed(shop_with(product("New", like="old")), {("products", 0, "name"): "Classic"})
    assert likes(from_json(to_json(shop))) == {"New": "Classic"}


def test_a_removed_model_leaves_its_own_like_and_its_level():
    shop = shop_with(product("B", like="Old", demand=5), product("C", like="B", demand=0))
    without_b = changed(shop, {("products",): shop.products[::2]})
    assert likes(without_b) == {"C": "Old"}
    assert means(without_b) == means(shop)
    assert means(changed(without_b, {("products",): without_b.products[1:]})) == [5] * 13


@pytest.mark.parametrize(
    ("name", "into", "left"),
    [
        ("B", "Old", {"C": "Old"}),
        ("B", "C", {"C": "Old"}),
        ("Old", "B", {"C": "B"}),
        ("Old", "C", {"C": "B"}),
    ],
)
def test_a_like_follows_a_merge_and_never_into_a_circle(name, into, left):
    shop = shop_with(product("B", like="Old"), product("C", like="B"))
    assert likes(with_merged(shop, name, into)) == left


def test_a_scenario_does_not_borrow_twice():
    shop = shop_with(product("A", like="Old"), product("B", category="Candles"))
    assert forecast_of(with_scenario(shop, shop, "Copy").scenarios[0]).demand == forecast_of(shop).demand


@pytest.mark.parametrize(("days_shut", "sold"), [(7, 0), (6, 2.86), (1, 55)])
def test_a_closure_of_most_of_a_week_wins_over_the_owners_figure(days_shut, sold):
    shut = Event(name="Shut", first=START, last=START.replace(day=START.day + days_shut - 1), trade=0)
    assert means(shop_with(product("Loaf", overrides={START: Override(mean=55)}), events=[shut]))[0] == sold


@pytest.mark.parametrize("weeks", [1, 13, 30])
def test_nothing_depends_on_the_plans_length(weeks):
    fairs = [
        Event(name="Fair", first=START + n * WEEK, last=START + (n + 1) * WEEK, trade=3) for n in (3, 40)
    ]
    shop = shop_with(product("New", like="Old"), events=fairs)
    short, long = (forecast_of(shop.replace(weeks=length)) for length in (weeks, 52))
    assert short.demand == [own[:weeks] for own in long.demand]
    assert (short.footfall, short.drift) == (long.footfall, long.drift)


@pytest.mark.parametrize(
    ("why", "now", "next_spring"), [("out of stock", 20, 20), ("out of season", 0, 20), ("ordinary", 0, 0)]
)
def test_the_owner_says_why_a_line_stopped(why, now, next_spring):
    shop = with_stopped_lines(date(2026, 8, 3), "Cola", "Tonic").replace(weeks=52)
    assert [(line.name, len(line.weeks), line.usual) for line in stopped_lines(shop)] == [
        ("Cola", 6, 20),
        ("Tonic", 6, 20),
    ]
    shop = from_json(to_json(with_stops_ruled(shop, ["Cola"], why)))
    assert [line.name for line in stopped_lines(shop)] == ["Tonic"]
    assert (means(shop, 1)[0], means(shop, 1)[30]) == pytest.approx((now, next_spring), abs=1)


def test_how_much_of_a_surprise_lasts_comes_from_the_record_and_reaches_the_paths():
    def shop_of(logs):
        sales = np.rint(500 * np.exp(logs)).tolist()
        return Shop(start=START, cash=0, products=[product(f"P{n}", own) for n, own in enumerate(sales)])

    shocks = np.random.default_rng(0).normal(0, 0.1, (12, 100))
    passing, staying = shop_of(shocks), shop_of(shocks.cumsum(axis=1))
    assert assortment_of(passing).lasting == 0.25
    assert assortment_of(staying).lasting > 0.5
    assert assortment_of(with_scenario(staying, staying, "Copy").scenarios[0]).lasting > 0.5
    told, usual = (DemandModel.of(assortment_of(staying.replace(lasting=share))) for share in (None, 0.25))
    assert told.own_step.sum() > 2 * usual.own_step.sum()
