"""What was stated against what happened, and the advice against the other two ways of ordering."""

import math
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from statistics import fmean

from benchmarks.lived.living import Life, Lived, live
from benchmarks.lived.quarters import KINDS, Quarter
from benchmarks.measure import wrong
from benchmarks.planner.estimates import Estimate

_BAND_EDGES = (0, 0.5, 0.8, 0.95, 1)
_STANDARD_ERRORS = 2
_LEAST_SKILL = 0.15
_PROFIT_TOLERANCE = 0.4
"""In weeks of margin."""
_WORKERS = 2


def judge(quarters: Sequence[Quarter]) -> None:
    results: list[Lived] = []
    with ProcessPoolExecutor(_WORKERS) as pool:
        for result in pool.map(live, quarters):
            results.append(result)
            if sys.stderr.isatty():
                print(f"{len(results)} of {len(quarters)}", end="\r", file=sys.stderr)

    print(
        f"{len(results)} quarters. Profit is in weeks of margin, less carrying costs. ± is a 95% interval.\n"
    )
    print(f"{'Lasted, profit, served':24}{'advice':>22}{'spreadsheet':>22}{'hindsight':>22}   gain in profit")
    for kind in KINDS:
        own = [result for quarter, result in zip(quarters, results, strict=True) if quarter.kind == kind]
        if own:
            _print_ways(kind, own)
    _print_ways("all", results)
    print()
    _hold_to_the_spreadsheet(results)
    _hold_to_its_word(results)


def brier_skill(stated: Sequence[float], lasted: Sequence[bool]) -> float | None:
    """1 is perfect, and 0 no better than telling every shop the share that lasted. None if all ended alike."""
    share = fmean(lasted)
    if share in (0, 1):
        return None
    error = fmean((chance - outcome) ** 2 for chance, outcome in zip(stated, lasted, strict=True))
    return 1 - error / (share * (1 - share))


def _print_ways(name: str, results: Sequence[Lived]) -> None:
    advice = _summary([result.advice for result in results])
    spreadsheet = _summary([result.spreadsheet for result in results])
    hindsight = _summary([result.hindsight for result in results])
    print(f"{f'{name} ({len(results)})':24}{advice:>22}{spreadsheet:>22}{hindsight:>22}   {_gain(results)}")


def _summary(lives: Sequence[Life]) -> str:
    lasted = fmean(life.lasted for life in lives)
    profit = fmean(life.earned for life in lives)
    served = fmean(life.share_served for life in lives)
    return f"{lasted:.1%} {profit:5.2f} {served:6.1%}"


def _gain(results: Sequence[Lived]) -> Estimate:
    return Estimate.of([result.advice.earned - result.spreadsheet.earned for result in results])


def _hold_to_the_spreadsheet(results: Sequence[Lived]) -> None:
    lasting = Estimate.of([100 * (result.advice.lasted - result.spreadsheet.lasted) for result in results])
    _aim(f"lasts as often as the spreadsheet: {lasting} points", lasting.mean >= -lasting.noise)
    _aim(f"earns more than the spreadsheet: {_gain(results)}", _gain(results).mean > 0)


def _hold_to_its_word(results: Sequence[Lived]) -> None:
    for low, high in pairwise(_BAND_EDGES):
        band = [each for each in results if low <= each.survival < high or each.survival == high == 1]
        if not band:
            continue
        expected = sum(each.survival for each in band)
        lasted = sum(each.advice.lasted for each in band)
        spread = math.sqrt(sum(each.survival * (1 - each.survival) for each in band))
        noise = _STANDARD_ERRORS * spread + 0.5  # shops come in whole numbers
        _aim(
            f"told {low:.0%} to {high:.0%}: {lasted} of {len(band)} lasted, against {expected:.1f} ± {noise:.1f}",
            abs(lasted - expected) <= noise,
        )
    skill = brier_skill([each.survival for each in results], [each.advice.lasted for each in results])
    if skill is None:
        print("        no Brier skill can be given, since every quarter ended the same way")
    else:
        _aim(f"Brier skill of {_LEAST_SKILL} or more: {skill:.2f}", skill >= _LEAST_SKILL)
    overstated = Estimate.of([each.profit - each.advice.profit for each in results])
    _aim(
        f"stated profit within {_PROFIT_TOLERANCE} of what was earned: {overstated}",
        abs(overstated.mean) <= _PROFIT_TOLERANCE,
    )


def _aim(text: str, met: bool) -> None:
    print(f"{'ok' if met else 'MISSED':8}{text}")
    if not met:
        wrong.append(text)
