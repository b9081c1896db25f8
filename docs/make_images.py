"""Makes the README's pictures from the running app: python -m docs.make_images. It needs Chromium."""

import shutil
from pathlib import Path

from playwright.sync_api import FloatRect, sync_playwright

from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor

_IMAGES = Path(__file__).parent / "images"
_PAGES = {"this-week": "This week", "trade-off": "Trade-off"}
_WIDTH, _HEIGHT, _SHARPNESS = 1280, 800, 1.5
_MARGIN = 16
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
            page.screenshot(path=_IMAGES / f"{name}.png", clip=_from_title_to_chart(visitor))


def _from_title_to_chart(visitor: Visitor) -> FloatRect:
    title = visitor.main.locator("h1").bounding_box()
    chart = visitor.main.get_by_test_id("stVegaLiteChart").first.bounding_box()
    return {
        "x": title["x"] - _MARGIN,
        "y": title["y"],
        "width": title["width"] + 2 * _MARGIN,
        "height": chart["y"] + chart["height"] - title["y"],
    }


if __name__ == "__main__":
    main()
