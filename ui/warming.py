"""Working out the demo's pages before they are asked for, once a week for all visitors.

Each step asks the core just what its page asks, so the page finds the answer in the solvers' cache.
"""

import logging
import threading
import time
from collections.abc import Callable
from datetime import date

from core import InputError, SolveError
from core.advice import Settings, compare, curve_for, is_awaited, pinning
from core.basics import at_checkpoints
from core.demo import demo
from core.model import as_assortment, silent
from core.paper import THREE_PERIODS, compare_on_shop, picture_of
from core.planning import asked_by, problem_of, shop_and_scenarios
from core.report.analysis import cost_of_being_short
from core.report.answer import answer_to
from core.report.week import against_usual, calendar_for, cash_picture, this_week
from core.shop import Shop, monday_of
from ui.hosting import PAGE_RUNS, hand_back_memory

_HEAD_START_SECONDS, _PAUSE_SECONDS = 1.0, 0.1

_begun: set[date] = set()
_lock = threading.Lock()


def begin(today: date) -> None:
    with _lock:
        if monday_of(today) in _begun:
            return
        _begun.add(monday_of(today))
    threading.Thread(target=_in_the_background, args=(today,), name="warming", daemon=True).start()


def warm(today: date) -> None:
    """The answers stay in the cache however many other shops are planned."""
    shop = demo(today)
    with pinning():
        for step in _STEPS:
            try:
                step(shop)
            except (InputError, SolveError):  # its page will say so, and the other pages still gain
                logging.getLogger(__name__).exception("A page of the demo could not be worked out ahead")


def _in_the_background(today: date) -> None:
    time.sleep(_HEAD_START_SECONDS)  # the visitor's own page goes first
    _stand_back()
    with at_checkpoints(_stand_back, while_idle=lambda: None):
        warm(today)
    hand_back_memory()


def _stand_back() -> None:
    """While any page is being drawn, unless it is waiting for this very work."""
    while PAGE_RUNS.any and not is_awaited():
        time.sleep(_PAUSE_SECONDS)


def _settings(shop: Shop) -> Settings:
    return Settings(max_sacrifice=shop.max_sacrifice)


def _this_week(shop: Shop) -> None:
    answer = answer_to(asked_by(shop), _settings(shop))
    week = this_week(shop, answer, {}, silent)
    calendar = calendar_for(week, silent)
    if calendar:
        cash_picture(week, calendar, True, silent)
        against_usual(week, silent)


def _trade_off(shop: Shop) -> None:
    problem, settings = problem_of(shop), _settings(shop)
    curve_for(problem, settings)
    cost_of_being_short(problem, settings, shop.currency)


def _compare(shop: Shop) -> None:
    problems = {name: problem_of(each) for name, each in shop_and_scenarios(shop).items()}
    compare(problems, dict.fromkeys(problems, _settings(shop)))


def _methods(shop: Shop) -> None:
    picture_of(THREE_PERIODS)
    compare_on_shop(as_assortment(problem_of(shop)), Settings(), silent)


_STEPS: tuple[Callable[[Shop], None], ...] = (_this_week, _trade_off, _compare, _methods)
