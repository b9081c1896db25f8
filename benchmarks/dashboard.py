"""The real server, driven through Chromium."""

import shutil
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from playwright.sync_api import sync_playwright

from benchmarks.measure import peak_mb, row
from benchmarks.one_product import VOLUMES, tight
from core import recommend
from core.model.phrases import percent
from core.shop.examples import coffee_shop
from core.shop.to_problem import problem_of
from tests.browser.driver import CHROMIUM_FLAGS, Server, Visitor


@contextmanager
def visitors(count: int) -> Iterator[list[Visitor]]:
    with Server() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS)
        people = [Visitor(browser.new_context().new_page(), server) for _ in range(count)]
        for person in people:
            person.open()
        yield people


def expected(cash: float) -> str:
    advice = recommend(problem_of(coffee_shop(date.today()).replace(cash=cash)))
    return percent(advice.survival)


def type_cash(visitor: Visitor, cash: float) -> None:
    visitor.field("Cash in the bank").fill(str(cash))
    visitor.field("Cash in the bank").blur()


def wait_for(visitor: Visitor, survival: str) -> None:
    shown = "text => document.querySelector('.st-key-answer')?.innerText.includes(text)"
    visitor.page.wait_for_function(shown, arg=f"Survival\n\n{survival}", polling=20)


def browser() -> None:
    opening = coffee_shop(date.today()).cash
    answers = {opening + change: expected(opening + change) for change in (-60, 40, -30, 20, -90)}
    with visitors(1) as (visitor,):
        server = visitor.server.process.pid
        times = []
        for cash, survival in answers.items():
            started = time.perf_counter()
            type_cash(visitor, cash)
            wait_for(visitor, survival)
            times.append(time.perf_counter() - started)
            visitor.settle()
        row(
            "Chromium: new cash to new answer, median of 5",
            statistics.median(times),
            2,
            peak_mb(server),
            True,
        )
        row("  the slowest", max(times), 2, peak_mb(server), True)
        started = time.perf_counter()
        shops = [(mean, sd, 13) for mean, sd in VOLUMES] + [(3_000, 450, 52)]
        right = all(_enter(visitor, mean, sd, weeks) for mean, sd, weeks in shops)
        row(
            "one server: all volumes, 13 and 52 weeks, and curves",
            time.perf_counter() - started,
            None,
            peak_mb(server),
            right,
        )


def _enter(visitor: Visitor, mean: float, sd: float, weeks: int) -> bool:
    problem = tight(mean, sd, weeks)
    visitor.press("Other figures")
    visitor.press("Sales forecast")
    figures = {"Sales in a usual": mean, "Give or take": sd, "Weeks ahead": weeks, "Selling price": 12.5}
    figures |= {"Cost to you": 5.4, "Running costs": problem.overhead[0], "Cash in the bank": problem.cash}
    for label, value in figures.items():
        visitor.field(label).fill(str(value))
    visitor.field(label).blur()
    visitor.settle()
    answered = "Cash lasts" in visitor.answer()
    visitor.go("Trade-off")
    visitor.go("This week")
    return answered


def crowd() -> None:
    opening = coffee_shop(date.today()).cash
    answers = {cash: expected(cash) for cash in (opening - 15 * place for place in range(1, 9))}
    with visitors(len(answers)) as people:
        started = time.perf_counter()
        for visitor, cash in zip(people, answers, strict=True):
            type_cash(visitor, cash)
        for visitor, survival in zip(people, answers.values(), strict=True):
            wait_for(visitor, survival)
        seconds = time.perf_counter() - started
        apart = len(set(answers.values())) == len(answers)
        row(
            "eight visitors at once, each with their own answer",
            seconds,
            None,
            peak_mb(people[0].server.process.pid),
            apart,
        )
