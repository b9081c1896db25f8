import sys

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from tests.browser.driver import ROOT


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would read every installed package's files. The app's one component is in none of them."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)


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
