from datetime import date

import pytest

from core.demo import demo
from core.editing import coffee_shop
from core.solvers import cache
from ui import warming


@pytest.mark.usefixtures("demo_first_visit")
def test_a_first_visit_opens_the_demo_and_one_click_the_small_example(visit):
    app = visit("shop")
    assert app.session_state["keeper"].tab.shop is demo(date.today())
    next(button for button in app.sidebar.button if button.label == "Try one product").click().run()
    assert app.session_state["keeper"].tab.shop == coffee_shop(date.today())


@pytest.mark.usefixtures("demo_first_visit")
def test_no_page_of_a_warmed_demo_has_anything_left_to_solve(visit, monkeypatch):
    warming.warm(date.today())
    solved = []
    monkeypatch.setattr(cache._memory, "keep", lambda key, *_: solved.append(key[0].__name__))
    for key in cache._memory.entries.keys() - cache._memory.pinned:
        monkeypatch.delitem(cache._memory.entries, key)
    for page in ("trade_off", "sales_and_forecast", "week_log", "compare", "methods"):
        visit(page)
    assert solved == []
