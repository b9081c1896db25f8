import sys

import pytest
from streamlit.testing.v1 import AppTest

from tests.browser.driver import ROOT


@pytest.fixture
def visit(monkeypatch):
    """Opens a page, with the first visit's example or with `shop`."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # AppTest replaces it

    def opened(page, shop=None):
        app = AppTest.from_file(ROOT / "app.py", default_timeout=60).run()
        if shop:
            app.session_state["keeper"].change(lambda tab: tab.with_shop(shop))
        app.switch_page(f"pages/{page}.py").run()
        assert not app.exception
        return app

    return opened
