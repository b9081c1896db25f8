"""What the benchmarks in Chromium share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Browser, expect, sync_playwright

from core.advice import Settings
from core.planning import asked_by
from core.report.answer import answer_to
from core.shop import Shop
from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor, find_chromium

_PATIENCE_MS = 300_000
_CARD_SHOWS = """words => {
    const card = document.querySelector('.st-key-answer');
    return card && !card.closest('[data-stale=true]') && words.every(word => card.innerText.includes(word));
}"""
_CPU_FIELDS = slice(11, 13)
"""The user's and the system's ticks in /proc/PID/stat, counted from after the command's name."""


@contextmanager
def chromium() -> Iterator[Browser]:
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)


def visitor_of(browser: Browser, server: Server) -> Visitor:
    visitor = Visitor(browser.new_context().new_page(), server)
    visitor.page.set_default_timeout(_PATIENCE_MS)
    return visitor


def expected_words(shop: Shop) -> list[str]:
    """What the card must say, worked out here and not by the server."""
    answer = answer_to(asked_by(shop), Settings(max_sacrifice=shop.max_sacrifice))
    return [answer.headline, *(figure.value for figure in answer.figures)]


def type_balance(visitor: Visitor, cash: float) -> None:
    """Without waiting for the answer."""
    visitor.field("Cash in the bank").fill(f"{cash:.2f}")
    visitor.field("Cash in the bank").blur()


def shows(visitor: Visitor, words: list[str]) -> bool:
    return bool(visitor.page.evaluate(_CARD_SHOWS, words))


def wait_for(visitor: Visitor, words: list[str]) -> None:
    visitor.page.wait_for_function(_CARD_SHOWS, arg=words, polling=20)


def cpu_seconds(server: Server) -> float:
    """Only Linux says."""
    with suppress(OSError):
        fields = Path(f"/proc/{server.process.pid}/stat").read_text().rpartition(")")[2].split()
        return sum(map(int, fields[_CPU_FIELDS])) / os.sysconf("SC_CLK_TCK")
    return float("nan")
