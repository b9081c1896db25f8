from dataclasses import replace
from datetime import date

import pytest

from core.basics import WEEK, Ambiguous
from core.editing import coffee_shop, empty_shop, with_product_rows
from core.importing import Choices, Held, import_of, list_upload, offering, sales_upload, with_import
from core.planning import assortment_of, unplanned
from core.readers import Reading, read_product_list
from core.readers.sales.weekly import read_sales
from core.report.sales import import_notes, import_summary
from core.storage import from_json, to_json

MONDAY = date(2027, 3, 1)
EMPTY = empty_shop(MONDAY)


def sales(units, skus=None, prices=None, first=6):
    """Each product sells the same in each of six weeks."""
    days = [MONDAY - (first - week) * WEEK for week in range(6)]
    rows = "".join(f'{day},"{name}",{sold}\n' for day in days for name, sold in units.items())
    read = read_sales(f"date,item,qty\n{rows}".encode(), Reading())
    return replace(read, skus=skus or {}, prices=prices or {})


def listed(*rows):
    return read_product_list("\n".join(["product,sku,price,cost,stock", *rows]).encode())


def imported(shop, *files, **choices):
    return with_import(shop, import_of(shop, *files, choices=Choices(**choices)))


def weekly(shop):
    return {product.name: product.history and product.history.units[-1] for product in shop.products}


def test_a_list_is_joined_by_sku_and_then_by_name():
    products = listed(
        "Jam,007,5,2,1", "Jelly,J2,5,2,1", "Tea,,4,1,1", "Hat (Red / S),,9,4,1", "Gin,G,30,20,1"
    )
    sold = sales(
        {"Jelly": 3, "Clear jam": 4, "TEA": 5, "Hat - Red / S": 6, "Tips": 7},
        {"Jelly": "7", "Clear jam": "j2"},
    )
    found = import_of(EMPTY, products, sold)
    shop = with_import(EMPTY, found)
    assert weekly(shop) == {"Jam": 3, "Jelly": 4, "Tea": 5, "Hat (Red / S)": 6, "Gin": None}
    assert [other.name for other in unplanned(shop)] == ["Tips"]
    for said in ("(not in the product list): Tips", "until there are some: Gin", "“Jelly” to “Jam”"):
        assert said in " ".join(import_notes(found))


def test_a_sku_on_several_products_joins_none_of_them():
    shop = imported(EMPTY, listed("Jam,1,5,2,1", "Tea,1,4,1,1"), sales({"Tea": 5, "Bag": 2}, {"Tea": "1"}))
    assert weekly(shop) == {"Jam": None, "Tea": 5}


def test_the_files_may_come_in_either_order():
    products, sold = (
        listed("Jam,,5,2,3", "Tea,,4,1,8"),
        sales({"Jam": 3, "Tea": 5}, prices={"Jam": 5, "Tea": 4}),
    )
    at_once = imported(EMPTY, products, sold)
    list_first = imported(imported(EMPTY, products, None), None, sold)
    sales_first = imported(imported(EMPTY, None, sold, typed={"Jam": {"cost": 2}}), products, None)
    assert at_once.products == sales_first.products
    assert weekly(at_once) == weekly(list_first) == {"Jam": 3, "Tea": 5}
    assert unplanned(sales_first) == []


def test_no_product_vanishes_and_one_margin_fills_the_missing_costs():
    sold = sales({"Jam": 3, "Tea": 5, "Bun": 9}, prices={"Jam": 5, "Tea": 4})
    found = import_of(coffee_shop(MONDAY), None, sold, Choices(typed={"Jam": {"cost": 1}}))
    held = {why: [offer.name for offer in offers] for why, offers in found.held.items()}
    assert held == {Held.NO_COST: ["Tea"], Held.NO_PRICE: ["Bun"]}
    assert import_summary(found) == (
        "Planning 1 of 3 products. The takings of 1 more count as other trade. "
        "Any takings of 1 product are not counted."
    )
    shop = imported(coffee_shop(MONDAY), None, sold, typed={"Jam": {"cost": 1}}, margin=0.25, keeps_weeks=2)
    assert {each.name: (each.cost, each.life) for each in shop.products} == {"Jam": (1, 2), "Tea": (3, 2)}
    assert (shop.cash, shop.bills, shop.example) == (0, (), False)


def test_a_usual_price_stands_in_and_a_product_off_the_list_can_be_asked_for():
    sold = sales({"Jam": 3, "Bun": 9, "Tips": 1})
    found = import_of(EMPTY, listed("Jam,,5,2,3"), sold, Choices(margin=0.5, price=4, typed={"Bun": {}}))
    assert {offer.name: offer.product.cost for offer in found.planned} == {"Jam": 2, "Bun": 2}
    assert "Your usual price stands in for the price of 1 product: Bun." in import_notes(found)


def test_twins_are_offered_and_a_merge_lasts():
    names = {"Jam": 3, "Jams": 4, "Cola 1.5l": 1, "Cola 15l": 1, "Egg": 1, "Eggs": 1}
    sold = sales(names, {"Egg": "1", "Eggs": "2"}, dict.fromkeys(names, 5))
    found = import_of(EMPTY, None, sold, Choices(margin=0.5))
    assert (found.twins, len(found.planned)) == ({"Jams": "Jam"}, 6)
    shop = imported(EMPTY, None, sold, margin=0.5, merges=found.twins)
    rows = [
        product.model_dump(include={"name", "price", "cost", "stock", "demand"}) for product in shop.products
    ]
    shop = from_json(to_json(with_product_rows(shop, rows)))
    later = imported(shop, None, sales({"Jam": 10, "Jams": 1}, first=5))
    assert (weekly(shop)["Jam"], weekly(later)["Jam"], unplanned(later)) == (7, 11, [])


def test_a_bad_row_leaves_its_saved_product_as_it_was():
    shop = imported(EMPTY, listed("Jam,J,5,2,3", "Tea,T,4,1,8"), None)
    found = import_of(shop, listed("Jam,J,dear,2,9", "Green tea,T,6,1,2"))
    jam, tea = with_import(shop, found).products
    assert (jam, tea.name, tea.price) == (shop.products[0], "Tea", 6)
    assert import_notes(found)[0].startswith(
        "Left unchanged, 1 product (a figure needs mending): Jam (row 2, price"
    )


def test_past_the_limit_the_smallest_sellers_are_other_trade(monkeypatch):
    monkeypatch.setattr(offering, "MAX_PRODUCTS", 2)
    shop = imported(EMPTY, listed("A,,2,1,0", "B,,9,1,0", "C,,2,1,0"), sales({"A": 4, "B": 1, "C": 5}))
    assert list(weekly(shop)) == ["B", "C"]
    assert [(other.name, other.price) for other in unplanned(shop)] == [("A", 2)]


@pytest.mark.parametrize(("rate", "warned"), [(0, True), (0.2, False)])
def test_listed_prices_that_look_taxed_are_pointed_out(rate, warned):
    shop = EMPTY.replace(tax={"rate": rate})
    found = import_of(shop, listed("Jam,,6,2,3"), sales({"Jam": 3}, prices={"Jam": 5}))
    assert any("20% above" in note for note in import_notes(found)) == warned


def test_tax_that_the_export_gives_comes_off_once_at_each_products_rate():
    days = [MONDAY - week * WEEK for week in range(6, 0, -1)]
    rows = "".join(f"{day},Gin,2,20.00,4.00\n{day},Bread,3,6.00,0.00\n" for day in days)
    sold = read_sales(f"Date,Item,Qty,Net Sales,Tax\n{rows}".encode(), Reading())
    shop = imported(EMPTY.replace(tax={"rate": 0.2}), None, sold, margin=0.5)
    assert {each.name: (each.price, each.cost) for each in shop.products} == {"Gin": (12, 5), "Bread": (2, 1)}
    assert {each.name: each.price for each in assortment_of(shop).products} == {"Gin": 10, "Bread": 2}


def test_a_rate_that_is_given_after_the_import_does_not_come_off_net_prices():
    rows = "".join(f"{MONDAY - week * WEEK},Gin,2,20.00,4.00\n" for week in range(6, 0, -1))
    sold = read_sales(f"Date,Item,Qty,Net Sales,Tax\n{rows}".encode(), Reading())
    shop = imported(EMPTY, None, sold, margin=0.5)
    assert assortment_of(shop.replace(tax=shop.tax.replace(rate=0.2))).products[0].price == 10


def test_an_answer_about_sales_holds_for_next_weeks_export():
    first = sales_upload([("a.csv", b"date,item,qty\n01/03/2025,Tea,5\n08/03/2025,Tea,5")])
    question = first.read(EMPTY)
    first.answers[question.field] = "day-first"
    first.read(EMPTY)
    later = sales_upload([("b.csv", b"date,item,qty\n05/04/2025,Tea,5\n12/04/2025,Tea,5")])
    assert later.read(first.remembered_in(EMPTY)).weeks == [date(2025, 3, 31), date(2025, 4, 7)]


def test_answers_are_remembered_for_the_next_file_with_those_columns():
    upload = list_upload("a.csv", b"product,price,Lead time\nA,1,2\nB,1,3\nC,1,7")
    assert isinstance(upload.read(EMPTY), Ambiguous)
    upload.answers["lead_time_in"] = "days"
    upload.read(EMPTY)
    shop = from_json(to_json(upload.remembered_in(EMPTY)))
    assert list_upload("b.csv", b"product,price,Lead time\nA,1,3").read(shop).rows[0].lead_time == 1
    assert list_upload("c.csv", b"item,price,Lead time\nA,1,3").read(shop).rows[0].lead_time == 3
