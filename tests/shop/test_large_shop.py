"""An edit redoes only what depends on it, and gives what a fresh start would."""

import json

import pytest

from core import InputError
from core.basics import WEEK, Recent
from core.editing import changed, with_product_rows
from core.ledger import with_balance
from core.limits import MAX_PRODUCTS
from core.planning import past_sales, problem_of, to_forecast, to_problem, with_scenario
from core.shop import Search, Shop, document
from core.storage import from_json, to_json
from tests.catalogue import MONDAY, catalogue

SHOP = catalogue(3, 30)


def forget():
    for module in (past_sales, to_forecast, to_problem):
        for value in vars(module).values():
            if isinstance(value, Recent):
                value.cache_clear()


def rows_of(shop):
    return [each.model_dump(include={"name", "price", "cost", "stock", "demand"}) for each in shop.products]


def test_only_a_change_in_the_sales_refits_the_forecast(monkeypatch):
    fits, fit = [], past_sales.fit
    monkeypatch.setattr(past_sales, "fit", lambda *given: fits.append(1) or fit(*given))
    forget()
    before = problem_of(SHOP)
    richer = problem_of(with_balance(SHOP, SHOP.cash + 1, MONDAY))
    assert richer.cash == before.cash + 1
    assert richer.products[0] is before.products[0]
    with_balance(SHOP, 5, MONDAY + WEEK / 7)
    changed(SHOP, {("products", 2, "stock"): 99, ("products", 3, "price"): 999})
    assert len(fits) == 1
    changed(SHOP, {("products", 2, "history", "sold_out"): [4]})
    assert len(fits) == 2


@pytest.mark.parametrize(
    "change",
    [
        {("cash",): 7, ("weekly_costs",): 3, ("overdraft",): 9, ("bills",): [], ("service",): 0.5},
        {("weeks",): 5},
        {("tax", "rate"): 0.1},
        {("balance_day",): MONDAY + WEEK / 7},
        {("drift",): 0.01},
        {("placed",): [{"supplier": SHOP.products[0].supplier, "week": MONDAY, "units": {}}]},
        {("products", 0, "stock"): 99},
    ],
)
def test_what_is_remembered_is_never_stale(change):
    before = problem_of(SHOP)
    shop = changed(SHOP, change)
    warm = problem_of(shop)
    forget()
    assert warm == problem_of(shop) != before


def test_the_least_lately_used_makes_room():
    recent, made = Recent(most=3, products=10), []
    for key, products in (
        ("a", 4),
        ("b", 4),
        ("a", 4),
        ("c", 4),
        ("a", 4),
        ("b", 4),
        ("d", 11),
        ("d", 11),
        ("b", 4),
    ):
        assert recent.get(key, products, lambda key=key: made.append(key) or key.upper()) == key.upper()
    assert "".join(made) == "abcbdb"


def test_a_long_table_keeps_its_other_products_and_names_a_faulty_one():
    rows = rows_of(SHOP)
    rows[27]["stock"] = 99
    products = with_product_rows(SHOP, rows).products
    assert [place for place, each in enumerate(products) if each is not SHOP.products[place]] == [27]
    rows[27]["cost"] = 1e6
    with pytest.raises(InputError, match="Product 27, cost"):
        with_product_rows(SHOP, rows)


def test_a_search_needs_every_word_and_the_supplier():
    assert Search("oil OL-").fits("Olive Oil", "ol-5", "Farm")
    assert not Search("oil tin").fits("Olive Oil", "ol-5", "Farm")
    assert Search("", "farm").fits("Eggs", "", "Farm")
    assert not Search("", "").fits("Eggs", "", "Farm")


def test_one_product_over_the_limit_is_refused_in_the_table_and_in_a_backup():
    rows = [
        {"name": f"P{n}", "price": 2, "cost": 1, "stock": 0, "demand": 1} for n in range(MAX_PRODUCTS + 1)
    ]
    shop = Shop(start=MONDAY, cash=0, products=rows[:1])
    with pytest.raises(InputError, match="limit is 10,000"):
        with_product_rows(shop, rows)
    with pytest.raises(InputError, match="limit is 10,000"):
        from_json(json.dumps(json.loads(to_json(shop)) | {"products": rows}))


def test_scenarios_stop_before_a_backup_grows_too_large_to_restore(monkeypatch):
    monkeypatch.setattr(document, "MAX_SCENARIO_PRODUCTS", 60)
    two = with_scenario(with_scenario(SHOP, SHOP, "A"), SHOP, "B")
    with pytest.raises(InputError, match="60 products in all"):
        with_scenario(two, SHOP, "C")
