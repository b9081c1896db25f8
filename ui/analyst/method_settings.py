"""The Methods page's settings and its table."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from core import InputError, Problem, report
from core.advice import Settings, advise
from core.model import MAX_WEEKS, Question, as_assortment
from core.paper import Bench, Finding, Rolling
from core.readers import TypedFigure
from core.report import finding_row, planner_rows
from ui.charts import figure
from ui.hosting import HOSTED_BUDGET_SECONDS, data_folder
from ui.widgets import boxes, text
from ui.widgets.work import working

_SHORT_WEEKS = 4
"""A longer problem starts with a smaller window and fewer paths, to stay quick."""
_LOCAL_BUDGET_SECONDS = 600
_LEAST_CONFIDENCE, _MOST_CONFIDENCE = 0.5, 0.999
_INFEASIBLE = {
    "relax": "Serve as well as possible",
    "order-nothing": "Order nothing, as the paper's code does",
}


@dataclass(frozen=True)
class _Whole:
    """A whole number as typed. It is checked once every box is drawn, so that a fault hides none of them."""

    label: str
    typed: TypedFigure
    least: int
    most: int

    def checked(self) -> int:
        figure = boxes.required(self.label, self.typed)
        if not isinstance(figure, int) or not self.least <= figure <= self.most:
            raise InputError(self.label, f"must be a whole number from {self.least:,} to {self.most:,}")
        return figure


def _whole(label: str, least: int, most: int, usual: int, help: str | None = None) -> _Whole:
    return _Whole(
        label, boxes.ask(label, f"methods/{label}/{usual}", boxes.COUNT, usual, help=help), least, most
    )


def _checked_confidence(typed: TypedFigure) -> float:
    confidence = boxes.required("Confidence", typed)
    if not _LEAST_CONFIDENCE <= confidence <= _MOST_CONFIDENCE:
        raise InputError("Confidence", f"must be from {_LEAST_CONFIDENCE:.0%} to {_MOST_CONFIDENCE:.1%}")
    return confidence


def settings(problem: Problem) -> Bench:
    short = problem.weeks <= _SHORT_WEEKS
    longest = _LOCAL_BUDGET_SECONDS if data_folder() else HOSTED_BUDGET_SECONDS
    with st.expander("Settings"):
        left, right = st.columns(2)
        with left:
            window = _whole("Window (periods)", 1, MAX_WEEKS, 3 if short else 2, "K of Algorithm 1.")
            size = _whole(
                "Draws for each period", 1, 1000, 7, "A window's tree has this many to the power K."
            )
            assigned = boxes.ask(
                "Assigned service (%)",
                "methods/assigned",
                boxes.PERCENT,
                help="If empty, the required service.",
            )
            paths = _whole("Out-of-sample paths", 10, 10_000, 1000 if short else 100)
            infeasible = st.selectbox(
                "An infeasible window",
                list(_INFEASIBLE),
                format_func=_INFEASIBLE.__getitem__,
                key="methods/infeasible",
                persist_state="session",
            )
        with right:
            replications = _whole(
                "Replications", 1, 200, 10, "M, for the statistical bound and the box plots."
            )
            confidence = boxes.ask("Confidence (%)", "methods/confidence", boxes.PERCENT, 0.95)
            seed = _whole("Seed", 0, 10**6, 0)
            budget = _whole("Time budget (seconds)", 1, longest, 45)
            solver = st.selectbox(
                "Solver",
                list(report.SOLVER_NAMES),
                format_func=report.SOLVER_NAMES.__getitem__,
                key="methods/solver",
                persist_state="session",
            )
    options = Rolling.of(
        window=window.checked(),
        size=size.checked(),
        assigned_service=assigned,
        paths=paths.checked(),
        when_infeasible=infeasible,
        solver=solver,
        seed=seed.checked(),
    )
    return Bench(problem, options, replications.checked(), _checked_confidence(confidence), budget.checked())


def in_real_trade(problem: Question) -> None:
    st.markdown("The paper's methods hold in steady trade only. These are the planner's, on common paths.")
    with working("Planning") as progress:
        rows = planner_rows(
            advise(as_assortment(problem).replace(trade="real"), Settings(), progress=progress)
        )
    st.dataframe(rows, hide_index=True)
    text.note(f"{report.BASELINE_MEANS} A range is a simulation's 95% interval.")
    figure.download("Download the table", rows, "planner-table")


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
