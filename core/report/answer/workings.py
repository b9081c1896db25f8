"""How an answer was found, for those who ask."""

from ...advice import PROFIT_PATHS, Advice
from ...basics import as_percent, as_points, percent
from ...model import Assortment, OrderSource, Outcome, Question, SampledSolve, Solver, Trade, interval
from ..wording import both, stated

SOLVER_NAMES: dict[Solver, str] = {"cpsat": "CP-SAT", "scip": "SCIP"}

ASSUMED: dict[Trade, str] = {
    "real": "This assumes real trade: part of each surprise in sales lasts, and the shop trades on afterwards.",
    "steady": "This assumes steady trade, as the paper does: weeks are independent, and stock is sold off at the end.",
}
BASELINE_MEANS = "Archibald's baseline orders for survival alone, whatever that does to service and profit."

_SOURCES: dict[OrderSource, str] = {
    "saa": "The SAA chose how each product is stocked for the whole plan, and this week's order follows from that.",
    "rule": "The SAA did not choose this plan: it is a plain setting of the rule, or on the way to one.",
    "rule after a check": "The SAA's choice did worse than a setting that it had simulated, so that one is used.",
    "rule after a time-out": "The SAA did not finish in time, so the best setting simulated by then is used.",
}


def workings(problem: Question, advice: Advice, slump: Outcome | None) -> list[str]:
    lines = [f"Survival is {stated(advice, 'survival')}. Service is {stated(advice, 'service')}."]
    if slump:
        lines.append(f"Survival in a slump is {stated(slump, 'survival')}.")
    lines.append(f"{BASELINE_MEANS} It gives {both(advice.baseline)}.")
    if isinstance(problem, Assortment):
        lines += _of_the_planner(problem, advice)
    else:
        lines += _of_the_sampled_models(advice) + _of_the_exact_solver(advice)
    return [*lines, f"Solving took {advice.seconds:.2f} s."]


def _of_the_planner(shop: Assortment, advice: Advice) -> list[str]:
    footfall, drift = (percent(share) if share else "nothing" for share in shop.shared)
    lines = [
        "Orders come from a newsvendor rule that looks ahead to the tightest week, and sees only what an owner can.",
        _SOURCES[advice.source],
    ]
    if advice.saa:
        lines.append(
            f"SAA on {SOLVER_NAMES[advice.saa.solver]}, {advice.saa.samples:,} demand paths: {advice.saa.status}."
        )
    lines.append(
        f"The chances, the profit, the waste and the share served are simulated on {advice.paths:,} fresh paths. "
        "For the last three, a path that fails counts up to that week."
    )
    if advice.survival_bound is not None:
        low, high = interval(advice.survival_bound, advice.paths)
        lines.append(
            f"With perfect foresight and instant delivery, survival on those paths is {percent(advice.survival_bound)} "
            f"(95% interval {percent(low)} to {percent(high)})."
        )
    return [
        *lines,
        f"Products share a weekly swing in footfall of {footfall}, and a weekly drift of {drift}.",
    ]


def _of_the_sampled_models(advice: Advice) -> list[str]:
    models = {"Scenario model": advice.scenario, "SAA": advice.saa}
    lines = [_sampled(model, solved) for model, solved in models.items() if solved]
    if advice.method == "auto" and advice.within_saa_range is False:
        lines.append(
            "The advised order lies outside the SAA's range, whose sample is small. The advice stands."
        )
    return lines


def _of_the_exact_solver(advice: Advice) -> list[str]:
    exact = advice.baseline.basis == "exact"
    if exact:
        lines = ["Exact solver: dynamic programming over units sold and in stock, one unit at a time."]
    else:
        saving = f"counted in lots of up to {advice.lot:,}" if advice.lot > 1 else "left out unlikely states"
        lines = [
            f"The shop is too large to solve exactly, so the solver {saving}. "
            f"The chances come from simulating its rule unit by unit on {advice.baseline.paths:,} paths."
        ]
    if advice.profit is not None:
        lines.append(f"The profit and the share served are simulated on {PROFIT_PATHS:,} paths.")
    if advice.survival_bound is not None and advice.at_target and advice.measure == "service":
        kind = "Proven bound" if exact else "Estimated bound"
        gap = 100 * (advice.survival_bound - advice.at_target.survival)
        lines.append(
            f"{kind}: no rule with a service of {as_percent(advice.target)} survives more often than "
            f"{percent(advice.survival_bound, 2)}. The best rule found is {gap:.2f} points under that."
        )
    return lines


def _sampled(model: str, solved: SampledSolve) -> str:
    text = f"{model} on {SOLVER_NAMES[solved.solver]}, {solved.samples:,} demand paths: {solved.status}."
    if solved.status == "infeasible":
        text += " The sample cannot meet the target."
    if solved.order_min is not None:
        text += f" Its best first orders run from {solved.order_min:,} to {solved.order_max:,}."
    if solved.survival is not None:
        text += f" In-sample survival: {percent(solved.survival)}."
    if solved.gap:
        text += f" It was stopped at its limit of time or memory, with a gap of {as_points(solved.gap)}."
    return text
