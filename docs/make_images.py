"""Makes the README's pictures from the running app: python -m docs.make_images. It needs Chromium."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor

_IMAGES = Path(__file__).parent / "images"
_PAGES = {"this-week": "This week", "trade-off": "Trade-off"}
_WIDTH, _HEIGHT, _SHARPNESS = 1280, 800, 1.5
_UNDER_THE_CHART = 70
"""In pixels: room for its caption."""
_DRAWING_MILLISECONDS = 1500


def main() -> None:
    with Server() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS)
        page = browser.new_page(viewport={"width": _WIDTH, "height": _HEIGHT}, device_scale_factor=_SHARPNESS)
        visitor = Visitor(page, server)
        visitor.open()
        for name, title in _PAGES.items():
            visitor.go(title)
            page.mouse.move(_WIDTH, 0)  # away from anything with a tooltip
            page.wait_for_timeout(_DRAWING_MILLISECONDS)
            chart = visitor.main.get_by_test_id("stVegaLiteChart").first.bounding_box()
            bottom = chart["y"] + chart["height"] + _UNDER_THE_CHART
            page.screenshot(
                path=_IMAGES / f"{name}.png", clip={"x": 0, "y": 0, "width": _WIDTH, "height": bottom}
            )


if __name__ == "__main__":
    main()
