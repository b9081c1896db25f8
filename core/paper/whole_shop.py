"""The methods that can run a whole shop, with all its terms, on common fresh paths."""

from dataclasses import dataclass, replace
from typing import get_args

from ..advice import Advice, Settings, advise
from ..basics import Floats, SolveError
from ..model import Assortment, OrderSource, Progress, SampledSolve, Solver, interval, noise_in_mean, part_of
from ..solvers import Paired, Pairing, Planner, Run, ShopPlan, remembered, weekly_quantile
from .finding import BASELINE, Claim, Estimate, Finding, on_fresh_paths
from .solving import Effort

HINDSIGHT = "Hindsight bound"

_STEPS = 8
_NOT_THE_SAAS = {
    "rule": "The setting that is advised owes nothing to the SAA.",
    "rule after a check": "The SAA's choice did worse than a setting that it had simulated, so that one is advised.",
    "rule after a time-out": "The solver ran out of time, so the best setting simulated by then is advised.",
}


@dataclass(frozen=True)
class Gain:
    """A mean difference, path for path, and half its 95% interval."""

    mean: float
    noise: float

    @classmethod
    def of(cls, differences: Floats) -> "Gain":
        return cls(float(differences.mean()), noise_in_mean(differences))

    @property
    def is_clear(self) -> bool:
        return abs(self.mean) > self.noise


@dataclass(frozen=True)
class ShopMethods:
    findings: list[Finding]
    paths: int
    target: float | None
    """None with "auto"."""
    saa_changed: int
    """The products for which the SAA's order differs from that of one setting for all."""
    saa_survival: Gain
    saa_profit: Gain
    """These two are over one setting for all products."""
    source: OrderSource = "saa"
    """Of the plan that is advised. Unless it is "saa", the gains are not the SAA's."""
    solves: tuple[SampledSolve, ...] = ()
    """The advice's SAA, on each of OR-Tools' solvers."""


def compare_on_shop(shop: Assortment, settings: Settings, progress: Progress) -> ShopMethods:
    return _compared(shop, settings, progress=progress)


@remembered
def _compared(shop: Assortment, settings: Settings, *, progress: Progress) -> ShopMethods:
    steps = (part_of(progress, done, _STEPS) for done in range(_STEPS))
    planning = next(steps)
    advice = advise(shop, settings.replace(method="simulated"), progress=planning)
    advised = advice.rule
    if not isinstance(advised, ShopPlan):
        raise SolveError("the planner gave no rule to compare")
    planner = Planner(
        shop, seed=settings.seed, solver=settings.solver, seconds=settings.time_limit, progress=planning
    )
    pairing = Pairing.of([shop], settings.seed)
    common = Paired(shop, pairing)
    quantile = weekly_quantile(advice.target if advice.measure == "service" else advice.service, shop.weeks)
    one_for_all = planner.one_for_all()

    baseline = common.of_plan(planner.baseline().plan, next(steps))
    by_quantile = common.of_quantile(quantile, next(steps))
    by_rule = common.of_plan(one_for_all.plan, next(steps))
    by_saa = common.of_plan(advised, next(steps))
    findings = [
        _finding(
            BASELINE,
            baseline,
            Claim(advice.baseline.survival, "simulated", advice.baseline.paths),
            "The planner's safest setting, whatever its service and profit.",
        ),
        _finding(
            "Quantile rule",
            by_quantile,
            None,
            f"Stocks every product up to its {quantile:.1%} quantile as far as the cash goes: (32) at Bonferroni's "
            "risk, for the advice's service target. It weighs no margin, waste or bill, and makes no claim.",
        ),
        _finding(
            "One setting for all",
            by_rule,
            Claim(one_for_all.outcome.survival, "simulated", one_for_all.outcome.paths),
            "Every product is stocked alike: the best of those that the SAA starts from.",
        ),
        _of_the_saa(advice, by_saa),
        _of_hindsight(advice, common.with_hindsight(next(steps)), pairing.paths),
    ]
    on_each_solver = [
        advise(shop, settings.replace(method="simulated", solver=solver), progress=next(steps)).saa
        for solver in get_args(Solver)
    ]
    return ShopMethods(
        findings,
        pairing.paths,
        target=advice.target if shop.target and advice.measure == "service" else None,
        saa_changed=sum(
            own != rules for own, rules in zip(advised.orders, one_for_all.plan.orders, strict=True)
        ),
        saa_survival=Gain.of(by_saa.figures.survival - by_rule.figures.survival),
        saa_profit=Gain.of(by_saa.figures.profit - by_rule.figures.profit),
        source=advice.source,
        solves=tuple(filter(None, on_each_solver)),
    )


def _finding(method: str, run: Run, claim: Claim | None, note: str) -> Finding:
    return replace(on_fresh_paths(run.outcome), method=method, claim=claim, note=note)


def _of_the_saa(advice: Advice, run: Run) -> Finding:
    effort, claim = Effort(), None
    if advice.saa:
        effort.count(advice.saa)
        if advice.source == "saa" and advice.saa.survival is not None:
            claim = Claim(advice.saa.survival, "in-sample", advice.saa.samples)
    note = _NOT_THE_SAAS.get(
        advice.source, "OR-Tools chooses how each product is stocked, and the rule orders by that."
    )
    return replace(
        _finding("Whole-shop SAA" if advice.source == "saa" else "Advised setting", run, claim, note),
        effort=effort,
    )


def _of_hindsight(advice: Advice, lasted: float, paths: int) -> Finding:
    return Finding(
        method=HINDSIGHT,
        claim=None if advice.survival_bound is None else Claim(advice.survival_bound, "upper bound"),
        survival=Estimate(lasted, *interval(lasted, paths)),
        note="Every sale known in advance, instant delivery, and no packs or minimums. No rule lasts more often.",
    )
