from datetime import date, timedelta

import pytest

from core import InputError, recommend
from core.editing import SEVERAL, categories_of, changed, empty_shop, with_category_rows
from core.importing import Choices, import_of, with_import, with_sales_unplanned
from core.ledger import blank_entry, with_closed_week
from core.ledger.orders import with_order_placed
from core.planning import problem_of
from core.readers import Reading, read_product_list
from core.readers.sales.weekly import read_sales
from core.shop import Product, Shop

START = date(2027, 3, 1)
SHOP = Shop(
    start=START,
    weeks=2,
    cash=60,
    products=(
        Product(name="Rye", category="Bread", price=4, cost=2, demand=10, spoils=True, supplier="Mill"),
        Product(name="Bun", category="bread", price=2, cost=1.5, demand=10, supplier="Mill"),
        Product(name="Tea", price=5, cost=3, demand=4),
    ),
)


def till(header="Category"):
    rows = [f"Date,{header},Item,Qty,Unit price"]
    for day in range(70):
        when = START - timedelta(70 - day)
        rows += [f"{when},{'Cakes' if day < 9 else 'Bread'},Bun,2,2.00", f"{when},Drinks,Tea,1,5.00"]
        rows += [f"{when},None,Bag,1,1.00"]
    return read_sales("\n".join(rows).encode(), Reading())


@pytest.mark.parametrize("header", ["Category", "Department", "Warengruppe", "Catégorie"])
def test_an_export_gives_each_product_its_latest_category_and_says_so(header):
    sales = till(header)
    assert sales.categories == {"Bun": "Bread", "Tea": "Drinks"}
    assert any("Bun (Bread)" in note for note in sales.notes)


@pytest.mark.parametrize(
    ("file", "categories"),
    [
        ("Product,Category,Price\nRye,Bread,4\nTea,,5", ["Bread", None]),
        ("Product,Price\nBread:,\nRye,4\nBun,2\nDrinks,\nTea,5", ["Bread", "Bread", "Drinks"]),
        ("Product,Price\nRye,4\nBun,\nTea,5\nJam,\nOil,8", [None, None, None]),
    ],
    ids=["a column", "headings", "names that only lack figures"],
)
def test_a_list_gives_categories(file, categories):
    assert [row.category for row in read_product_list(file.encode()).rows] == categories


@pytest.mark.parametrize("after_a_reload", [False, True])
def test_a_categorys_margin_goes_before_the_margin_for_all(after_a_reload):
    shop, sales = empty_shop(START), till()
    if after_a_reload:
        shop, sales = with_sales_unplanned(shop, sales), None
    found = import_of(shop, sales=sales, choices=Choices(margin=0.5, margins={"drinks": 0.2}))
    got = {each.name: (each.category, each.cost) for each in with_import(shop, found).products}
    assert got == {"Bun": ("Bread", 1), "Tea": ("Drinks", 4), "Bag": ("", 0.5)}


def test_one_row_sets_a_whole_category_and_nothing_else():
    bread, rest = categories_of(SHOP)
    assert bread[:6] == ("Bread", 2, SEVERAL, 0.42, "Mill", 0)  # 25 of 60
    assert with_category_rows(SHOP, [bread._asdict(), rest._asdict()]) == SHOP
    row = bread._asdict() | {"keeps_weeks": 2, "margin": 0.25, "supplier": None, "lead_time": 1}
    rye, bun, tea = with_category_rows(SHOP, [row, rest._asdict()]).products
    assert [(each.life, each.cost, each.supplier, each.lead_time) for each in (rye, bun)] == [
        (2, 3, "", 1),
        (2, 1.5, "", 1),
    ]
    assert tea == SHOP.products[2]


@pytest.mark.parametrize("wrong", [{"margin": 1.2}, {"margin": None}, {"keeps_weeks": 0}, {"lead_time": 99}])
def test_a_wrong_setting_names_its_category(wrong):
    with pytest.raises(InputError, match="Bread"):
        with_category_rows(SHOP, [{"category": "Bread", **wrong}])


def test_a_category_changes_no_answer():
    bare = SHOP.replace(products=[each.replace(category="") for each in SHOP.products])
    one, other = (recommend(problem_of(shop)) for shop in (SHOP, bare))
    assert (one.orders, one.survival, one.profit) == (other.orders, other.survival, other.profit)


def test_changed_lines_follow_their_products_until_placed_or_the_week_closes():
    shop = changed(SHOP, {("own_order",): {"Rye": 3, "Tea": 0}})
    assert problem_of(shop) == problem_of(SHOP)
    assert changed(shop, {("products", 0, "name"): "Loaf"}).own_order == {"Loaf": 3, "Tea": 0}
    assert changed(shop, {("products",): shop.products[1:]}).own_order == {"Tea": 0}
    assert with_order_placed(shop, "mill", {"Rye": 3}).own_order == {"Tea": 0}
    assert with_closed_week(shop, blank_entry(shop, None)).own_order == {}
