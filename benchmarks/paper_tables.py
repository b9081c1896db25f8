"""The paper's models and tables."""

import json
import subprocess
import sys
import tempfile
from functools import partial
from typing import get_args

from benchmarks.measure import timed
from cli.commands.recompute_paper import Part
from core.model import Problem, SampledSolve
from core.paper import THREE_PERIODS, Row, number_in
from core.paper.cases import FOUR_PERIODS
from core.solvers import load_ortools, sample_tree, solve_saa, solve_scenario

LOWEST_PLAUSIBLE_SURVIVAL = 0.9
SCENARIO_TARGET_SECONDS = {(3, 9): 3.0, (4, 7): 87.7}  # by periods and sample size
TABLE_6_BASELINE = 0.9219
TABLE_6_TOLERANCE = 0.001
ROUNDING = 1e-9


def _at_most(survival: float | None, solved: SampledSolve) -> bool:
    return solved.status == "optimal" and LOWEST_PLAUSIBLE_SURVIVAL < (solved.survival or 0) <= (
        survival or 0
    )


def _command(part: str, *flags: str) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "tideover", "paper", part, "--out", folder, "--json", *flags]
        rows: list[Row] = json.loads(subprocess.check_output(command))["rows"]
    return rows


def _under_the_baseline(rows: list[Row]) -> bool:
    for row in rows:
        exact = number_in(row, "exact_survival") if "exact_survival" in row else 0
        baseline = number_in(row, "baseline_survival") if "baseline_survival" in row else 1
        if exact > baseline + ROUNDING:
            return False
    return bool(rows)


def _sampled_models(case: Problem, size: int) -> None:
    name = f"{case.weeks} periods, size {size}"
    paths = sample_tree(case.demand, size, 0)
    saa, _ = timed(f"SAA, {name}", 1, partial(solve_saa, case, paths), partial(_at_most, 1))
    target = SCENARIO_TARGET_SECONDS.get((case.weeks, size))
    if target:
        tree = partial(solve_scenario, case, paths, seconds=600)
        timed(f"scenario model, {name}", target, tree, partial(_at_most, saa.survival))


def paper() -> None:
    load_ortools()
    for case in (THREE_PERIODS, FOUR_PERIODS):
        for size in (5, 7, 9):
            _sampled_models(case.replace(service=0.95), size)
    print("  The memory of the commands below is in their own processes, and is not measured.")
    for part in get_args(Part):
        timed(f"tideover paper {part}", 60, partial(_command, part), _under_the_baseline)
    full = partial(_command, "table6", "--full")
    timed(
        "tideover paper table6 --full",
        600,
        full,
        lambda rows: abs(number_in(rows[-1], "baseline_survival") - TABLE_6_BASELINE) < TABLE_6_TOLERANCE,
    )
