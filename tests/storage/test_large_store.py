import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from core import InputError
from core.storage import Store, Unusable, from_json, to_json
from core.storage import store as store_module
from tests.catalogue import catalogue
from ui.saving.packing import packed, unpacked

FROZEN = Path(__file__).parent


@pytest.fixture(scope="module")
def shop():
    return catalogue(0, 1_000)


def test_the_store_grows_with_the_changes_and_not_with_the_shop(tmp_path, shop):
    store = Store(tmp_path)
    documents = [to_json(shop.replace(cash=n, products=shop.products[n:])) for n in range(11)]
    revision = store.save(documents[0], None)
    first = store.path.stat().st_size
    for document in documents[1:]:
        revision = store.save(document, revision)
    assert first < len(documents[0]) / 3
    assert store.path.stat().st_size - first < len(documents[0]) / 5
    for document in documents[-2::-1]:
        revision = store.undo(revision, bool)
        assert store.latest().document == document


def test_old_steps_go_when_the_pieces_pass_their_budget(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "_KEPT_BYTES", 1)
    store, revision = Store(tmp_path), None
    for number in range(15):
        revision = store.save(f"{number:02}" * 10_000, revision)
    with closing(store.connect()) as database:
        assert database.execute("SELECT count(*) FROM pieces").fetchone() == (11,)


@pytest.mark.parametrize("damage", ["UPDATE pieces SET packed = 'x'", "DELETE FROM pieces"])
def test_a_lost_piece_is_reported_and_earlier_versions_are_kept(tmp_path, shop, damage):
    store = Store(tmp_path)
    store.save(to_json(shop.replace(cash=1)), store.save(to_json(shop), None))
    with closing(store.connect()) as database:
        database.execute(f"{damage} WHERE number = (SELECT max(number) FROM pieces)")
    with pytest.raises(Unusable, match="damaged"):
        store.latest()
    assert store.salvage() == [to_json(shop)]


def test_a_first_release_store_is_unchanged_until_a_save_and_then_takes_a_large_shop(tmp_path, shop):
    store = Store(tmp_path)
    with closing(sqlite3.connect(store.path)) as database:
        database.executescript((FROZEN / "format-1-store.sql").read_text(encoding="utf-8"))
    as_it_was, original = store.path.read_bytes(), store.latest()
    assert store.path.read_bytes() == as_it_was
    store.save(to_json(shop), original)
    assert store.latest().document == to_json(shop)
    assert store.undo(store.latest(), bool).document == original.document


@pytest.mark.parametrize(("version", "products"), [(2, 45), (3, 4)])
def test_the_frozen_store_of_each_format_opens_whole(tmp_path, version, products):
    store = Store(tmp_path)
    with closing(sqlite3.connect(store.path)) as database:
        database.executescript((FROZEN / f"format-{version}-store.sql").read_text(encoding="utf-8"))
    latest = store.latest()
    shops = [from_json(revision.document) for revision in (latest, store.undo(latest, bool))]
    assert [(each.cash, len(each.products)) for each in shops] == [(222, products), (111, products)]


def test_the_browser_holds_a_large_shop_packed(shop):
    document = to_json(shop.replace(name="Café £"))
    assert len(packed(document)) < len(document) / 4
    assert unpacked(packed(document)) == document
    for damaged in (packed(document)[:-40], "zlib:é", "zlib:"):
        with pytest.raises(InputError, match="damaged"):
            unpacked(damaged)
