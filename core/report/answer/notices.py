"""What the figures do not say by themselves: warnings about the cash, the target and the bills."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from ...advice import (
    EVEN_ODDS,
    Advice,
    Settings,
    advise,
    cheaper_target,
    going_deeper,
    obstacle_week,
    stockout_is_certain,
)
from ...basics import WEEK, as_day, as_money, as_percent, counted, first_few, percent, quantity, roughly
from ...dues import Due, schedule
from ...editing import open_rise, stopped_lines, strays
from ...model import Assortment, Problem, Question, ServiceField, Target
from ...planning import Asked, past_of
from ...shop import Figures
from ..sales import RESTS_ON_SHARES, rests_on_shares, rise_in_words, stops_in_words, stray_in_words
from ..wording import least_worth_saying, odds, target_shown, weekly_units
from .term_notices import least_not_kept, minimum_out_of_reach, past_the_plan, takings_guessed, whose_round

_AT_RISK = 0.7
"""A survival under this gets a warning."""
_WORTH_A_WORD = 0.1
"""A chance of selling out before an order can arrive."""
_CLEARLY_MORE = 0.02
"""Of a week's margin."""
_CLEARLY_RISKIER = 0.05
_WEEKS_JUST_AFTER = 2
_ROUTINE = ("weekly", "fortnightly", "every four weeks", "twice monthly", "monthly")

Chore = Literal[
    "set up", "count stock", "close the week", "settle", "mend an event", "explain a rise", "explain a stop"
]


@dataclass(frozen=True)
class Notice:
    level: Literal["error", "warning", "info"]
    text: str
    better_target: Target | None = None
    """What the text suggests in place of the target."""
    chore: Chore | None = None
    """What the owner has to do about it. Such a notice stays in view until that is done."""
    measure: ServiceField = "service"
    """What `better_target` is in."""


def notices(
    asked: Asked, problem: Question, settings: Settings, advice: Advice, today: date | None
) -> list[Notice]:
    """The gravest first. `problem` has the bills in it already."""
    found = [
        *_about_the_cash(problem, settings, advice, asked.currency),
        *_about_the_date(asked.start, today or asked.start),
        *_about_the_terms(asked, problem, settings, advice),
        *_about_the_target(asked.problem, settings, advice, asked.currency),
        *_about_the_shelves(problem, advice),
        *_about_the_bills(asked, problem, advice),
        *(_about_the_year(asked.shop) if asked.shop else ()),
        *(_about_the_sales(asked.shop) if asked.shop else ()),
    ]
    gravity = ("error", "warning", "info")
    return sorted(found, key=lambda notice: gravity.index(notice.level))


def weekly_gain_of_auto(problem: Question, advice: Advice) -> float | None:
    """What a numbered target costs a week, if "auto" would earn clearly more."""
    if advice.at_auto is None or advice.at_auto.profit is None or advice.profit is None:
        return None
    gain = (advice.at_auto.profit - advice.profit) / problem.weeks
    is_worth_saying = gain * problem.weeks >= least_worth_saying(problem)
    return gain if is_worth_saying and gain > _CLEARLY_MORE * _weekly_margin(problem) else None


def _about_the_date(start: date, today: date) -> Iterator[Notice]:
    behind = (today - start) // WEEK
    if behind > 0:
        old = counted(behind, "weeks")
        yield Notice(
            "warning",
            f"These figures are {old} old. Close the week before you order.",
            chore="close the week",
        )


def _about_the_terms(asked: Asked, problem: Question, settings: Settings, advice: Advice) -> list[Notice]:
    if isinstance(problem, Problem):
        return []
    later, riskier_by = past_the_plan(asked, problem, settings, advice)
    found = [
        Notice("warning" if riskier_by >= _CLEARLY_RISKIER else "info", later),
        Notice("warning", least_not_kept(problem, advice)),
        Notice("warning", minimum_out_of_reach(problem)),
        Notice("info", whose_round(problem, asked.start)),
        Notice("info", takings_guessed(asked.shop) if asked.shop else ""),
    ]
    return [notice for notice in found if notice.text]


def _about_the_year(shop: Figures) -> Iterator[Notice]:
    for stray in strays(shop):
        yield Notice("info", stray_in_words(stray), chore="mend an event")
    rise = open_rise(shop)
    if rise:
        question = f"{rise_in_words(rise)} The page Sales and forecast asks whether that is right."
        yield Notice("info", question, chore="explain a rise")
    stopped = stopped_lines(shop)
    if stopped:
        question = (
            f"{stops_in_words(stopped)} If you were out of stock, say so on the page Sales and forecast."
        )
        yield Notice("info", question, chore="explain a stop")


def _about_the_sales(shop: Figures) -> Iterator[Notice]:
    past = past_of(shop)
    if past and rests_on_shares(past.fitted):
        yield Notice("info", RESTS_ON_SHARES)


def _about_the_cash(problem: Question, settings: Settings, advice: Advice, currency: str) -> Iterator[Notice]:
    if advice.likely_to_fail:
        yield Notice("error", _likely_to_fail(advice))
    elif advice.baseline.survival < _AT_RISK:
        yield Notice(
            "warning",
            f"There is a real risk of running out of cash, even with {_safest(advice)}. "
            "More cash, lower costs or higher prices would cut it.",
        )
    if advice.survival < _AT_RISK and isinstance(problem, Assortment):
        kept = [product.name for product in problem.products if product.min_stock]
        if kept:
            yield Notice(
                "info",
                f"The least that you keep of {first_few(kept)} goes before the bills. A lower one may help.",
            )
    if problem.cash < problem.floor:
        yield Notice("error", _under_the_floor(problem, settings, currency))


def _likely_to_fail(advice: Advice) -> str:
    cure = "It needs more cash, lower costs or more sales."
    if advice.planned and advice.survival_bound is not None and advice.survival_bound < EVEN_ODDS:
        return (
            "On these figures no ordering is likely to save the shop. Even if you knew every sale in advance, the "
            f"chance that the cash lasts would be {odds(advice.survival_bound, advice.trade)}. {cure}"
        )
    lasting = odds(advice.baseline.survival, advice.trade)
    chance = f"With {_safest(advice)}, the chance that the cash lasts is {lasting}."
    if _is_proven(advice):
        return f"On these figures the shop is likely to run out of cash whatever it orders. {chance} {cure}"
    return (
        f"On these figures the shop is likely to run out of cash. {chance} "
        "More cash, lower costs or more sales would raise it."
    )


def _is_proven(advice: Advice) -> bool:
    """Whether every ordering was weighed. The planner, and the exact solver in lots, try only some."""
    return advice.baseline.basis == "exact"


def _safest(advice: Advice) -> str:
    return "the safest ordering" if _is_proven(advice) else "the safest ordering that was found"


def _under_the_floor(problem: Question, settings: Settings, currency: str) -> str:
    floor = "zero"
    if problem.cushion:
        floor = "your cushion"
    elif problem.overdraft:
        floor = "your overdraft limit"
    deeper = going_deeper(problem)
    then = advise(deeper, Settings(max_sacrifice=settings.max_sacrifice))
    pack = problem.products[0].pack if len(problem.products) == 1 else 1
    return (
        f"You are already {as_money(problem.floor - problem.cash, currency)} under {floor}, so there is no cash for "
        f"an order. If the balance could go down to {as_money(deeper.floor, currency)}, the advice would be to order "
        f"{quantity(then.order, pack)} for {as_money(then.spend, currency)}. The chance that the cash lasts would "
        f"then be {odds(then.survival, then.trade)}."
    )


def _about_the_target(
    problem: Question, settings: Settings, advice: Advice, currency: str
) -> Iterator[Notice]:
    if advice.basis == "in-sample":
        text = "These figures hold on the model's own sample, and are likely to flatter the shop."
        if advice.measure == "share_served":
            text += " The model cannot tell the share of demand served, so your target may not be met."
        elif not advice.target_met:
            text += (
                f" Its chance of never selling out there is {percent(advice.service, 0)}, under the target."
            )
        yield Notice("warning", text)
        return
    if advice.method == "baseline":
        return
    gain = weekly_gain_of_auto(problem, advice)
    if gain and advice.at_auto and advice.at_auto.share_served:
        yield Notice(
            "warning",
            f"{_your_target(advice)} costs about {roughly(gain, currency)} a week. On auto "
            f"you would keep that, and still serve {percent(advice.at_auto.share_served, 0)} of what is asked for.",
            better_target="auto",
        )
    if advice.situation != "met":
        yield _what_the_target_takes(problem, settings, advice)


def _what_the_target_takes(problem: Question, settings: Settings, advice: Advice) -> Notice:
    aim = _your_target(advice)
    if advice.at_target is None:
        is_the_most = _is_proven(advice) and advice.measure == "service"  # the share served is simulated
        how = "that any ordering can give" if is_the_most else "that was found"
        return Notice(
            "warning",
            f"{aim} is out of reach. The best {how} is {_short_of(advice.target, advice.best_service or 0)}, and "
            f"week {obstacle_week(problem, settings) + 1} is the main obstacle. The advice keeps each week's shelf "
            "as full as is safe.",
        )
    safest, at_target = (odds(each.survival, advice.trade) for each in (advice.baseline, advice.at_target))
    cut = f"the chance that the cash lasts from {safest} to {at_target}"
    if safest == at_target:
        cut = "a little from the chance that the cash lasts"
    text = f"{aim} cuts {cut}."
    if advice.situation == "guarded":
        text = (
            f"{aim} can be reached, but only by cutting {cut}. "
            "This is the safer order, and it does not meet the target."
        )
    cheaper = cheaper_target(problem, settings)
    if cheaper:
        text += f" A target of {as_percent(cheaper)} would cost next to nothing."
    return Notice("warning", text, better_target=cheaper, measure=advice.measure)


def _your_target(advice: Advice) -> str:
    if advice.measure == "share_served":
        return f"Your target of {target_shown(advice.target)} of demand served"
    return f"Your target of {target_shown(advice.target)} for never selling out"


def _short_of(target: float, best: float) -> str:
    """Rounding must not make a miss read as the target itself."""
    shown = percent(best, 0)
    return f"just under {target_shown(target)}" if round(best, 2) >= target and shown[0].isdigit() else shown


def _about_the_shelves(problem: Question, advice: Advice) -> Iterator[Notice]:
    if stockout_is_certain(problem, advice.order):
        yield Notice("warning", "A stock-out this week is certain: the shelf will not cover demand.")
    if isinstance(problem, Problem):
        return
    pairs = zip(advice.too_late, problem.products, strict=True)
    risks = [(chance, product) for chance, product in pairs if chance >= _WORTH_A_WORD]
    risks.sort(key=lambda risk: risk[0], reverse=True)
    at_stake = sum(chance * each.price * weekly_units(each) * each.lead_time for chance, each in risks)
    if at_stake >= least_worth_saying(problem):
        late = [f"{product.name} ({odds(chance, advice.trade)})" for chance, product in risks]
        yield Notice("info", f"May sell out before an order placed today can arrive: {first_few(late)}.")


def _about_the_bills(asked: Asked, problem: Question, advice: Advice) -> Iterator[Notice]:
    def listed(dues: list[Due]) -> str:
        named = [
            f"{due.bill.name} ({as_money(due.bill.amount, asked.currency)}, {as_day(due.day)})"
            for due in dues
        ]
        return first_few(named)

    def worth_saying(dues: list[Due]) -> bool:
        return sum(due.outgoing for due in dues) >= least_worth_saying(problem)

    payable = [bill for bill in asked.bills if not bill.income]
    this_week = schedule(payable, asked.start, 1)
    later = [due for due in this_week if due.week == 0]
    left = problem.cash - advice.paid_now
    if worth_saying(later) and advice.paid_now and left - problem.floor < sum(due.outgoing for due in later):
        yield Notice(
            "warning",
            f"This order leaves {as_money(left, asked.currency)} in the bank, so you need this week's takings to pay "
            f"{listed(later)}.",
        )
    early = [due for due in this_week if due.week < 0]
    if worth_saying(early):
        yield Notice("info", f"Set aside before the order: {listed(early)}.")
    just_after = schedule(payable, asked.start + problem.weeks * WEEK, _WEEKS_JUST_AFTER)
    unseen = [due for due in just_after if due.outgoing > _weekly_margin(problem)]
    if worth_saying(unseen):
        planned_for = {due.bill.name for due in schedule(payable, asked.start, problem.weeks)}
        # Monthly rent is just past the end in every other week, and a warning so often would go unread.
        is_routine = all(due.bill.name in planned_for and due.bill.repeats in _ROUTINE for due in unseen)
        yield Notice(
            "info" if is_routine else "warning",
            f"The plan ends just before {listed(unseen)}, and cannot see it. Plan more weeks to include it.",
        )


def _weekly_margin(problem: Question) -> float:
    margins = (
        (product.price - product.cost) * week.mean for product in problem.products for week in product.demand
    )
    return sum(margins) / problem.weeks
