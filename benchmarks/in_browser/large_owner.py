"""The owner of a large shop at the `tideover` command: from two files to an order, a closed week and a restart.

Each row gives the time that the owner waits, and the server's peak memory since it started.
"""

import csv
import re
import time
from collections.abc import Callable
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from benchmarks.in_browser.browsing import chromium, cpu_seconds, expected_words, shows, visitor_of
from benchmarks.in_browser.generated_files import product_list, sold, till_export
from benchmarks.measure import peak_mb, row
from core.basics import WEEK
from core.shop import Shop, monday_of
from core.storage import Store, from_json
from tests.browser.driver import Server
from tests.catalogue import YEAR, catalogue

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_SOUGHT = "Product 4321"
_COUNTED = 77
_STOCK_COLUMN = 3


def owner() -> None:
    _journey(5_000)


def largest() -> None:
    _journey(10_000)


def _journey(products: int) -> None:
    print(f"{products:,} products")
    with TemporaryDirectory() as folder, chromium() as browser:
        person = _Owner(browser, Path(folder), catalogue(0, products, start=monday_of(date.today())))
        person.sitting(
            person.imports_the_files,
            person.gets_the_first_answer,
            person.changes_the_balance,
            person.opens_the_products,
            person.finds_a_product_and_counts_it,
            person.sees_its_forecast,
            person.gets_the_answer_again,
            person.downloads_the_orders,
            person.places_them,
        )
        person.waits_a_week()
        person.sitting(
            person.opens_the_shop,
            person.drops_in_the_weeks_export,
            person.gives_the_balance,
            person.checks_the_figures,
            person.closes_the_week_and_gets_an_answer,
        )
        person.sitting(person.opens_it_after_a_restart)


Check = Callable[[], bool]
"""What a step gives back. It is called once the clock has stopped."""


class _Owner:
    def __init__(self, browser: Browser, folder: Path, generated: Shop) -> None:
        self.browser, self.folder, self.generated = browser, folder, generated
        self.ordered: dict[str, int] = {}
        self.last_answer = ""

    def sitting(self, *steps: Callable[[], Check]) -> None:
        with Server("--data-dir", self.folder) as server:
            self.visitor = visitor_of(self.browser, server)
            for step in steps:
                started, cpu = time.perf_counter(), cpu_seconds(server)
                is_right = step()
                seconds, cpu = time.perf_counter() - started, cpu_seconds(server) - cpu
                name = f"  {step.__name__.replace('_', ' ')} ({cpu:.1f} s of CPU)"
                row(name, seconds, None, peak_mb(server.process.pid), is_right())
            self.visitor.page.context.close()

    def saved(self) -> Shop:
        latest = Store(self.folder).latest()
        assert latest
        return from_json(latest.document)

    def imports_the_files(self) -> Check:
        visitor, shop = self.visitor, self.generated
        visitor.open("set_up")
        visitor.upload(self._file("year.csv", till_export(shop, shop.start - YEAR * WEEK)))
        visitor.sees(f"products over {YEAR} weeks")
        visitor.click("Next")
        visitor.press("I have a list of products with costs")
        visitor.upload(self._file("products.csv", product_list(shop)))
        visitor.sees("Remove this list")
        visitor.click("Next")
        visitor.sees("Step 3 of")
        return lambda: _facts(self.saved()) == _facts(shop)

    def gets_the_first_answer(self) -> Check:
        self.visitor.click("Next")
        self.visitor.type("Cash in the bank", self.generated.cash)
        self.visitor.click("Next")
        self.visitor.type("Running costs", self.generated.weekly_costs)
        self.visitor.click("See my order")
        return self._answered()

    def changes_the_balance(self) -> Check:
        cash = round(self.generated.cash * 1.2)
        self.visitor.type("Cash in the bank", cash)
        is_answered = self._answered()
        return lambda: self.saved().cash == cash and is_answered()

    def opens_the_products(self) -> Check:
        self.visitor.go("Shop")
        return lambda: f"{len(self.generated.products):,}" in self.visitor.main.inner_text()

    def finds_a_product_and_counts_it(self) -> Check:
        self.visitor.type("Search", _SOUGHT)
        self.visitor.edit_cell(0, _STOCK_COLUMN, _COUNTED)
        stocks = {each.name: each.stock for each in self.generated.products} | {_SOUGHT: _COUNTED}
        return lambda: {each.name: each.stock for each in self.saved().products} == stocks

    def sees_its_forecast(self) -> Check:
        self.visitor.go("Sales and forecast")
        self.visitor.click("Forecast in use", "tab")
        self.visitor.type("Search", _SOUGHT)
        return lambda: self.visitor.page.get_by_test_id("stVegaLiteChart").count() == 1

    def gets_the_answer_again(self) -> Check:
        self.visitor.go("This week")
        return self._answered()

    def downloads_the_orders(self) -> Check:
        self.visitor.click("Purchase order")
        lines = csv.DictReader(self.visitor.download("A CSV file").decode("utf-8-sig").splitlines())
        self.ordered = {line["Product"]: int(line["Units"]) for line in lines if line["Units"]}
        packs = {each.name: each.pack for each in self.generated.products}
        return lambda: bool(self.ordered) and not any(n % packs[name] for name, n in self.ordered.items())

    def places_them(self) -> Check:
        self.visitor.click("as placed")
        self.visitor.sees("Placed this week")
        self.visitor.settle()
        return lambda: (
            self.ordered
            == {name: units for order in self.saved().placed for name, units in order.units.items() if units}
        )

    def waits_a_week(self) -> None:
        """Every date in the saved shop moves back by a week."""
        store = Store(self.folder)
        latest = store.latest()
        assert latest
        store.save(_ISO_DATE.sub(lambda day: str(date.fromisoformat(day[0]) - WEEK), latest.document), latest)

    def opens_the_shop(self) -> Check:
        self.visitor.open()
        return self._answered()

    def drops_in_the_weeks_export(self) -> Check:
        self.visitor.go("Week log")
        export = till_export(self.generated, self.generated.start - WEEK, slice(-1, None))
        self.visitor.upload(self._file("week.csv", export))
        self.visitor.sees("Bank balance")
        self.visitor.settle()
        return lambda: not self.saved().log

    def gives_the_balance(self) -> Check:
        self.visitor.type("Bank balance", self.generated.cash)
        return lambda: "Left empty" not in self.visitor.main.inner_text()

    def checks_the_figures(self) -> Check:
        self.visitor.press("Check or change the figures")
        self.visitor.type("Search", _SOUGHT)
        self.visitor.edit_cell(0, 2, _COUNTED)
        return lambda: not self.saved().log

    def closes_the_week_and_gets_an_answer(self) -> Check:
        self.visitor.click("Close the week")
        is_answered = self._answered()
        sales = {each.name: sold(each)[-1] for each in self.generated.products} | {_SOUGHT: _COUNTED}

        def is_right() -> bool:
            shop = self.saved()
            logged = {line.product: line.sold for line in shop.log[0].lines}
            return logged == sales and shop.cash == self.generated.cash and is_answered()

        return is_right

    def opens_it_after_a_restart(self) -> Check:
        self.visitor.open()
        return lambda: self.visitor.answer() == self.last_answer

    def _answered(self) -> Check:
        self.last_answer = self.visitor.answer()
        self.visitor.settle()
        # Only the figures, since the headline also tells of orders that are placed.
        return lambda: bool(self.saved().placed) or shows(self.visitor, expected_words(self.saved())[1:])

    def _file(self, name: str, data: bytes) -> Path:
        (self.folder / name).write_bytes(data)
        return self.folder / name


def _facts(shop: Shop) -> dict[str, tuple[object, ...]]:
    return {
        each.name: (each.price, each.cost, each.stock, each.supplier, each.pack, each.life, sum(sold(each)))
        for each in shop.products
    }
