"""The hosted server, driven through Chromium. Each answer on a page is held against one worked out here."""

import statistics
import time
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from benchmarks.in_browser.browsing import (
    chromium,
    cpu_seconds,
    expected_words,
    shows,
    type_balance,
    visitor_of,
    wait_for,
)
from benchmarks.measure import peak_mb, row
from benchmarks.till_exports import export
from core.editing import grocer
from core.shop import Shop, monday_of
from core.storage import to_json
from tests.browser.driver import Server, Visitor
from tests.catalogue import catalogue
from ui.saving.packing import packed

_NEW_ANSWER_SECONDS, _CROWD_SECONDS = 1.5, 10
_CROWD_MB = 600
_LARGEST_UPLOAD = 50_000_000
"""In bytes. The browser counts megabytes in tens, so it stops a little under the readers' own limit."""
_CHANGES = (-200, 150, -100, 300, 50)
_OTHERS, _ROUNDS = 6, 3
_LARGE = 500
_POLL_MS = 20
_GIVE_UP_SECONDS = 300


def browser() -> None:
    shop = grocer(date.today())
    answers = {shop.cash + change: _words(shop, shop.cash + change) for change in _CHANGES}
    with chromium() as chrome, Server() as server:
        visitor = _visitor_with(chrome, server, shop)
        times = [_seconds_to_answer(visitor, cash, words) for cash, words in answers.items()]
        memory, differ = peak_mb(server.process.pid), _all_differ(list(answers.values()))
        name = f"the grocer: a changed balance to its answer, median of {len(times)}"
        row(name, statistics.median(times), _NEW_ANSWER_SECONDS, memory, differ)
        row("  the slowest", max(times), None, memory, differ)
        _second_thoughts(_visitor_with(chrome, server, _large_shop()))


def _second_thoughts(visitor: Visitor) -> None:
    """The visitor goes back to a balance whose answer is known, so any wait would be for the one they gave up."""
    shop, server = _large_shop(), visitor.server
    first, given_up = round(shop.cash * 0.9), round(shop.cash * 0.8)
    words = _words(shop, first)
    differ = _all_differ([words, expected_words(shop)])

    def timed(name: str, target: float | None) -> float:
        cpu = cpu_seconds(server)
        seconds = _seconds_to_answer(visitor, first, words)
        name += f" ({cpu_seconds(server) - cpu:.1f} s of CPU)"
        row(name, seconds, target, peak_mb(server.process.pid), differ)
        return seconds

    alone = timed(f"{_LARGE} products: a changed balance", None)
    type_balance(visitor, given_up)
    visitor.sees("Working out your order")
    timed("  back to it, from one half worked out", round(alone / 2, 1))


def crowd() -> None:
    """Six grocers keep changing their balance, while one visitor plans a large shop and one uploads 50 MB."""
    small, large = grocer(date.today()), _large_shop()
    balances = [
        [small.cash - 37 * (1 + turn * _OTHERS + n) for turn in range(_ROUNDS)] for n in range(_OTHERS)
    ]
    plans = [[(cash, _words(small, cash)) for cash in own] for own in balances]
    plans.append([(large.cash - 500, _words(large, large.cash - 500))])
    data, _ = export(10**7)
    data = data[: data.rindex(b"\n", 0, _LARGEST_UPLOAD) + 1]
    with TemporaryDirectory() as folder, chromium() as chrome, Server() as server:
        file = Path(folder) / "till.csv"
        file.write_bytes(data)
        visitors = [_visitor_with(chrome, server, shop) for shop in [small] * _OTHERS + [large]]
        uploader = visitor_of(chrome, server)
        uploader.open("sales_and_forecast")
        started = time.perf_counter()
        uploader.page.locator("input[type=file]").first.set_input_files(file)
        *others, [planned] = _waits(visitors, plans)
        uploader.sees("products over")
        read = time.perf_counter() - started
        memory = peak_mb(server.process.pid)
        waits = [seconds for own in others for seconds in own]
        apart = _all_differ([words for plan in plans for _, words in plan])
        name = f"eight visitors: the longest of the grocers' {len(waits)} waits"
        row(name, max(waits), _CROWD_SECONDS, memory, apart, _CROWD_MB)
        row("  their median", statistics.median(waits), None, memory, apart, _CROWD_MB)
        row(f"  the visitor with {_LARGE} products", planned, None, memory, apart, _CROWD_MB)
        whole = f"{len(data.splitlines()) - 1:,} rows" in uploader.main.inner_text()
        row("  all that, and 50 MB read", read, None, memory, whole, _CROWD_MB)


def _waits(visitors: list[Visitor], plans: list[list[tuple[float, list[str]]]]) -> list[list[float]]:
    """Each visitor types the next balance of their plan as soon as the last has its answer."""
    waits: list[list[float]] = [[] for _ in visitors]
    asked: dict[int, float] = {}
    while any(len(done) < len(plan) for done, plan in zip(waits, plans, strict=True)):
        for place, (visitor, plan, done) in enumerate(zip(visitors, plans, waits, strict=True)):
            if len(done) == len(plan):
                continue
            cash, words = plan[len(done)]
            if place not in asked:
                type_balance(visitor, cash)
                asked[place] = time.perf_counter()
            elif shows(visitor, words):
                done.append(time.perf_counter() - asked.pop(place))
            elif time.perf_counter() - asked[place] > _GIVE_UP_SECONDS:
                raise TimeoutError(f"visitor {place + 1} never saw {words}")
        visitors[0].page.wait_for_timeout(_POLL_MS)
    return waits


def _large_shop() -> Shop:
    """As an example, its balance has no date, so a new one changes nothing else."""
    shop: Shop = catalogue(0, _LARGE, start=monday_of(date.today()))
    return shop.replace(example=True)


def _visitor_with(chrome: Browser, server: Server, shop: Shop) -> Visitor:
    visitor = visitor_of(chrome, server)
    visitor.page.goto(f"{server.url}/_stcore/health")
    visitor.page.evaluate("text => localStorage.setItem('tideover.shop', text)", packed(to_json(shop)))
    visitor.open()
    visitor.answer()
    visitor.settle()
    return visitor


def _words(shop: Shop, cash: float) -> list[str]:
    return expected_words(shop.replace(cash=cash))


def _all_differ(answers: list[list[str]]) -> bool:
    """Or an old answer, or another visitor's, could pass for the right one."""
    return len(set(map(tuple, answers))) == len(answers)


def _seconds_to_answer(visitor: Visitor, cash: float, words: list[str]) -> float:
    started = time.perf_counter()
    type_balance(visitor, cash)
    wait_for(visitor, words)
    seconds = time.perf_counter() - started
    visitor.settle()
    return seconds
