"""The paper's own picture, for one product of the shop or for a case of the paper's."""

from collections.abc import Mapping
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

_HOW = f"in steady trade, for up to {PICTURED_WEEKS} weeks, by the methods of Chen and Archibald (2024)."
_THE_PAPERS = (
    "The three-period case of Chen and Archibald (2024), not your shop: their methods take one product."
)


def of_shop(shop: Shop) -> None:
    """The shop's own picture if it has one product, and else the paper's."""
    if len(shop.products) == 1:
        with suppress(InputError):  # a product may be too large for the paper's models
            _show(_as_a_case(shop, 0), f"Your product {_HOW}")
            return
    of_the_papers_case()


def of_product(shop: Shop, index: int, typed: Mapping[str, float]) -> None:
    name = shop.products[index].name
    whose = f"{name} {_HOW}"
    if len(shop.products) > 1 and "cash" not in typed and shop.weeks > PICTURED_WEEKS:
        whose += " Its made-up cash is for those weeks alone."
    try:
        _show(_as_a_case(shop, index).replace(**{**typed, "service": THREE_PERIODS.service}), whose)
    except InputError as error:  # the exact solver, below, may still take it
        text.note(f"The paper's picture cannot be drawn for {name} ({error}).")


def of_the_papers_case() -> None:
    _show(THREE_PERIODS, _THE_PAPERS)


def _show(problem: Problem, whose: str) -> None:
    with working("Running the paper's methods") as progress:
        picture = picture_of(problem, progress=progress)
    text.note(whose)
    figure.show(survival_against_service(picture), "survival-against-service")
    st.dataframe(picture_table(picture), hide_index=True, height="content")


def _as_a_case(shop: Shop, index: int) -> Problem:
    """The picture has targets of its own, so the shop's is put aside."""
    weeks = min(shop.weeks, PICTURED_WEEKS)
    steady = shop.replace(trade="steady", service=THREE_PERIODS.service, served=None, weeks=weeks)
    return on_its_own(as_assortment(problem_of(steady)), index)
