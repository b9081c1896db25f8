"""The demo, as visitors to a hosted copy meet it. Each answer on a page is held against one worked out here."""

import statistics
import time
from datetime import date
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from benchmarks.in_browser.browsing import chromium, cpu_seconds, expected_words, shows, visitor_of
from benchmarks.measure import peak_mb, row
from core.demo import demo
from tests.browser.driver import Server, Visitor

_FIRST_ANSWER_SECONDS, _SWITCH_SECONDS, _EIGHT_SECONDS, _COLD_SECONDS = 2, 1, 6, 6
_VISITS, _AT_ONCE, _STARTS = 3, 8, 3
_PAGES = ("Trade-off", "Sales and forecast", "Week log", "Compare", "Methods", "This week")
_POLL_MS = 20
_GIVE_UP_SECONDS = 300
_REST_SECONDS, _RESTING_CPU_SECONDS = 2, 0.1
_IS_DRAWN = """title => {
    const main = document.querySelector('[data-testid=stMain]');
    const charts = [...main.querySelectorAll('[data-testid=stVegaLiteChart] :is(svg, canvas).marks')];
    return main.querySelector('h1')?.innerText === title
        && document.querySelector('[data-testid=stApp]').dataset.testScriptState === 'notRunning'
        && charts.some(chart => !chart.closest('[data-stale=true]'));
}"""


def visitors() -> None:
    """The server is warm once it has had one visitor, and has come to rest."""
    words = expected_words(demo(date.today()))
    with chromium() as chrome, Server() as server:

        def report(name: str, seconds: float, target: float | None) -> None:
            row(name, seconds, target, peak_mb(server.process.pid), right=True)  # a wrong answer never ends

        report("the demo: the server's very first visitor", max(_arrivals(chrome, server, words, 1)), None)
        report("  the other pages, worked out in the background", _until_at_rest(server), None)
        alone = [max(_arrivals(chrome, server, words, 1)) for _ in range(_VISITS)]
        report(f"  a first answer, median of {_VISITS}", statistics.median(alone), _FIRST_ANSWER_SECONDS)
        visitor = visitor_of(chrome, server)
        visitor.open()
        for title in _PAGES:
            report(
                f"  a switch to {title}, until its chart is drawn", _switch(visitor, title), _SWITCH_SECONDS
            )
        visitor.page.context.close()
        together = _arrivals(chrome, server, words, _AT_ONCE)
        report(f"  the slowest of {_AT_ONCE} first visits at once", max(together), _EIGHT_SECONDS)


def cold() -> None:
    """From starting the `tideover` command, with a browser that is already open."""
    words = expected_words(demo(date.today()))
    times, memory, cpu, right = [], 0.0, 0.0, True
    with chromium() as chrome:
        for _ in range(_STARTS):
            with TemporaryDirectory() as folder:
                server = Server("--data-dir", folder)
                visitor = visitor_of(chrome, server)
                started = time.perf_counter()
                with server:
                    visitor.page.goto(server.url, wait_until="commit")
                    visitor.page.locator(".st-key-answer").get_by_text("Served").wait_for()
                    times.append(time.perf_counter() - started)
                    memory, right = peak_mb(server.process.pid), right and shows(visitor, words)
                    cpu = cpu_seconds(server)
                    visitor.page.context.close()
    name = f"cold start to the demo's answer, median of {_STARTS} ({cpu:.1f} s of CPU)"
    row(name, statistics.median(times), _COLD_SECONDS, memory, right)


def _arrivals(chrome: Browser, server: Server, words: list[str], count: int) -> list[float]:
    """Each visitor's wait for the answer, in a browser that has never seen the site."""
    waiting = {visitor_of(chrome, server): 0.0 for _ in range(count)}
    contexts = [visitor.page.context for visitor in waiting]
    for visitor in waiting:
        waiting[visitor] = time.perf_counter()
        visitor.page.goto(server.url, wait_until="commit")
    waits = []
    while waiting:
        for visitor, started in list(waiting.items()):
            if shows(visitor, words):
                waits.append(time.perf_counter() - waiting.pop(visitor))
            elif time.perf_counter() - started > _GIVE_UP_SECONDS:
                raise TimeoutError(f"a visitor never saw {words}")
        contexts[0].pages[0].wait_for_timeout(_POLL_MS)
    for context in contexts:
        context.close()
    return waits


def _until_at_rest(server: Server) -> float:
    started = time.perf_counter()
    while True:
        before = cpu_seconds(server)
        time.sleep(_REST_SECONDS)
        if not cpu_seconds(server) - before > _RESTING_CPU_SECONDS:  # NaN, where it is not known, ends it too
            return time.perf_counter() - started - _REST_SECONDS


def _switch(visitor: Visitor, title: str) -> float:
    link = visitor.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title)
    started = time.perf_counter()
    link.click()
    visitor.page.wait_for_function(_IS_DRAWN, arg=title, polling=_POLL_MS)
    seconds = time.perf_counter() - started
    visitor.settle()
    return seconds
