"""How an answer was found, for those who ask."""

from ..advice import Advice
from ..model import Assortment, Question, SampledSolve, as_percent, as_points, percent

SOLVER_NAMES = {"cpsat": "CP-SAT", "scip": "SCIP"}


def workings(problem: Question, advice: Advice) -> list[str]:
    """How the answer was found, for those who ask."""
    if isinstance(problem, Assortment):
        footfall, drift = map(as_percent, problem.shared)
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
            f"{kind}: no rule with a service of {as_percent(advice.target)} survives more often than "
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
        text += f" It was stopped at its limit of time or memory, with a gap of {as_points(solved.gap)}."
    return text
