import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor, find_chromium

# The headless shell goes first: it is the same engine, without a window to build for each context.
FRUGAL_FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",  # or Chromium emulates a GPU
    # No page lives long enough to repay the optimising compilers, or a heap that starts small.
    "--js-flags=--no-turbofan --no-maglev --min-semi-space-size=64 --initial-old-space-size=300",
]
NO_ANIMATION = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`*, ::before, ::after {
        animation-duration: 0s !important; transition: none !important; caret-color: transparent !important
    }`);
    document.adoptedStyleSheets = [sheet];
}"""


class StillBrowser:
    """A spinner or a fade is redrawn 60 times a second, on the cores that the server needs to finish its work."""

    def __init__(self, browser):
        self.browser = browser

    def new_context(self, **options):
        context = self.browser.new_context(**options)
        context.add_init_script(NO_ANIMATION)
        return context


@pytest.fixture(scope="session")
def chromium():
    path = find_chromium()
    if not path:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium")
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=[*CHROMIUM_FLAGS, *FRUGAL_FLAGS])
        yield StillBrowser(browser)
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
