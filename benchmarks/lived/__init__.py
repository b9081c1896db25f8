"""Quarters lived week by week on the advice, on a spreadsheet rule, and with hindsight.

quarters.py sets up a shop on a run of sales, living.py trades through it, and verdict.py holds what was
stated in the first week against what then happened.
"""

from benchmarks.lived.quarters import generated_quarters
from benchmarks.lived.verdict import judge

USUAL_QUARTERS = 120


def lived() -> None:
    judge(generated_quarters(USUAL_QUARTERS, seed=0))
