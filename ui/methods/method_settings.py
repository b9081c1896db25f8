"""The Methods page's settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

import streamlit as st

from core import InputError, Problem
from core.limits import MAX_WEEKS
from core.model import Solver
from core.paper import Bench, Rolling, usual_rolling
from core.readers import TypedFigure
from core.report.answer import SOLVER_NAMES
from ui.hosting import HOSTED_BUDGET_SECONDS, data_folder
from ui.widgets import boxes

Option = TypeVar("Option", bound=str)

MOST_SEED = 10**6

_LOCAL_BUDGET_SECONDS = 600
_MOST_PATHS = 10_000
_LEAST_CONFIDENCE, _MOST_CONFIDENCE = 0.5, 0.999
_INFEASIBLE = {
    "relax": "Serve as well as possible",
    "order-nothing": "Order nothing, as the authors' code does",
}
_TIES = {
    "quantile": "Nearest to the true law's quantile",
    "smallest": "The smallest, from the sample alone",
}
_FORMS = {
    "sweep": "Sweep, with no solver",
    "compact": "Compact, on OR-Tools",
    "published": "Big-M as published, on OR-Tools (slow)",
}


@dataclass(frozen=True)
class Whole:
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


def whole(label: str, least: int, most: int, usual: int, help: str | None = None) -> Whole:
    return Whole(
        label, boxes.ask(label, f"methods/{label}/{usual}", boxes.COUNT, usual, help=help), least, most
    )


def _checked_confidence(typed: TypedFigure) -> float:
    confidence = boxes.required("Confidence", typed)
    if not _LEAST_CONFIDENCE <= confidence <= _MOST_CONFIDENCE:
        raise InputError("Confidence", f"must be from {_LEAST_CONFIDENCE:.0%} to {_MOST_CONFIDENCE:.1%}")
    return confidence


def _choice(label: str, key: str, names: Mapping[Option, str], help: str | None = None) -> Option:
    return st.selectbox(
        label,
        list(names),
        format_func=names.__getitem__,
        key=f"methods/{key}",
        help=help,
        persist_state="session",
    )


def solver(label: str) -> Solver:
    return _choice(label, "solver", SOLVER_NAMES)


def settings(problem: Problem) -> Bench:
    usual = usual_rolling(problem)
    longest = _LOCAL_BUDGET_SECONDS if data_folder() else HOSTED_BUDGET_SECONDS
    with st.expander("Settings"):
        left, right = st.columns(2)
        with left:
            window = whole("Window (periods)", 1, MAX_WEEKS, usual.window, "K of Algorithm 1.")
            size = whole(
                "Draws for each period", 1, 1000, usual.size, "A window's tree has this many to the power K."
            )
            samples = whole(
                "Paths in a sample",
                1,
                _MOST_PATHS,
                Bench.samples,
                "For the SAA over the whole horizon, and the statistical bound.",
            )
            assigned = boxes.ask(
                "Assigned service (%)",
                "methods/assigned",
                boxes.PERCENT,
                help="If empty, the required service.",
            )
            infeasible = _choice("An infeasible window", "infeasible", _INFEASIBLE)
            ties = _choice("Among equally good orders", "ties", _TIES, "The paper states no rule.")
            form = _choice("Form of the SAA", "form", _FORMS, "All three reach the same optimum.")
        with right:
            paths = whole(
                "Fresh paths",
                10,
                _MOST_PATHS,
                usual.paths,
                "Without the scenario model, thousands are quick.",
            )
            shared = boxes.ask(
                "Samples for those paths",
                f"methods/samples/{usual.replications}",
                boxes.COUNT,
                usual.replications,
                help="A sampled model's result is a mean over this many samples. Fewer are quicker, and less sure.",
                placeholder="One for each path",
            )
            replications = whole(
                "Replications", 1, 200, 10, "M, for the statistical bound and the box plots."
            )
            confidence = boxes.ask("Confidence (%)", "methods/confidence", boxes.PERCENT, 0.95)
            seed = whole("Seed", 0, MOST_SEED, 0)
            budget = whole("Time budget (seconds)", 1, longest, longest)
            used_by = "the scenario model" if form == "sweep" else "the SAA and the scenario model"
            chosen_solver = solver(f"Solver, for {used_by}")
    options = Rolling.of(
        window=window.checked(),
        size=size.checked(),
        assigned_service=None if assigned is None else boxes.required("Assigned service", assigned),
        paths=paths.checked(),
        replications=None
        if shared is None
        else Whole("Samples for those paths", shared, 1, _MOST_PATHS).checked(),
        when_infeasible=infeasible,
        ties=ties,
        form=form,
        solver=chosen_solver,
        seed=seed.checked(),
    )
    return Bench(
        problem,
        options,
        replications=replications.checked(),
        confidence=_checked_confidence(confidence),
        budget=budget.checked(),
        samples=samples.checked(),
    )
