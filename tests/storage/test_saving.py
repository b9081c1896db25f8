import csv
import html
import io
import json
import multiprocessing
import random
import sqlite3
import time
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core import Bill, InputError
from core.editing import coffee_shop
from core.ledger import blank_entry, filled_entry, with_closed_week
from core.planning import assortment_of, with_scenario
from core.report.answer import purchase_order
from core.shop import History, Override, Product, Shop
from core.storage import Conflict, StorageError, Store, Unusable, from_json, saved_format, to_json
from tests.cases import AWKWARD_NAMES

FROZEN = Path(__file__).with_name("format-1.json")
SHOP = coffee_shop(date(2027, 3, 1))

NAMES = some.text(some.characters(codec="utf-8"), min_size=1, max_size=12).filter(str.strip)
DAYS = some.dates(date(2020, 1, 1), date(2030, 1, 1))
PENCE = some.integers(0, 10**7).map(lambda pence: pence / 100)
UNITS = some.floats(0, 5000)
PRODUCTS = some.builds(
    Product, name=NAMES, price=some.just(9.99), cost=some.sampled_from([0.125, 4]), demand=UNITS,
    sd=some.none() | UNITS, supplier=NAMES, overrides=some.dictionaries(DAYS, some.builds(Override, mean=UNITS)),
    history=some.none() | some.builds(History, first=DAYS, units=some.lists(some.none() | UNITS, min_size=1)),
)  # fmt: skip
SHOPS = some.builds(
    Shop, name=NAMES, start=DAYS, cash=PENCE, service=some.just("auto") | some.floats(0, 1),
    trade=some.sampled_from(["real", "steady"]), products=some.tuples(PRODUCTS),
    bills=some.lists(some.builds(Bill, name=NAMES, amount=PENCE, first=DAYS, income=some.booleans()), max_size=3),
)  # fmt: skip


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(SHOPS, some.integers(0, 99))
def test_a_shop_round_trips(shop, sold):
    shop = with_closed_week(shop, filled_entry(blank_entry(shop, None), [{"sold": sold}], None))
    shop = with_scenario(shop, shop, "Copy")
    assert from_json(to_json(shop).encode()) == shop


def holds(saved, opened):
    if isinstance(saved, dict):
        return all(holds(value, opened[key]) for key, value in saved.items() if key != "format_version")
    return (
        all(map(holds, saved, opened)) and len(saved) == len(opened)
        if isinstance(saved, list)
        else saved == opened
    )


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_the_frozen_sample_of_each_version_opens_whole(version):
    sample = FROZEN.with_name(f"format-{version}.json").read_bytes()
    assert json.loads(sample)["format_version"] == version
    shop = from_json(sample)
    assert shop.log
    assert shop.scenarios
    assert holds(json.loads(sample), json.loads(to_json(shop)))


def test_a_format_4_shop_keeps_the_owners_word_on_each_line():
    shop = from_json(FROZEN.with_name("format-4.json").read_bytes())
    coffee, scones, vase, cheese = shop.products
    assert (coffee.reorder, scones.min_stock, scones.max_stock, cheese.like) == (True, 10, 80, coffee.name)
    assert (vase.reorder, vase.last_sale, shop.events[-1].clears) == (False, date(2027, 12, 24), 20)


def test_a_format_1_shop_keeps_its_target_and_is_planned_for_real_trade():
    shop = from_json(FROZEN.read_bytes())
    assert [(each.service, each.trade) for each in (shop, *shop.scenarios)] == [(0.7, "real")] * 2
    assert [product.life for product in shop.products] == [None, 1]


@pytest.mark.parametrize(("days", "week"), [(-9, 0), (0, 0), (1, 1), (2, 1), (3, 1), (7, 1), (8, 2), (13, 2)])
def test_a_format_1_delivery_counts_from_the_week_that_it_did(days, week):
    document = json.loads(FROZEN.read_bytes())
    due = date.fromisoformat(document["start"]) + timedelta(days)
    document["products"][0]["on_order"] = [{"units": 42, "due": str(due)}]
    shop = from_json(to_json(from_json(json.dumps(document))))
    assert assortment_of(shop).products[0].on_order.index(42) == week


@pytest.mark.parametrize(("version", "target"), [(1, 0.9), (2, "auto")])
def test_a_target_that_was_left_out_is_the_default_of_its_format(version, target):
    document = json.loads(FROZEN.read_bytes()) | {"format_version": version}
    del document["service"], document["scenarios"][0]["service"]
    shop = from_json(json.dumps(document))
    assert (shop.service, shop.scenarios[0].service) == (target, target)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (to_json(SHOP)[:-20], "cut off"),
        (json.dumps({"format_version": saved_format.FORMAT_VERSION + 1}), "newer"),
        (to_json(SHOP).replace('"price":11.5', '"price":"x"'), "products, row 1, price"),
        ("[]", "format_version"),
        ("[" * 100_000, "damaged"),
    ],
    ids=range(5),
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        from_json(text)


def saved(folder, documents):
    store, revision = Store(folder), None
    for document in documents:
        revision = store.save(document, revision)
    return store


def undone(store, opens=lambda document: True):
    """Every document that undoing reaches, in turn."""
    documents = []
    revision = store.undo(store.latest(), opens)
    while revision:
        documents.append(revision.document)
        revision = store.undo(revision, opens)
    return documents


def test_the_frozen_version_1_store_opens_whole(tmp_path):
    with closing(sqlite3.connect(Store(tmp_path).path)) as database:
        database.executescript(FROZEN.with_name("format-1-store.sql").read_text(encoding="utf-8"))
    store = Store(tmp_path)
    shops = [from_json(document) for document in [store.latest().document, *undone(store)]]
    assert holds(json.loads(FROZEN.read_bytes()), json.loads(to_json(shops[0])))
    assert [(shop.name, shop.cash) for shop in shops[1:]] == [("Café £", 222), ("First", 111)]


def test_undo_goes_back_200_steps_and_no_more_are_kept(tmp_path):
    store = saved(tmp_path / "new #1?", map(str, range(205)))
    assert len(store.salvage()) == 201
    assert undone(store) == [str(number) for number in range(203, 3, -1)]
    assert store.latest().undo is None


def test_undo_after_an_undo_and_a_change_skips_what_was_undone(tmp_path):
    store = saved(tmp_path, "abc")
    store.save("d", store.undo(store.latest(), bool))
    assert undone(store) == ["b", "a"]


def test_undo_steps_over_a_document_that_does_not_open(tmp_path):
    assert undone(saved(tmp_path, "ab?c"), opens=str.isalpha) == ["b", "a"]


def test_undo_ends_when_damage_makes_a_revision_its_own_earlier_one(tmp_path):
    store = saved(tmp_path, "a?c")
    with closing(store.connect()) as database:
        database.execute("UPDATE revisions SET undo = 2 WHERE number = 2")
    assert undone(store, opens=str.isalpha) == []


def test_a_second_tab_cannot_overwrite_or_undo_the_first(tmp_path):
    store = saved(tmp_path, "ab")
    both_read = store.latest()
    store.save("first tab", both_read)
    for based_on in (both_read, None):
        with pytest.raises(Conflict):
            store.save("second tab", based_on)
    with pytest.raises(Conflict):
        store.undo(both_read, bool)
    assert store.latest().document == "first tab"


def test_the_same_number_in_a_new_file_is_still_a_conflict(tmp_path):
    store = saved(tmp_path, "a")
    stale = store.latest()
    store.set_aside(keeping=["newer"])
    assert store.latest().number == stale.number
    with pytest.raises(Conflict):
        store.save("b", stale)


def test_no_statement_needs_returning(tmp_path):
    """It came with SQLite 3.35, and Python 3.11 may be built on an older one."""
    statements = []

    class Traced(Store):
        def connect(self):
            database = super().connect()
            database.set_trace_callback(statements.append)
            return database

    store = Traced(tmp_path)
    store.undo(store.save("b", store.save("a", None)), bool)
    assert any("INSERT" in statement for statement in statements)
    assert not any("RETURNING" in statement.upper() for statement in statements)


def test_a_cut_off_file_gives_up_its_earlier_documents(tmp_path):
    documents = [letter * 16_000 for letter in "abc"]
    store = saved(tmp_path, documents)
    store.path.write_bytes(store.path.read_bytes()[:-8192])
    with pytest.raises(Unusable):
        store.latest()
    assert store.salvage()[:2] == documents[:2]


def test_a_full_disk_is_reported_and_loses_nothing(tmp_path):
    class Small(Store):
        def connect(self):
            database = super().connect()
            database.execute("PRAGMA max_page_count = 8")
            return database

    first = Small(tmp_path).save("a", None)
    with pytest.raises(StorageError, match="full"):
        Small(tmp_path).save(random.Random(0).randbytes(50_000).hex(), first)
    assert Store(tmp_path).latest() == first


@pytest.mark.parametrize(
    ("data", "reason"), [(b"not a database" * 99, "damaged"), (b"", "empty")], ids=range(2)
)
def test_an_unusable_file_is_refused_and_kept(tmp_path, data, reason):
    store = Store(tmp_path)
    store.path.write_bytes(data)
    with pytest.raises(Unusable, match=reason):
        store.latest()
    with pytest.raises(Unusable, match=reason):
        store.save("a", None)
    assert store.set_aside().read_bytes() == data


def save_for_ever(store, reported):
    revision = store.latest()
    while True:
        revision = store.save(f"{revision.number + 1:08}" * 8000, revision)
        reported.value = revision.number


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_hundred_kills_leave_a_whole_revision(tmp_path):
    store, context, draw = Store(tmp_path), multiprocessing.get_context("fork"), random.Random(1)
    store.save(f"{1:08}" * 8000, None)
    for _ in range(100):
        reported = context.Value("i", 0, lock=False)
        saver = context.Process(target=save_for_ever, args=(store, reported))
        saver.start()
        while not reported.value and saver.is_alive():
            time.sleep(0.001)
        time.sleep(draw.random() / 100)
        saver.kill()
        saver.join()
        latest = store.latest()
        assert latest.number - reported.value in (0, 1)
        assert latest.document == f"{latest.number:08}" * 8000


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text_on_the_purchase_order(name):
    shop = SHOP.replace(products=[SHOP.products[0].replace(name=name, supplier=name, pack=6, cost=6.5)])
    data = purchase_order.order_as_csv(shop, [48])
    line, total = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert data.startswith(b"\xef\xbb\xbf")
    assert line["Product"] == line["Supplier"] == ("'" if name[0] == "=" else "") + name
    assert (line["Cases"], float(total["Total"])) == ("8", 312)
    page = purchase_order.order_as_page(shop, [48])
    assert html.escape(name) in page
    assert "<b>" not in page


def test_the_frozen_sample_with_merged_products_and_a_months_report_opens_whole():
    sample = FROZEN.with_name("format-3-merged.json").read_bytes()
    shop = from_json(sample)
    assert [part.name for part in shop.products[0].parts] == ["Vase"]
    assert shop.kept_apart and shop.products[0].history.period_days
    assert holds(json.loads(sample), json.loads(to_json(shop)))
