"""What the figures do not say by themselves: warnings about the cash, the target and the bills."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from ..advice import (
    Advice,
    Settings,
    advise,
    cheaper_target,
    going_deeper,
    obstacle_week,
    stockout_is_certain,
)
from ..model import (
    Assortment,
    Question,
    as_day,
    as_money,
    as_percent,
    as_points,
    first_few,
    percent,
    quantity,
)
from ..shop import WEEK, Bill, Due, schedule
from .chances import both


@dataclass(frozen=True)
class Notice:
    level: Literal["error", "warning", "info"]
    text: str


def notices(problem: Question, advice: Advice, currency: str = "") -> list[Notice]:
    """What the two chances do not say by themselves, the gravest first."""
    found = []
    if problem.cash < problem.floor:
        found.append(Notice("error", _under_the_floor(problem, currency)))
    if advice.likely_to_fail:
        text = (
            "On these figures the shop is likely to run out of cash whatever it orders. The best possible "
            f"survival is {percent(advice.baseline.survival)}. It needs more cash, lower costs or more sales."
        )
        found.append(Notice("error", text))
    if stockout_is_certain(problem, advice.order):
        found.append(Notice("warning", "A stock-out this week is certain: the shelf will not cover demand."))
    if isinstance(problem, Assortment) and (late := _too_late(problem, advice)):
        found.append(Notice("info", late))
    if advice.basis == "in-sample":
        text = "These figures hold on the model's own sample, and are likely to flatter the shop."
        if not advice.target_met:
            text += (
                f" On that sample the order gives a service of {percent(advice.service)}, under the target."
            )
        found.append(Notice("warning", text))
    elif advice.method != "baseline" and (about_target := _about_target(problem, advice)):
        found.append(Notice("warning", about_target))
    return found


def _too_late(shop: Assortment, advice: Advice) -> str:
    risks = sorted(
        zip(advice.too_late, (product.name for product in shop.products), strict=True), reverse=True
    )
    listed = [f"{name} ({percent(chance, 0)})" for chance, name in risks if chance >= 0.1]
    lead = f"May sell out before an order placed today can arrive (simulated): {first_few(listed, 4)}."
    return f"{lead} Service leaves those weeks out." if listed else ""


def _under_the_floor(problem: Question, currency: str) -> str:
    floor = "your cushion" if problem.cushion else "your overdraft limit" if problem.overdraft else "zero"
    deeper = going_deeper(problem)
    then = advise(deeper, Settings())
    return (
        f"You are already {as_money(problem.floor - problem.cash, currency)} under {floor}, so there is no cash for "
        f"an order. If the balance could go down to {as_money(deeper.floor, currency)}, the advice would be to order "
        f"{quantity(then.order, getattr(problem, 'pack', 1))} for {as_money(then.spend, currency)}, with {both(then)}."
    )


def _about_target(problem: Question, advice: Advice) -> str:
    target = as_percent(advice.target)
    if advice.situation == "unreachable":
        how = "that was found" if advice.planned else "that any ordering can give"
        return (
            f"A service of {target} is out of reach. The best {how} is "
            f"{percent(advice.best_service or 0)}, and week {obstacle_week(problem) + 1} is the main "
            "obstacle. The advice keeps each week's shelf as full as is safe."
        )
    if advice.situation == "guarded" and advice.at_target:
        return (
            f"A service of {target} can be reached, but only by cutting survival from "
            f"{percent(advice.baseline.survival)} to {percent(advice.at_target.survival)}. "
            "This is the safer order, and it does not meet the target."
        )
    if advice.situation == "costly":
        cheaper = cheaper_target(problem)
        offer = f" A target of {as_percent(cheaper)} costs a point at most." if cheaper else ""
        return f"A service of {target} costs {as_points(advice.sacrifice)} of survival.{offer}"
    return ""


_JUST_AFTER = 2 * WEEK


def bill_notices(
    problem: Question, advice: Advice, bills: Sequence[Bill], start: date, currency: str
) -> list[Notice]:
    """`problem` has the bills in it already."""

    def listed(dues: list[Due]) -> str:
        shown = [f"{d.bill.name} ({as_money(d.bill.amount, currency)}, {as_day(d.day)})" for d in dues]
        return first_few(shown, 4)

    payable, found = [bill for bill in bills if not bill.income], []
    this_week, left = schedule(payable, start, 1), problem.cash - advice.paid_now
    later = [due for due in this_week if due.week == 0]
    if later and advice.paid_now and left - problem.floor < sum(due.outgoing for due in later):
        text = f"This order leaves {as_money(left, currency)} in the bank, so you need this week's takings to pay "
        found.append(Notice("warning", f"{text}{listed(later)}."))
    if early := [due for due in this_week if due.week < 0]:
        text = (
            f"Set aside before the order: {listed(early)}. Give your cash as it stood before that was paid."
        )
        found.append(Notice("info", text))
    end = start + problem.weeks * WEEK
    margins = ((p.price - p.cost) * week.mean for p in problem.products for week in p.demand)
    large = sum(margins) / problem.weeks  # more than a week of trading earns
    unseen = [due for due in schedule(payable, end, _JUST_AFTER // WEEK) if due.outgoing > large]
    if unseen:
        text = (
            f"The plan ends just before {listed(unseen)}, and cannot see it. Plan more weeks to include it."
        )
        found.append(Notice("warning", text))
    return found
