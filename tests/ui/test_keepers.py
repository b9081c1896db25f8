"""Tabs that share one store, on disk and in a browser. tests/browser/test_storage.py runs the real storage.js."""

import sqlite3
from contextlib import closing, contextmanager, suppress
from datetime import date
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import pytest
import streamlit as st

from core.editing import coffee_shop
from core.storage import Store, from_json, to_json
from core.storage import store as store_module
from ui.saving import in_browser, panel, state

SHOP = coffee_shop(date(2027, 3, 1))
OLD, NEWER, RESTORED = (SHOP.replace(name=name) for name in ("Old", "Newer", "Restored"))
TYPED_CASH = 4321
DAMAGED = '{"format_version":1,"na'


class Stopped(BaseException):
    """As Streamlit's own, it passes `except Exception`."""


class Session:
    """Session state that stops the run once it has allowed so many accesses."""

    def __init__(self):
        self.held, self.allowed = {}, float("inf")

    def access(self):
        if self.allowed == 0:
            raise Stopped
        self.allowed -= 1
        return self.held

    def __contains__(self, key):
        return key in self.access()

    def __getitem__(self, key):
        return self.access()[key]

    def __setitem__(self, key, value):
        self.access()[key] = value

    def get(self, key, default=None):
        return self.access().get(key, default)


class Disk:
    def __init__(self, folder):
        self.folder, self.store = folder, Store(folder)

    def put(self, document):
        self.store.save(document, self.store.latest())

    def get(self):
        latest = self.store.latest()
        return latest and latest.document

    def set_aside(self):
        return b"".join(path.read_bytes() for path in self.folder.glob("refused-*")).decode(errors="replace")


class Browser:
    folder = None

    def __init__(self):
        self.document, self.aside = None, ""

    def put(self, document):
        self.document = document

    def get(self):
        return self.document

    def set_aside(self):
        return self.aside


class Window:
    def __init__(self, place):
        self.place, self.session = place, Session()
        self.seen = self.done = None

    @property
    def keeper(self):
        return self.session.held["keeper"]

    def run(self, click=lambda: None):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(st, "session_state", self.session)
            patch.setattr(st, "context", SimpleNamespace(url="http://127.0.0.1"))
            patch.setattr(st, "switch_page", lambda page: None)
            patch.setattr(state, "data_folder", lambda: self.place.folder)
            patch.setattr(in_browser, "_send", self.storage_js)
            click()
            panel.sync()

    def do(self, click=lambda: None):
        """The click's run, and the one that the browser's answer sets off."""
        self.run(click)
        self.run()
        return self

    @contextmanager
    def stopping_after(self, accesses):
        self.session.allowed = accesses
        with suppress(Stopped):
            yield
        self.session.allowed = float("inf")

    def storage_js(self, request):
        held = self.session.access()  # a component is a widget, so a run can stop here too
        if request is None or request.id == self.done:
            return
        self.done, found = request.id, self.place.get()
        answer = {"id": request.id, "found": found}
        if request.action == "read":
            self.seen = found
        elif found not in (None, self.seen) and request.action != "overwrite":
            answer = {"id": request.id, "conflict": True}
        else:
            if request.action == "start_again":
                self.place.aside += found
            self.place.document = self.seen = request.document
            if request.action == "write":
                return
        held["storage"] = {"answer": answer}


def look():
    pass


def type_cash():
    state.set_value(("cash",), TYPED_CASH)


def type_weeks():
    state.set_value(("weeks",), 5)


def undo():
    state.keeper().undo()


def keep_mine():
    state.keeper().overwrite()


def load_theirs():
    state.keeper().reload()


def restore():
    panel._open(RESTORED)


def stored(place):
    return from_json(place.get())


@pytest.fixture(params=["disk", "browser"])
def each_stop(request, tmp_path):
    """Stops `click` at each access in turn. Yields the window that `prepare` made, just after each stop."""

    def windows(prepare, click):
        for accesses in count():
            window = Window(Disk(tmp_path / str(accesses)) if request.param == "disk" else Browser())
            prepare(window)
            finished = False
            with window.stopping_after(accesses):
                window.do(click)
                finished = True
            yield window
            if finished:
                assert accesses > 3
                return

    return windows


def unopened(window):
    window.place.put(to_json(OLD))


def edited(window):
    unopened(window)
    window.do().do(type_weeks)


def stale(window):
    edited(window)
    window.place.put(to_json(NEWER))


def stale_on_an_empty_store(window):
    window.do()
    window.place.put(to_json(NEWER))


def in_conflict(window):
    stale(window)
    window.do(type_cash)
    assert window.keeper.conflict


def in_conflict_on_an_empty_store(window):
    stale_on_an_empty_store(window)
    window.do(type_cash)
    assert window.keeper.conflict


def refused(window):
    window.place.put(DAMAGED)
    window.do()
    assert window.keeper.refused


def refused_and_mended_elsewhere(window):
    refused(window)
    window.place.put(to_json(NEWER))


@pytest.mark.parametrize(
    ("prepare", "click"),
    [
        (stale, look),
        (stale, type_cash),
        (stale, undo),
        (stale, restore),
        (stale_on_an_empty_store, look),
        (stale_on_an_empty_store, type_cash),
        (in_conflict, load_theirs),
        (in_conflict, undo),
        (refused_and_mended_elsewhere, restore),
    ],
)
def test_newer_work_survives_a_stop_at_any_access(each_stop, prepare, click):
    for window in each_stop(prepare, click):
        window.do(type_cash).do()
        assert stored(window.place) in (NEWER, NEWER.replace(cash=TYPED_CASH))
        assert (
            window.keeper.conflict or window.keeper.refused or window.keeper.tab.shop == stored(window.place)
        )


def test_a_stopped_first_load_never_saves_the_example(each_stop):
    for window in each_stop(unopened, look):
        window.do().do(type_cash)
        assert stored(window.place) == OLD.replace(cash=TYPED_CASH)


@pytest.mark.parametrize(
    ("click", "result"),
    [(type_cash, OLD.replace(weeks=5, cash=TYPED_CASH)), (undo, OLD), (restore, RESTORED)],
    ids=["save", "undo", "restore"],
)
def test_a_stopped_change_is_saved_whole_or_not_made(each_stop, click, result):
    for window in each_stop(edited, click):
        window.do()
        assert not window.keeper.conflict
        assert window.keeper.tab.shop == stored(window.place)
        assert stored(window.place) in (OLD.replace(weeks=5), result)
    assert stored(window.place) == result


@pytest.mark.parametrize("prepare", [in_conflict, in_conflict_on_an_empty_store])
def test_keeping_this_tabs_version_works_and_can_be_undone(each_stop, prepare):
    for window in each_stop(prepare, keep_mine):
        if window.do().keeper.conflict:
            assert stored(window.place) == NEWER
            window.do(keep_mine)
        assert not window.keeper.conflict
        assert stored(window.place).cash == TYPED_CASH
        assert stored(window.do(undo).place) == NEWER


def test_what_was_refused_survives_a_stopped_restore(each_stop):
    for window in each_stop(refused, restore):
        window.do(type_cash).do()
        assert DAMAGED in (window.place.get() if window.keeper.refused else window.place.set_aside())
    assert stored(window.place) == RESTORED.replace(cash=TYPED_CASH)


def test_a_table_drawn_before_another_tabs_work_does_not_replace_it(tmp_path):
    window = Window(Disk(tmp_path))
    stale(window)
    drawn_from = window.keeper.tab
    assert window.do().keeper.tab.shop == NEWER
    window.do(lambda: state.set_table("bills", lambda shop: shop.replace(bills=()), drawn_from))
    assert window.keeper.conflict
    assert stored(window.place) == NEWER


def test_a_wrong_entry_is_not_dropped_when_another_tab_saves(tmp_path):
    window = Window(Disk(tmp_path))
    stale(window)
    window.do(lambda: state.set_value(("weeks",), -1))
    assert window.keeper.tab.draft.values == {("weeks",): -1}


def test_a_locked_file_is_waited_for_and_not_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "_LOCK_WAIT_SECONDS", 0)
    window = Window(Disk(tmp_path))
    unopened(window)
    with closing(sqlite3.connect(window.place.store.path)) as other:
        for click in (look, type_cash):
            other.execute("BEGIN EXCLUSIVE")
            assert "in use by another program" in window.do(click).keeper.failure
            assert not window.keeper.refused
            other.rollback()
            assert not window.do().keeper.failure
    assert stored(window.place) == OLD.replace(cash=TYPED_CASH)


@pytest.mark.parametrize("bad", [DAMAGED.encode(), b"\xff\xfe", b'{"format_version":99}'])
def test_good_revisions_are_offered_after_a_bad_one(tmp_path, bad):
    window = Window(Disk(tmp_path))
    for document in (to_json(OLD), DAMAGED, to_json(NEWER), "to be spoilt"):
        window.place.put(document)
    with closing(sqlite3.connect(window.place.store.path)) as database, database:
        database.execute("UPDATE revisions SET document = CAST(? AS TEXT) WHERE number = 4", (bad,))
    before = window.place.store.path.read_bytes()
    assert window.do().keeper.refused.last_good == NEWER
    assert stored(window.do(lambda: window.keeper.start_again(NEWER)).place) == NEWER
    assert stored(window.do(undo).place) == OLD
    assert [path.read_bytes() for path in tmp_path.glob("refused-*")] == [before]


def test_a_file_emptied_under_an_open_tab_is_reported_and_the_tab_rescued(tmp_path):
    window = Window(Disk(tmp_path))
    edited(window)
    window.place.store.path.write_bytes(b"")
    assert "empty" in Window(window.place).do().keeper.refused.reason
    last_good = window.do(type_cash).keeper.refused.last_good
    window.do(lambda: window.keeper.start_again(last_good))
    assert stored(window.place) == OLD.replace(weeks=5, cash=TYPED_CASH)


def test_an_undo_that_cannot_be_written_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "_LOCK_WAIT_SECONDS", 0)
    window = Window(Disk(tmp_path))
    edited(window)
    with closing(sqlite3.connect(window.place.store.path)) as other:
        other.execute("BEGIN IMMEDIATE")  # others may still read
        window.run(undo)
    assert "in use by another program" in window.keeper.failure
    assert stored(window.do(undo).place) == OLD


@pytest.mark.parametrize("on_disk", [True, False], ids=["on disk", "in the browser"])
def test_a_format_1_original_stays_until_the_owner_saves(tmp_path, on_disk):
    original = Path(__file__).parents[1].joinpath("storage", "format-1.json").read_text(encoding="utf-8")
    place = Disk(tmp_path) if on_disk else Browser()
    place.put(original)
    window = Window(place).do().do()
    assert (window.keeper.tab.shop, place.get()) == (from_json(original), original)
    window.do(lambda: state.set_value(("cash",), TYPED_CASH))
    assert place.get().startswith('{"format_version":4')
    assert from_json(place.get()) == from_json(original).replace(cash=TYPED_CASH)
    window.do(window.keeper.undo)
    assert from_json(place.get()) == from_json(original)
