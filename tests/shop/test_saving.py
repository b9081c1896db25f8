import csv
import html
import io
import json
import multiprocessing
import random
import time
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core import Bill, InputError
from core.report import purchase_order
from core.shop import log, saved_format
from core.shop.document import History, Override, Product, Shop
from core.shop.examples import coffee_shop
from core.shop.saved_format import from_json, to_json
from core.shop.scenarios import with_scenario
from core.shop.store import Conflict, StorageError, Store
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
    Shop, name=NAMES, start=DAYS, cash=PENCE, service=some.floats(0, 1), products=some.tuples(PRODUCTS),
    bills=some.lists(some.builds(Bill, name=NAMES, amount=PENCE, first=DAYS, income=some.booleans()), max_size=3),
)  # fmt: skip


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(SHOPS, some.integers(0, 99))
def test_a_shop_round_trips(shop, sold):
    shop = log.with_closed_week(shop, log.filled_entry(log.blank_entry(shop, None), [{"sold": sold}], None))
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


def test_the_frozen_version_1_opens_whole():
    shop = from_json(FROZEN.read_bytes())
    assert shop.log
    assert shop.scenarios
    assert holds(json.loads(FROZEN.read_bytes()), json.loads(to_json(shop)))


def test_an_older_document_goes_through_its_migration(monkeypatch):
    saved = to_json(SHOP)
    monkeypatch.setattr(saved_format, "FORMAT_VERSION", 2)
    monkeypatch.setitem(saved_format.MIGRATIONS, 1, lambda document: document | {"name": "Migrated"})
    assert from_json(saved).name == "Migrated"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (to_json(SHOP)[:-20], "cut off"),
        (to_json(SHOP).replace('"format_version":1', '"format_version":2'), "newer"),
        (to_json(SHOP).replace('"price":11.5', '"price":"x"'), "products, row 1, price"),
        ("[]", "format_version"),
        ("[" * 100_000, "damaged"),
    ],
    ids=range(5),
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        from_json(text)


def test_undo_goes_back_step_by_step(tmp_path):
    store, number = Store(tmp_path / "new"), None
    for text in "abc":
        number = store.save(text, number).number
    back = store.undo(number)
    further = store.undo(back.number)
    assert (back.document, further.document, store.undo(further.number)) == ("b", "a", None)


def test_a_second_tab_cannot_overwrite_the_first(tmp_path):
    store = Store(tmp_path)
    both_read = store.save("a", None).number
    store.save("first tab", both_read)
    with pytest.raises(Conflict):
        store.save("second tab", both_read)
    assert store.latest().document == "first tab"


def test_a_full_disk_is_reported_and_loses_nothing(tmp_path):
    class Small(Store):
        def connect(self):
            database = super().connect()
            database.execute("PRAGMA max_page_count = 8")
            return database

    first = Small(tmp_path).save("a", None)
    with pytest.raises(StorageError, match="full"):
        Small(tmp_path).save("b" * 100_000, first.number)
    assert Store(tmp_path).latest() == first


def test_a_damaged_store_is_refused_and_kept(tmp_path):
    store = Store(tmp_path)
    store.path.write_bytes(b"not a database" * 99)
    with pytest.raises(StorageError):
        store.save("a", None)
    assert store.set_aside().read_bytes() == b"not a database" * 99


def save_for_ever(store, reported):
    number = store.latest().number
    while True:
        number = store.save(f"{number + 1:08}" * 8000, number).number
        reported.value = number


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
    shop = SHOP.replace(products=[SHOP.products[0].replace(name=name, supplier=name)])
    data = purchase_order.order_as_csv(shop, [48])
    line, total = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert data.startswith(b"\xef\xbb\xbf")
    assert line["Product"] == line["Supplier"] == ("'" if name[0] == "=" else "") + name
    assert (line["Cases"], float(total["Total"])) == ("8", 312)
    page = purchase_order.order_as_page(shop, [48])
    assert html.escape(name) in page
    assert "<b>" not in page
