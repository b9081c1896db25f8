"""One product through its life in a shop: new codes and prices, merges and splits."""

from datetime import date

import pytest

from core import InputError
from core.basics import WEEK
from core.editing import changed, empty_shop
from core.importing import (
    Choices,
    import_of,
    product_named,
    sales_upload,
    with_import,
    with_merged,
    with_sales_unplanned,
    with_split,
)
from core.ledger import closed_from_export, without_order
from core.ledger.orders import with_order_placed
from core.planning import past_of, unplanned
from core.readers import Reading, read_product_list
from core.readers.sales.weekly import read_sales
from core.report.sales import import_notes, look_alikes_in_words, merge_in_words
from core.report.week import export_doubts
from core.shop import Event, Product, Shop
from core.storage import from_json, to_json

MONDAY = date(2027, 3, 1)
EMPTY = empty_shop(MONDAY)
OLD_OIL, NEW_OIL = ("Oil", "A", "5555...."), ("Oil", "B", "....6666")


def export(*items):
    """Each item is a name, a SKU and its units in the weeks from 8 before MONDAY. A dot is no row."""
    weeks = {week for *_, sold in items for week, units in enumerate(sold) if units != "."}
    milk = "".join("9" if week in weeks else "." for week in range(max(weeks) + 1))
    rows = [
        f'{MONDAY + (week - 8) * WEEK},{sku},"{name}",{units},4'
        for name, sku, sold in (*items, ("Milk", "M", milk))
        for week, units in enumerate(sold)
        if units != "."
    ]
    return "\n".join(["date,sku,item,qty,unit price", *rows]).encode()


def sales(*items):
    return read_sales(export(*items), Reading())


def imported(shop, *items, listed=None, **choices):
    found = import_of(shop, listed, sales(*items), Choices(margin=0.5, **choices))
    return from_json(to_json(with_import(shop, found)))


def closed(shop, *items):
    return closed_from_export(shop, sales(*items), None, shop.start + WEEK)


def sold(shop):
    """As the forecast sees it. A dot is a week that is not known."""
    past = past_of(shop)
    rows = zip(past.names, past.sales.tolist(), strict=True)
    weeks = {name: "".join("." if units != units else f"{units:.0f}" for units in row) for name, row in rows}
    return {name: row for name, row in weeks.items() if name != "Milk"}


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        (("Oil", "A"), ("Oil", "B"), "Oil (A)"),
        (("Pie - $4", ""), ("Pie - $5", ""), "Pie - $5"),
        (("Pie £4", "A"), ("Pie £4.50", "B"), "Pie £4 (A)"),
        (("Fig", ""), ("Fig.", ""), "Fig."),
    ],
)
def test_a_later_import_goes_to_the_product_that_the_shop_has(old, new, part):
    shop = imported(EMPTY, (*old, "5555"))
    assert "A new code or name" in " ".join(import_notes(import_of(shop, None, sales((*new, "....6666")))))
    shop = imported(shop, (*new, "....6666"))
    assert (sold(shop), shop.products[0].sku) == ({old[0]: "55556666"}, new[1])
    assert import_of(shop, None, sales((*new, "....6666"))).joins == {}
    halves = sold(with_split(shop, old[0], part)).values()
    assert sorted(half.replace(".", "0") for half in halves) == ["00006666", "55550000"]


def test_a_new_price_is_a_new_product_beside_the_old_or_far_from_it():
    shop = imported(EMPTY, ("Posy £10", "", "55555555"))
    assert len(sold(imported(shop, ("Posy £10", "", "....5555"), ("Posy £12", "", "....1111")))) == 2
    assert len(sold(imported(shop, ("Posy £25", "", "....1111")))) == 2


def test_closing_a_week_follows_a_new_code_and_says_so():
    closing = closed(imported(EMPTY, ("Oil", "A", "55555555")), ("Oil", "B", "........7"))
    assert (sold(closing.shop), closing.new_products) == ({"Oil": "555555557"}, [])
    assert "“Oil (B)” as “Oil”" in " ".join(export_doubts(closing))
    shop = closed(closing.shop, ("Oil", "A", ".........1"), ("Oil", "B", ".........6")).shop
    assert (sold(shop), unplanned(shop)) == ({"Oil": "5555555577"}, [])
    assert sold(with_split(shop, "Oil", "Oil (A)")) == {"Oil": "0000000076", "Oil (A)": "5555555501"}


@pytest.mark.parametrize(("old", "new"), [(("Oil", "A"), ("Oil", "B")), (("Pie $4", ""), ("Pie $5", ""))])
def test_weeks_as_other_trade_come_along_once_the_old_stock_has_run_out(old, new):
    shop = closed(imported(EMPTY, (*old, "55555555")), (*old, "........2"), (*new, "........3")).shop
    assert (sold(shop), len(unplanned(shop))) == ({old[0]: "555555552"}, 1)
    shop = closed(shop, (*new, ".........6")).shop
    assert (sold(shop), unplanned(shop)) == ({old[0]: "5555555556"}, [])


def test_codes_of_another_kind_are_no_new_codes():
    shop = imported(EMPTY, *[(name, name, "5555") for name in "ABCDE"])
    later = imported(shop, *[(name, f"{name}00", "....6666") for name in "ABCDE"])
    assert set(sold(later).values()) == {"55556666"}
    assert not any(product.parts for product in later.products)


def test_what_the_owner_splits_is_never_joined_again():
    shop = with_split(imported(EMPTY, OLD_OIL, NEW_OIL), "Oil", "Oil (A)")
    apart = {"Oil": "00006666", "Oil (A)": "55550000"}
    assert sold(shop) == sold(imported(shop, OLD_OIL, NEW_OIL)) == apart
    assert look_alikes_in_words(shop) == ""
    assert sales_upload([("a.csv", export(OLD_OIL, NEW_OIL))]).read(shop).names[:2] == ["Oil (A)", "Oil (B)"]
    without_it = changed(shop, {("products",): [each for each in shop.products if each.sku != "A"]})
    assert sold(imported(without_it, OLD_OIL, NEW_OIL)) == apart
    assert sold(imported(without_it, OLD_OIL))["Oil"] == "00006666"
    third = ("Oil", "C", "........7")
    assert sold(closed(shop, OLD_OIL, NEW_OIL, third).shop) == {"Oil": "000066667", "Oil (A)": "555500000"}
    merged = with_merged(shop, "Oil (A)", "Oil")
    assert sold(merged) == sold(imported(merged, OLD_OIL, NEW_OIL)) == {"Oil": "55556666"}


def test_a_join_can_be_refused_in_the_import():
    items = ("Fig", "", "11111111"), ("Fig.", "", "22222222")
    [labels] = import_of(EMPTY, None, sales(*items)).joins.values()
    shop = imported(EMPTY, *items, apart=labels)
    assert sold(shop) == sold(imported(shop, *items)) == {"Fig": "11111111", "Fig.": "22222222"}

    shop = imported(EMPTY, OLD_OIL)
    [labels] = import_of(shop, None, sales(NEW_OIL)).joins.values()
    assert sold(imported(shop, NEW_OIL, apart=labels)) == {"Oil": "5555....", "Oil [B]": "....6666"}


def test_a_list_with_both_codes_gives_one_product():
    listed = read_product_list(b"product,sku,price,cost,stock\nOil,A,4,1,2\nOil,B,5,2,10")
    shop = imported(EMPTY, OLD_OIL, NEW_OIL, listed=listed)
    for each in (shop, with_import(shop, import_of(shop, listed))):
        assert [(oil.sku, oil.price, oil.stock) for oil in each.products] == [("B", 5, 12)]
        assert list(sold(each).values()) == ["55556666"]


def test_any_merge_in_an_import_can_be_split_later():
    shop = imported(EMPTY, ("Bap", "", "11111111"), ("Roll", "R", "22222222"), merges={"Roll": "Bap"})
    assert sold(shop) == {"Bap": "33333333"}
    assert sold(with_split(shop, "Bap", "Roll")) == {"Bap": "11111111", "Roll": "22222222"}


def test_so_can_a_merge_of_other_trade_whose_export_is_gone():
    shop = with_sales_unplanned(EMPTY, sales(("Bap", "", "11111111"), ("Roll", "R", "22222222")))
    shop = with_import(shop, import_of(shop, choices=Choices(margin=0.5, merges={"Roll": "Bap"})))
    assert (sold(shop), unplanned(shop)) == ({"Bap": "33333333"}, [])
    assert sold(with_split(shop, "Bap", "Roll")) == {"Bap": "11111111", "Roll": "22222222"}


def test_other_trade_follows_a_new_price_too():
    shop = with_sales_unplanned(EMPTY, sales(("Pie $4", "", "5555")))
    shop = with_sales_unplanned(shop, sales(("Pie $5", "", "....6666")))
    assert [each.history.units for each in unplanned(shop)] == [(5,) * 4 + (6,) * 4, (9,) * 8]


@pytest.fixture
def bakery():
    """A week has been closed, and both kinds of bread are on order."""
    typed = {"Bap": {"stock": 20, "lead_time": 1}, "Roll": {"stock": 30, "lead_time": 1, "cost": 1}}
    shop = imported(EMPTY, ("Bap", "", "11111111"), ("Roll", "R", "22222222"), typed=typed)
    shop = closed(shop, ("Bap", "", "........3"), ("Roll", "R", "........4")).shop
    fair = Event(name="Fair", first=MONDAY + 3 * WEEK, last=MONDAY + 3 * WEEK, trade=2, products=["roll"])
    return with_order_placed(shop.replace(events=[fair]), "", {"Bap": 5, "Roll": 6})


def test_a_merge_adds_up_sales_stock_and_orders_and_leaves_the_log(bakery):
    shop = from_json(to_json(with_merged(bakery, "Roll", "Bap")))
    bap = product_named(shop, "Bap")
    assert (sold(shop), bap.stock, bap.cost) == ({"Bap": "333333337"}, 17 + 26, 2)
    assert ([each.units for each in bap.on_order], shop.placed[0].units) == ([5, 6], {"Bap": 11})
    assert (shop.log, shop.debts, shop.events[0].products) == (bakery.log, bakery.debts, ("Bap",))
    assert without_order(shop, "").debts == ()
    said = " ".join(merge_in_words(bakery, "Roll", "Bap"))
    assert all(words in said for words in ("43 units", "order for 6 units", "cost of £1 no longer", "Fair"))


def test_a_split_straight_after_a_merge_gives_both_back(bakery):
    shop = with_split(with_merged(bakery, "Roll", "Bap"), "Bap", "Roll")
    assert (shop.products, shop.placed) == (bakery.products, bakery.placed)


def test_a_merge_lasts_and_a_later_split_shares_out_the_weeks_between(bakery):
    shop = with_merged(bakery, "Roll", "Bap")
    shop = closed(shop, ("Bap", "", ".........2"), ("Big roll", "R", ".........6")).shop
    assert (sold(shop), unplanned(shop)) == ({"Bap": "3333333378"}, [])
    shop = with_split(shop, "Bap", "Roll", stock=5)
    assert sold(shop) == {"Bap": "1111111132", "Roll": "2222222246"}
    assert [each.stock for each in shop.products[:2]] == [43 - 8 - 5, 5]


def test_a_merged_part_may_get_a_new_code_of_its_own(bakery):
    shop = with_merged(bakery, "Roll", "Bap")
    shop = closed(shop, ("Bap", "", ".........2"), ("Roll", "R2", ".........6")).shop
    assert (sold(shop), shop.products[0].sku, unplanned(shop)) == ({"Bap": "3333333378"}, "", [])


def test_a_merged_product_may_take_its_parts_name(bakery):
    shop = changed(with_merged(bakery, "Roll", "Bap"), {("products", 0, "name"): "Roll"})
    assert sold(shop) == {"Roll": "333333337"}
    assert sold(with_split(shop, "Roll", "Roll (merged)")) == {
        "Roll": "111111113",
        "Roll (merged)": "222222224",
    }


def test_typed_figures_add_up():
    products = [
        Product(name=name, price=4, cost=2, demand=demand, sd=sd)
        for name, demand, sd in (("A", 5, 3), ("B", 7, 4))
    ]
    shop = with_merged(Shop(start=MONDAY, cash=100, products=products), "B", "A")
    assert [(each.demand, each.sd) for each in shop.products] == [(12, 5)]
    assert list(with_split(shop, "A", "B").products) == products


def test_what_cannot_be_done_says_why(bakery):
    merged = with_merged(bakery, "Roll", "Bap")
    elsewhere = changed(bakery, {("products", 1, "supplier"): "Mill"})
    for attempt, reason in [
        (lambda: with_merged(bakery, "Bap", "Bap"), "itself"),
        (lambda: with_merged(bakery, "Bun", "Bap"), "not among"),
        (lambda: with_merged(elsewhere, "Roll", "Bap"), "another supplier"),
        (lambda: with_split(bakery, "Bap", "Roll"), "no longer part"),
        (lambda: with_split(merged, "Bap", "Roll", 44), "more than the 43"),
        (lambda: with_split(merged, "Bap", "Roll", 1.5), "whole number"),
    ]:
        with pytest.raises(InputError, match=reason):
            attempt()
