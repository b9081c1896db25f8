import os
import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor


@pytest.fixture(scope="session")
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not path:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium")
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(chromium):
    with Server() as running:
        yield running


@pytest.fixture
def visitor(chromium, server):
    with chromium.new_context(viewport={"width": 1280, "height": 1000}) as context:
        yield Visitor(context.new_page(), server)


@pytest.fixture(scope="session")
def demo_server(chromium):
    """Its first visits open the demo, whose answers are then shared by all tests."""
    with ExitStack() as stack:
        with pytest.MonkeyPatch.context() as patch:
            patch.delenv("TIDEOVER_FIRST_VISIT")
            running = stack.enter_context(Server())
        yield running


@pytest.fixture
def demo_visitor(chromium, demo_server):
    with chromium.new_context(viewport={"width": 1280, "height": 1000}) as context:
        yield Visitor(context.new_page(), demo_server)
