"""Makes the pictures in the README and the guides: python -m docs.make_images. It needs Chromium.

The guides quote figures from their pictures, so read them against the new ones.
"""

import csv
import io
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, FloatRect, Locator, sync_playwright

from docs import example_shop as shop
from tests.browser.driver import CHROMIUM_FLAGS, ROOT, Server, Visitor, find_chromium

_IMAGES = Path(__file__).parent / "images"
_WIDTH, _HEIGHT, _SHARPNESS = 1280, 1900, 1.5
_MARGIN = 8
_COLOURS = 128
_DRAWING_MILLISECONDS = 1200
_WITHOUT_STRAYS = """
    [data-testid=stElementToolbar],
    [data-testid=stColumn]:has(.st-key-answer) [data-testid=stTextInput] { opacity: 0 !important }
"""
"""A table's tools, and the field under the answer, which the edge of a picture would cut in half."""


def main() -> None:
    _analysts_figure()
    _screenshots()


def _analysts_figure() -> None:
    guide = (_IMAGES.parent / "analysts-guide.md").read_text(encoding="utf-8")
    program = "".join(re.findall(r"```python\n(.*?)```", guide, re.DOTALL))
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.run([sys.executable, "-c", program], cwd=_IMAGES, env=environment, check=True)


def _screenshots() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        with _visit(browser, folder, shop.FIRST_MONDAY) as owner:
            _the_demo(owner)
            _give_sales_and_costs(owner, folder)
            _give_shelves(owner)
            _give_cash_and_bills(owner)
            _read_the_order(owner)
            ordered = _send_the_order(owner)
        with _visit(browser, folder, shop.NEXT_MONDAY) as owner:
            _close_the_week(owner, folder, ordered)


def _the_demo(visitor: Visitor) -> None:
    _picture(visitor, "this-week", _answer(visitor), _chart(visitor))
    visitor.go("Trade-off")
    _picture(visitor, "trade-off", visitor.main.locator("strong").first, _chart(visitor))
    visitor.go("This week")


def _give_sales_and_costs(owner: Visitor, folder: Path) -> None:
    owner.click("Set up my shop")
    _upload(owner, folder / "generated-sales.csv", shop.past_sales())
    _picture(owner, "sales-read", _words(owner, "generated-sales.csv"), _fold(owner, "Correct how"))
    owner.click("Next")
    owner.type("Margin for all", shop.MARGIN_PERCENT)
    _picture(owner, "costs", _question(owner), _button(owner, "Next"))
    owner.click("Next")


def _give_shelves(owner: Visitor) -> None:
    for row, category in enumerate(sorted(shop.SUPPLIERS)):
        if category in shop.KEEPS_WEEKS:
            owner.edit_cell(row, 1, shop.KEEPS_WEEKS[category])
        owner.edit_cell(row, 2, shop.SUPPLIERS[category])
    for row in range(len(shop.GOODS)):
        name = _table(owner, 1).get_by_test_id(f"glide-cell-0-{row}").text_content() or ""
        owner.edit_cell(row, 2, shop.GOODS[name].stock, table=1)
    _question(owner).click()  # leaves the table
    _picture(owner, "shelves", _question(owner), _table(owner, 1))
    owner.click("Next")


def _give_cash_and_bills(owner: Visitor) -> None:
    owner.type("Cash in the bank", shop.CASH)
    owner.press("Overdraft, currency, country and your shop's name")
    owner.type("Name", "Generated farm shop")
    owner.press("Overdraft, currency, country and your shop's name")
    _picture(owner, "cash", _question(owner), _fold(owner, "bank statement"))
    owner.click("Next")
    owner.type("Running costs", shop.RUNNING_COSTS)
    owner.type("Rent a month", shop.RENT)
    _picture(owner, "bills", _question(owner), _fold(owner, "Loans and other bills"))
    owner.click("See my order")


def _read_the_order(owner: Visitor) -> None:
    owner.answer()
    _picture(owner, "first-order", _words(owner, "Generated farm shop"), _answer(owner), _chart(owner))
    lines = _words(owner, "The order, line by line")
    _picture(owner, "order-lines", lines, _words(owner, "and should sell about"), _chart(owner, 1))


def _send_the_order(owner: Visitor) -> dict[str, int]:
    """Returns the units of each product that were ordered."""
    owner.click("Purchase order")
    rows = list(csv.DictReader(owner.download("A CSV file").decode("utf-8-sig").splitlines()))
    _pick_supplier(owner, shop.SUPPLIERS["Dairy"])
    _picture(owner, "purchase-order", owner.page.get_by_test_id("stPopoverBody"), margin=0)
    _pick_supplier(owner, "All suppliers")
    owner.click("Mark all 3 as placed")
    owner.sees("Placed this week: 3 orders")
    return {row["Product"]: int(row["Units"]) for row in rows if row["Product"] in shop.GOODS}


def _close_the_week(owner: Visitor, folder: Path, ordered: dict[str, int]) -> None:
    sales = shop.first_weeks_sales(ordered)
    owner.click("Close the week")
    _upload(owner, folder / "generated-week.csv", sales)
    owner.type("Bank balance", f"{shop.balance_after(ordered, sales):.2f}")
    heading = _words(owner, "Close the week of")
    _picture(owner, "close-the-week", heading, _fold(owner, "Check or change the figures"))
    owner.click("Close the week")
    owner.answer()
    owner.go("Week log")
    _picture(owner, "week-log", _words(owner, "of 1 week"), _chart(owner), _chart(owner, 1))


@contextmanager
def _visit(browser: Browser, folder: Path, day: date) -> Iterator[Visitor]:
    server = Server("--data-dir", folder)
    place = server.command.index("tideover")
    server.command[place : place + 1] = ["docs.on_a_day", str(day)]
    with (
        server,
        browser.new_context(
            viewport={"width": _WIDTH, "height": _HEIGHT}, device_scale_factor=_SHARPNESS
        ) as context,
    ):
        visitor = Visitor(context.new_page(), server)
        visitor.open()
        yield visitor


def _upload(owner: Visitor, file: Path, sales: list[shop.Sale]) -> None:
    file.write_text(shop.as_export(sales), encoding="utf-8")
    owner.upload(file)


def _pick_supplier(owner: Visitor, name: str) -> None:
    """`Visitor.choose` ends with Escape, which would close the purchase order."""
    owner.field("Order for").click()
    owner.page.get_by_role("option", name=name).click()
    owner.settle()


def _picture(visitor: Visitor, name: str, *parts: Locator, margin: int = _MARGIN) -> None:
    """Saves the smallest rectangle that holds all the `parts`."""
    visitor.page.mouse.move(0, _HEIGHT - 1)  # away from anything with a tooltip
    visitor.page.wait_for_timeout(_DRAWING_MILLISECONDS)
    taken = visitor.page.screenshot(clip=_around(parts, margin), style=_WITHOUT_STRAYS)
    image = Image.open(io.BytesIO(taken)).convert("RGB")
    few_colours = image.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    few_colours.save(_IMAGES / f"{name}.png", optimize=True)


def _around(parts: tuple[Locator, ...], margin: int) -> FloatRect:
    boxes = [box for part in parts if (box := part.bounding_box())]
    left = min(box["x"] for box in boxes) - margin
    top = min(box["y"] for box in boxes) - margin
    right = max(box["x"] + box["width"] for box in boxes) + margin
    bottom = max(box["y"] + box["height"] for box in boxes) + margin
    return {"x": left, "y": top, "width": right - left, "height": bottom - top}


def _answer(visitor: Visitor) -> Locator:
    return _on_the_page(visitor).locator(".st-key-answer")


def _question(visitor: Visitor) -> Locator:
    return _on_the_page(visitor).locator("h2").first


def _chart(visitor: Visitor, place: int = 0) -> Locator:
    return _on_the_page(visitor).get_by_test_id("stVegaLiteChart").nth(place)


def _table(visitor: Visitor, place: int) -> Locator:
    return _on_the_page(visitor).get_by_test_id("stDataFrame").nth(place)


def _fold(visitor: Visitor, title: str) -> Locator:
    return _on_the_page(visitor).get_by_test_id("stExpander").filter(has_text=title).first


def _button(visitor: Visitor, name: str) -> Locator:
    return _on_the_page(visitor).get_by_role("button", name=name).first


def _words(visitor: Visitor, words: str) -> Locator:
    return _on_the_page(visitor).get_by_text(words).filter(visible=True).first


def _on_the_page(visitor: Visitor) -> Locator:
    page: Locator = visitor.main
    return page


if __name__ == "__main__":
    main()
