"""The Methods page's settings and its table."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from core import Problem, report
from core.model import MAX_WEEKS
from core.paper import Bench, Finding, Rolling
from core.report import finding_row
from ui.charts import figure
from ui.hosting import HOSTED_BUDGET_SECONDS, data_folder
from ui.widgets import text
from ui.widgets.fields import KEPT, fraction

_INFEASIBLE = {
    "relax": "Serve as well as possible",
    "order-nothing": "Order nothing, as the paper's code does",
}


def settings(problem: Problem) -> Bench:
    def number(label: str, low: float, high: float, value: float | None, help: str | None = None) -> Any:
        return st.number_input(label, low, high, value, key=f"methods/{label}/{value}", help=help, **KEPT)

    short = problem.weeks <= 4
    with st.expander("Settings"):
        left, right = st.columns(2)
        with left:
            window = number("Window (periods)", 1, MAX_WEEKS, 3 if short else 2, "K of Algorithm 1.")
            size = number(
                "Draws for each period", 1, 1000, 7, "A window's tree has this many to the power K."
            )
            assigned = number("Assigned service (%)", 0.0, 100.0, None, "If empty, the required service.")
            paths = number("Out-of-sample paths", 10, 10_000, 1000 if short else 100)
            infeasible = st.selectbox(
                "An infeasible window",
                list(_INFEASIBLE),
                format_func=_INFEASIBLE.__getitem__,
                key="methods/infeasible",
                **KEPT,
            )
        with right:
            replications = number(
                "Replications", 1, 200, 10, "M, for the statistical bound and the box plots."
            )
            confidence = number("Confidence (%)", 50.0, 99.9, 95.0)
            seed = number("Seed", 0, 10**6, 0)
            budget = number("Time budget (seconds)", 1, 600 if data_folder() else HOSTED_BUDGET_SECONDS, 45)
            solver = st.selectbox(
                "Solver",
                list(report.SOLVER_NAMES),
                format_func=report.SOLVER_NAMES.__getitem__,
                key="methods/solver",
                **KEPT,
            )
    options = Rolling.of(
        window=window,
        size=size,
        assigned_service=None if assigned is None else fraction(assigned),
        paths=paths,
        when_infeasible=infeasible,
        solver=solver,
        seed=seed,
    )
    return Bench(problem, options, replications, fraction(confidence), budget)


def table(findings: Sequence[Finding]) -> None:
    rows = [finding_row(found) for found in findings]
    st.dataframe(rows, hide_index=True)
    st.caption("Survival and service are out of sample: exact, or simulated with a 95% interval.")
    text.bullets(f"{found.method}. {found.note}" for found in findings)
    figure.download(
        "Download the table",
        [row | {"Note": f.note} for row, f in zip(rows, findings, strict=True)],
        "methods-table",
    )
