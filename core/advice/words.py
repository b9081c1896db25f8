"""The advice in plain words. The dashboard and the command line say the same things."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from ..model.assortment import Assortment, Question
from ..model.listing import first_few
from ..model.results import Outcome, SampledSolve
from .answer import Advice
from .reasons import cheaper_target, going_deeper, obstacle_week, stockout_is_certain
from .recommend import advise
from .settings import Settings
from .what_if import Remedy

SOLVER_NAMES = {"cpsat": "CP-SAT", "scip": "SCIP"}
_NO_REMEDY = {
    "cash": "No amount of extra cash gets there.",
    "costs": "Cutting weekly costs, even to nothing, does not get there.",
    "price": "No price rise gets there, up to three times today's.",
}


@dataclass(frozen=True)
class Notice:
    level: Literal["error", "warning", "info"]
    text: str


def percent(chance: float, decimals: int = 1) -> str:
    """Rounding never makes a chance look certain."""
    least = 10.0**-decimals
    if 100 * chance >= 100 - least / 2:
        return f"over {100 - least:.{decimals}f}%"
    if 100 * chance <= least / 2:
        return f"under {least:.{decimals}f}%"
    return f"{100 * chance:.{decimals}f}%"


def asked(share: float) -> str:
    """A target or a setting, as it was given."""
    return f"{100 * share:.6g}%"


def points(difference: float) -> str:
    return "under 0.1 points" if abs(difference) < 5e-4 else f"{100 * abs(difference):.1f} points"


def money(amount: float, currency: str = "", *, fine: bool = False) -> str:
    """`fine` keeps the pence of a round amount, and any fraction of a penny."""
    text = f"{abs(amount):,.2f}".removesuffix("" if fine else ".00")
    if fine and abs(round(amount, 2) - amount) > 1e-7:
        text = f"{abs(amount):,.6f}".rstrip("0")
    gap = " " if currency[-1:].isalpha() else ""
    return f"{'−' if amount <= -0.005 else ''}{currency}{gap}{text}"


def day(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def counted(number: int, things: str) -> str:
    """`things` is a regular plural."""
    return f"{number:,} {things.removesuffix('s') if number == 1 else things}"


def quantity(units: int, pack: int = 1, unit: str = "units") -> str:
    singles = counted(units, unit) if unit == "units" or units != 1 else f"1 ({unit})"
    return f"{counted(units // pack, 'cases')} ({singles})" if pack > 1 and units % pack == 0 else singles


def headline(advice: Advice, pack: int = 1, unit: str = "units", currency: str = "") -> str:
    if advice.order == 0:
        return "Order nothing this week."
    return (
        f"Order {quantity(advice.order, pack, unit)} this week. That costs {money(advice.spend, currency)}."
    )


def _span(low: float, high: float) -> str:
    if percent(low) == percent(high):
        return f"all {percent(low)}"
    return f"{percent(low)} to {percent(high)}"


def basis(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    """How a chance was obtained."""
    ends = outcome.survival_interval if chance == "survival" else outcome.service_interval
    if ends:
        return f"simulated, 95% interval {_span(*ends)}"
    return "exact" if outcome.basis == "exact" else "in-sample estimate"


def stated(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    return f"{percent(getattr(outcome, chance))} ({basis(outcome, chance)})"


def brief(outcome: Outcome, chance: Literal["survival", "service"]) -> str:
    """For a table, whose caption says that a range is a simulation's 95% interval."""
    ends = getattr(outcome, f"{chance}_interval")
    how = _span(*ends) if ends else outcome.basis
    return f"{percent(getattr(outcome, chance))} ({how})"


def both(outcome: Outcome) -> str:
    if outcome.basis == "simulated":
        return f"survival {stated(outcome, 'survival')} and service {stated(outcome, 'service')}"
    return f"survival {percent(outcome.survival)} and service {stated(outcome, 'service')}"


def against_baseline(advice: Advice) -> str:
    base = advice.baseline
    alone = f"Ordering for survival alone gives {both(base)}."
    if advice.method == "baseline" or advice.basis == "in-sample":
        return alone
    gain = advice.service - base.service
    cost = f"gives up {points(max(advice.sacrifice, 0))} of survival"
    return f"{alone} The advice {cost}" + (f" to gain {points(gain)} of service." if gain >= 5e-4 else ".")


def service_means(problem: Question) -> str:
    weeks = counted(problem.weeks, "weeks")
    if len(problem.products) > 1:
        return f"A product's chance of no empty shelf in any of the {weeks}, averaged by takings"
    return f"The chance of no empty shelf in any of the {weeks}"


def slump(outcome: Outcome, shortfall: float) -> str:
    return (
        f"The chance that your cash lasts if sales stay {asked(shortfall)} under the forecast "
        f"({basis(outcome, 'survival')})."
    )


def remedy(found: Remedy, currency: str = "") -> str:
    if found.amount is None or found.outcome is None:
        return _NO_REMEDY[found.change]
    change = {
        "cash": f"Put in {money(found.amount, currency)} more cash",
        "costs": f"Cut costs by {money(found.amount, currency)} a week",
        "price": f"Raise prices by {100 * found.amount:.5g}%, with no loss of sales",
    }
    return f"{change[found.change]}: {both(found.outcome)}."


def postponed(bill: str, outcome: Outcome) -> str:
    return f"Pay {bill} two weeks later each time: {both(outcome)}."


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
        f"You are already {money(problem.floor - problem.cash, currency)} under {floor}, so there is no cash for "
        f"an order. If the balance could go down to {money(deeper.floor, currency)}, the advice would be to order "
        f"{quantity(then.order, getattr(problem, 'pack', 1))} for {money(then.spend, currency)}, with {both(then)}."
    )


def _about_target(problem: Question, advice: Advice) -> str:
    target = asked(advice.target)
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
        offer = f" A target of {asked(cheaper)} costs a point at most." if cheaper else ""
        return f"A service of {target} costs {points(advice.sacrifice)} of survival.{offer}"
    return ""


def workings(problem: Question, advice: Advice) -> list[str]:
    """How the answer was found, for those who ask."""
    if isinstance(problem, Assortment):
        footfall, drift = map(asked, problem.shared)
        why = ", ".join(problem.beyond_one_product_models())
        return [
            f"The exact solver cannot take {why}, so the planner was used."
            if why
            else "The planner was asked for.",
            f"It tuned an ordering rule by simulation, and judged it on {advice.paths:,} fresh demand paths. A better "
            "rule may exist: no bound is proven.",
            "CP-SAT fitted this week's order to the cash, the cases and the suppliers' minimums.",
            f"Products share a weekly footfall swing of {footfall} and a weekly drift of {drift}.",
            f"Solving took {advice.seconds:.2f} s.",
        ]
    models = {"Scenario model": advice.scenario, "SAA": advice.saa}
    lines = [sampled(model, solved) for model, solved in models.items() if solved]
    if advice.method == "auto" and advice.within_saa_range is False:
        lines.append(
            "The advised order lies outside the SAA's range, whose sample is small. The advice stands."
        )
    if advice.baseline.basis == "exact":
        lines.append("Exact solver: dynamic programming over units sold and in stock, one unit at a time.")
    else:
        saving = f"counted in lots of up to {advice.lot:,}" if advice.lot > 1 else "left out unlikely states"
        lines.append(
            f"The shop is too large to solve exactly, so the solver {saving}. "
            f"The chances come from simulating its rule unit by unit on {advice.baseline.paths:,} paths."
        )
    if advice.survival_bound is not None and advice.at_target:
        kind = "Proven bound" if advice.baseline.basis == "exact" else "Estimated bound"
        gap = 100 * (advice.survival_bound - advice.at_target.survival)
        lines.append(
            f"{kind}: no rule with a service of {asked(advice.target)} survives more often than "
            f"{percent(advice.survival_bound, 2)}. The best rule found is {gap:.2f} points under that."
        )
    return [*lines, f"Solving took {advice.seconds:.2f} s."]


def sampled(model: str, solved: SampledSolve) -> str:
    text = f"{model} on {SOLVER_NAMES[solved.solver]}, {solved.samples:,} demand paths: {solved.status}."
    if solved.status == "infeasible":
        text += " The sample cannot meet the target."
    if solved.order_min is not None:
        text += f" Its best first orders run from {solved.order_min:,} to {solved.order_max:,}."
    if solved.survival is not None:
        text += f" In-sample survival: {percent(solved.survival)}."
    if solved.gap:
        text += f" It was stopped at its limit of time or memory, with a gap of {points(solved.gap)}."
    return text
