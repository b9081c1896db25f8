"""The paper's own picture, for one product of the shop or for a case of the paper's."""

from contextlib import suppress

import streamlit as st

from core import InputError, Problem
from core.model import as_assortment
from core.paper import PICTURED_WEEKS, THREE_PERIODS, on_its_own, picture_of
from core.planning import problem_of
from core.report.analysis import picture_table
from core.shop import Shop
from ui.charts import figure
from ui.charts.picture import survival_against_service
from ui.widgets import text
from ui.widgets.work import working

_WHOSE = "in steady trade, for up to {} weeks, by the methods of Chen and Archibald (2024)."
_THE_PAPERS = (
    "The three-period case of Chen and Archibald (2024), not your shop: their methods take one product."
)


def of_shop(shop: Shop) -> None:
    """The shop's own picture if it has one product, and else the paper's."""
    if len(shop.products) == 1:
        with suppress(InputError):  # a product may be too large for the paper's models
            _show(_as_a_case(shop), f"Your product {_WHOSE.format(PICTURED_WEEKS)}")
            return
    of_the_papers_case()


def of_product(name: str, problem: Problem) -> None:
    """The picture has targets of its own, so the product's is put aside."""
    first_weeks = problem.replace(
        demand=problem.demand[:PICTURED_WEEKS],
        overhead=problem.overhead[:PICTURED_WEEKS],
        service=THREE_PERIODS.service,
    )
    try:
        _show(first_weeks, f"{name} {_WHOSE.format(PICTURED_WEEKS)}")
    except InputError as error:  # the exact solver, below, may still take it
        text.note(f"{name} is too large for the paper's picture ({error}).")


def of_the_papers_case() -> None:
    _show(THREE_PERIODS, _THE_PAPERS)


def _show(problem: Problem, whose: str) -> None:
    with working("Running the paper's methods") as progress:
        picture = picture_of(problem, progress=progress)
    text.note(whose)
    figure.show(survival_against_service(picture), "survival-against-service")
    st.dataframe(picture_table(picture), hide_index=True, height="content")


def _as_a_case(shop: Shop) -> Problem:
    """The picture has targets of its own, so the shop's is put aside."""
    weeks = min(shop.weeks, PICTURED_WEEKS)
    steady = shop.replace(trade="steady", service=THREE_PERIODS.service, served=None, weeks=weeks)
    return on_its_own(as_assortment(problem_of(steady)), 0)
