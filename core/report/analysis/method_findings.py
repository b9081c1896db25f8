"""Methods side by side: their tables, in words and in numbers, and what their charts show."""

from collections.abc import Sequence

from ...basics import as_money, as_percent, as_points, counted, percent, roughly
from ...model import SampledSolve
from ...paper import (
    BASELINE,
    HINDSIGHT,
    MODELS,
    Attempt,
    Claim,
    Effort,
    Estimate,
    Finding,
    Gain,
    Row,
    ShopMethods,
    Spread,
)
from ..answer import SOLVER_NAMES

_FORMS = {"sweep": "sweep", "compact": "compact", "published": "big-M, as published"}


def estimated(chance: Estimate) -> str:
    """With its 95% interval. Where every path went one way, the share itself would claim too much."""
    if chance.value == 1:
        return f"all (over {_digits(chance.low)}%)"
    if chance.value == 0:
        return f"none (under {_digits(chance.high)}%)"
    return f"{_digits(chance.value)}% ({_digits(chance.low)}–{_digits(chance.high)})"


def _digits(chance: float) -> str:
    return percent(chance).replace("over ", ">").replace("under ", "<").removesuffix("%")


def claimed(claim: Claim) -> str:
    figure = percent(claim.survival, 2) if claim.basis == "exact" else _of_paths(claim.survival)
    return f"{figure}, {claim.basis}"


def _of_paths(share: float) -> str:
    if share == 1:
        return "all paths"
    return percent(share, 2) if share else "no path"


def finding_row(found: Finding) -> dict[str, str]:
    return {
        "Method": found.method,
        "Order": "" if found.order is None else f"{found.order:,}",
        "Survival claimed": claimed(found.claim) if found.claim else "",
        "Survival": estimated(found.survival) if found.survival else "",
        "Service": estimated(found.service) if found.service else "",
    }


def shop_row(found: Finding, currency: str) -> dict[str, str]:
    return finding_row(found) | {"Profit": "" if found.profit is None else roughly(found.profit, currency)}


def effort_rows(findings: Sequence[Finding]) -> list[dict[str, str]]:
    """For each method with a result: what did the work, on a model of what size, and in what time."""
    rows = []
    for found in findings:
        if found.effort or (found.survival and found.seconds is not None):
            effort = found.effort or Effort()
            seconds = effort.solver_seconds if found.seconds is None else found.seconds
            rows.append({"Method": found.method, "Solved by": _solved_by(effort), **_size(effort, seconds)})
    return rows


def _solved_by(effort: Effort) -> str:
    parts = []
    if effort.solver:
        parts.append(f"{effort.solves:,} on {SOLVER_NAMES[effort.solver]}")
    if effort.sweeps:
        parts.append(counted(effort.sweeps, "sweeps"))
    return ", ".join(parts) or "dynamic programming"


def _size(effort: Effort, seconds: float) -> dict[str, str]:
    size = {"Variables": f"{effort.variables:,}", "Constraints": f"{effort.constraints:,}"}
    size["Gap"] = f"{100 * effort.gap:.2g} points" if effort.gap else "0"
    return (size if effort.solves else dict.fromkeys(size, "")) | {"Time": f"{seconds:.3f} s"}


def finding_numbers(found: Finding) -> Row:
    row: Row = {"method": found.method, "order": found.order}
    row["claimed_survival"] = found.claim.survival if found.claim else None
    row["claim_basis"] = found.claim.basis if found.claim else None
    for name, chance in (("survival", found.survival), ("service", found.service)):
        row |= dict(zip((name, f"{name}_low", f"{name}_high"), chance or (None,) * 3, strict=True))
    row |= {"profit": found.profit, "bound": found.bound, "seconds": found.seconds}
    return row | (vars(found.effort) if found.effort else {}) | {"note": found.note}


def attempt_row(attempt: Attempt) -> dict[str, str]:
    how, decision, effort = attempt.how, attempt.decision, attempt.effort
    swept = how.model == "saa" and how.form == "sweep"
    row = {
        "Model": f"SAA, {_FORMS[how.form]}" if how.model == "saa" else MODELS[how.model],
        "Solver": "none" if swept else SOLVER_NAMES[how.solver],
        "Ended": _ending(attempt),
        "Order": f"{decision.order:,}" if decision else "",
        "In-sample survival": _of_paths(decision.survival)
        if decision and decision.survival is not None
        else "",
    }
    return row | _size(effort, attempt.seconds) | ({} if decision else {"Gap": ""})


def attempt_numbers(attempt: Attempt) -> Row:
    how, decision = attempt.how, attempt.decision
    row: Row = {"model": how.model, "form": how.form if how.model == "saa" else None, "paths": attempt.paths}
    row |= {"ended": _ending(attempt), "seconds": attempt.seconds}
    return row | vars(attempt.effort) | (decision._asdict() if decision else {"gap": None})


def _ending(attempt: Attempt) -> str:
    if not attempt.decision:
        return "no plan in time" if attempt.effort.solves else "too large"
    if attempt.effort.infeasible:
        return "infeasible, so relaxed"
    return "time limit" if attempt.effort.cut_short else "optimal"


def survival_shown(findings: Sequence[Finding]) -> str:
    """An in-sample claim that fresh paths refute, or else how far apart the methods are."""
    followed = {
        found.method: found.survival for found in findings if found.survival and found.method != HINDSIGHT
    }
    bad_luck = _bad_luck(findings)
    overclaims = [
        (found.claim.survival - found.survival.value, found.method)
        for found in findings
        if found.claim
        and found.claim.basis == "in-sample"
        and found.survival
        and found.claim.at_least - bad_luck > found.survival.high
    ]
    if overclaims:
        excess, method = max(overclaims)
        return f"{method} claims {as_points(excess)} more survival than it gives on fresh paths"
    if len(followed) == 1:
        [(method, chance)] = followed.items()
        return f"Survival with {method}: {estimated(chance)}"
    baseline = followed.get(BASELINE)
    if baseline is None:
        return "Survival on fresh paths"
    behind = {method: chance.value for method, chance in followed.items() if chance.high < baseline.low}
    ahead = {method: chance.value for method, chance in followed.items() if chance.low > baseline.high}
    apart = behind | ahead
    if not apart:
        return f"In survival, every method's interval overlaps that of {BASELINE}"
    furthest = max(apart, key=lambda method: abs(apart[method] - baseline.value))
    side = "below" if furthest in behind else "above"
    return f"{furthest} survives {as_points(apart[furthest] - baseline.value)} {side} {BASELINE}"


def _bad_luck(findings: Sequence[Finding]) -> float:
    """The baseline's claim is unbiased, so what it loses on the fresh paths is their fault and no method's."""
    for found in findings:
        if found.method == BASELINE and found.claim and found.survival:
            return max(0, found.claim.survival - found.survival.value)
    return 0


def service_shown(findings: Sequence[Finding], target: float | None) -> str:
    served = {found.method: found.service for found in findings if found.service}
    if target is not None:
        short = [method for method, chance in served.items() if chance.high < target]
        if not short:
            return f"No method is clearly short of the {as_percent(target)} target"
        return f"Clearly short of the {as_percent(target)} target: {', '.join(short)}"
    lowest = min(served, key=lambda method: served[method].value)
    highest = max(served, key=lambda method: served[method].value)
    if served[highest].low <= served[lowest].high:
        return "In service, the methods' intervals overlap"
    return (
        f"Service runs from {percent(served[lowest].value)} ({lowest}) "
        f"to {percent(served[highest].value)} ({highest})"
    )


def spread_shown(spread: Spread) -> str:
    """How far the SAA's replications lie apart, at the smallest size and at the largest."""
    optima: dict[int, list[float]] = {}
    for run in spread.replications:
        if run.model == "saa" and run.in_sample is not None:
            optima.setdefault(run.size, []).append(run.in_sample)
    widths = [
        f"{as_points(max(optima[size]) - min(optima[size]))} at size {size:,}"
        for size in sorted({min(optima), max(optima)})
    ]
    return f"The SAA's estimates span {', and '.join(widths)}"


def solve_rows(solves: Sequence[SampledSolve]) -> list[dict[str, str]]:
    """The whole-shop SAA on each solver."""
    endings = {"feasible": "time limit", "timeout": "no plan in time"}
    rows = []
    for solved in solves:
        effort = Effort()
        effort.count(solved)
        row = {"Solver": SOLVER_NAMES[solved.solver], "Ended": endings.get(solved.status, solved.status)}
        row |= {"Paths": f"{solved.samples:,}", **_size(effort, solved.seconds)}
        rows.append(row | ({"Gap": ""} if solved.gap is None else {}))
    return rows


def saa_against_rule(compared: ShopMethods, currency: str) -> str:
    """The whole plan is compared, so there may be a gain even where this week's order is the same."""
    survival, profit = compared.saa_survival, compared.saa_profit
    on_survival = _effect(
        "survival", survival, f"{100 * abs(survival.mean):.2f} ± {100 * survival.noise:.2f} points"
    )
    on_profit = _effect(
        "profit", profit, f"{as_money(abs(profit.mean), currency)} ± {as_money(profit.noise, currency)}"
    )
    who = (
        "the SAA's choice"
        if compared.source == "saa"
        else "the advised setting, which is not the SAA's choice,"
    )
    order = (
        f"differs for {counted(compared.saa_changed, 'products')}" if compared.saa_changed else "is the same"
    )
    return (
        f"Against one setting for all products, path for path, {who} {on_survival}, and {on_profit}. "
        f"This week's order {order}."
    )


def _effect(measure: str, gain: Gain, size: str) -> str:
    if not gain.is_clear:
        return f"makes no clear difference to {measure}"
    return f"{'raises' if gain.mean > 0 else 'lowers'} {measure} by {size}"
