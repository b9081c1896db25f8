"""The planner against the best that any rule can do, on every seed."""

from statistics import fmean

from benchmarks.measure import wrong
from tests.solvers.test_planner_optimum import gap_to_brute_force, tiny_shop

_SHOPS = 40
_AIM_IN_POINTS = 1.5
_NOISE_IN_POINTS = 0.6


def optimum() -> None:
    gaps = [100 * gap_to_brute_force(tiny_shop(seed)) for seed in range(_SHOPS)]
    for seed, gap in enumerate(gaps):
        if gap < -_NOISE_IN_POINTS:
            wrong.append(f"shop {seed}")
            print(f"  shop {seed}: WRONG ANSWER, {-gap:.1f} points over what any rule can reach")
        elif gap > _AIM_IN_POINTS:
            print(f"  shop {seed}: missed, {gap:.1f} points under")
    within = sum(gap <= _AIM_IN_POINTS for gap in gaps)
    print(
        f"Survival under brute force on {_SHOPS} tiny shops: {fmean(gaps):.1f} points on average, and "
        f"{max(gaps):.1f} at most. {within} are within {_AIM_IN_POINTS}."
    )
