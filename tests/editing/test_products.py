from datetime import date

from core import Supplier
from core.basics import WEEK
from core.editing import empty_shop, with_product_rows
from core.importing import import_of, with_import
from core.readers import read_product_list
from core.shop import Delivery, Product, Shop

MONDAY = date(2027, 3, 1)
JAM = Product(
    name="Jam",
    price=5,
    cost=2,
    demand=20,
    supplier="Farm",
    lead_time=3,
    on_order=[Delivery(units=30, due=MONDAY)],
)
SHOP = Shop(start=MONDAY, cash=200, products=[JAM], suppliers=[Supplier(name="Farm", credit_weeks=4)])


def with_list(shop, data):
    return with_import(shop, import_of(shop, read_product_list(data)))


def row(name, price=5, cost=2, demand=20):
    return {"name": name, "price": price, "cost": cost, "stock": 0, "demand": demand}


def test_a_renamed_product_keeps_its_orders_and_a_new_one_gets_none():
    renamed, added = with_product_rows(SHOP, [row("Jelly"), row("Tea", 9, 4, 7)]).products
    assert (renamed.on_order, added.on_order) == (JAM.on_order, ())
    assert with_product_rows(SHOP, [row("Tea", 9, 4, 7)]).products[0].on_order == ()


def test_a_file_changes_only_what_it_gives():
    data = b"product,price,cost,stock,demand,on_order,supplier_minimum\nPreserves\njam,2.499,1.125,200,150,12,40\n"
    shop = with_list(SHOP, data)
    assert shop.suppliers == (Supplier(name="Farm", minimum=40, credit_weeks=4),)
    assert (shop.products[0].price, shop.products[0].on_order) == (
        2.499,
        (Delivery(units=12, due=MONDAY + 3 * WEEK),),
    )


def test_a_fresh_shops_blank_product_makes_way():
    data = b"product,price,cost,stock,demand\nTea,5,2,0,9"
    assert [product.name for product in with_list(empty_shop(MONDAY), data).products] == ["Tea"]
