"""Any rule, followed on fresh demand."""

from ..basics import InputError
from ..limits import MAX_SIMULATED_PATHS
from ..model import Problem, Question, Rule, Simulation, as_assortment, without_target
from ..solvers import DEFAULT_PATHS, ShopPlan, check_count, simulate_product, simulate_shop


def simulate(
    problem: Question, rule: Rule | ShopPlan | None, *, paths: int | None = None, seed: int = 0
) -> Simulation:
    """Survival and service under `rule`, with 95% intervals. The same seed gives the same demand.

    For a `Problem`, a rule is any function of the week (from 0), the bank balances and the stocks that gives
    the orders. For an `Assortment` it is an advice's `rule`.
    """
    if paths is not None:
        check_count("paths", paths, MAX_SIMULATED_PATHS)
    if seed < 0:
        raise InputError("seed", f"must be 0 or more, not {seed}")
    if rule is None:
        raise InputError("rule", "is missing; a sampled model alone gives none, so use the advice's")
    if isinstance(rule, ShopPlan):
        return simulate_shop(as_assortment(problem), rule, paths, seed)
    one_product = without_target(problem)
    if not isinstance(one_product, Problem):
        raise InputError("rule", "for a whole shop, give the `rule` of its advice")
    return simulate_product(one_product, rule, paths=paths or DEFAULT_PATHS, seed=seed)
