import gc
import sys
import threading
import weakref
from datetime import date

import pytest
from streamlit.testing.v1 import AppTest

from core import recommend, simulate
from core.advice import in_a_slump
from core.basics import at_checkpoints
from core.editing import grocer
from core.planning import problem_of
from tests.browser.driver import ROOT
from tests.cases import PAPER
from tests.catalogue import catalogue
from tests.generated import tight_shop
from tests.ui.reading import box
from ui.hosting import Turns
from ui.widgets import work


def test_a_long_run_gives_way_to_one_that_waits():
    turns, order, queued = Turns(at_once=1), [], threading.Event()

    def short():
        turns.take("short", queued.set)
        order.append("short")
        turns.leave("short")

    turns.take("long", pytest.fail)
    (visitor := threading.Thread(target=short)).start()
    queued.wait()
    turns.take("long", lambda: None)
    order.append("long")
    visitor.join()
    assert order == ["short", "long"]


def test_a_hosted_run_stops_at_its_budget_and_gives_no_order(monkeypatch):
    # AppTest leaves app.py as __main__, which later tests' worker processes would then run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60).run()
    assert app.header[0].value.startswith("Order")
    monkeypatch.setattr(work, "HOSTED_BUDGET_SECONDS", -1)
    box(app, "Cash in the bank").set_value("777").run()
    assert not app.header
    assert "seconds for one job" in app.error[0].value


class Stopped(Exception):
    pass


def stop():
    raise Stopped


@pytest.mark.parametrize(
    "shop", [tight_shop(5, 3, weeks=3), PAPER.replace(cash=131)], ids=["planner", "exact"]
)
def test_work_that_is_given_no_progress_can_still_be_queued_or_stopped(shop):
    rule = recommend(shop).rule
    jobs = [
        lambda: recommend(shop.replace(cash=shop.cash + 1)),
        lambda: in_a_slump(shop, rule, 0.123),
        lambda: simulate(shop, rule),
        lambda: problem_of(catalogue(7, 5)),
    ]
    for job in jobs:
        with at_checkpoints(stop), pytest.raises(Stopped):
            job()


def test_a_table_that_has_left_the_page_keeps_no_old_shop_alive(visit):
    shop = grocer(date.today()).replace(cash=4321)
    old = weakref.ref(shop)
    app = visit("shop", shop)
    del shop
    keeper = app.session_state["keeper"]
    app.switch_page("pages/week_log.py").run()
    keeper.change(lambda tab: tab.with_shop(tab.shop.replace(cash=1)))
    app.run()
    keeper.earlier.clear()
    gc.collect()
    assert old() is None
