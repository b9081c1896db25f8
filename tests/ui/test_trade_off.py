import sys
from datetime import date

from streamlit.testing.v1 import AppTest

from core import Bill
from core.shop.examples import coffee_shop
from tests.browser.driver import ROOT


def test_the_curve_allows_for_a_bill_due_before_the_order(monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # AppTest replaces it

    def finding(shop):
        app = AppTest.from_file(ROOT / "app.py", default_timeout=60).run()
        app.session_state["keeper"].change(lambda tab: tab.with_shop(shop))
        app.switch_page("pages/trade_off.py").run()
        return next(text.value for text in app.markdown if "point of survival" in text.value)

    shop = coffee_shop(date(2027, 3, 1))
    billed = shop.replace(
        cash=shop.cash + 200, bills=(*shop.bills, Bill(name="Tax", amount=200, first=shop.start))
    )
    assert finding(billed) == finding(shop) != finding(shop.replace(cash=billed.cash))
