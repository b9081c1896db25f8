"""The paper's own picture, for the shop if that is one product, and else for a case of the paper's."""

from contextlib import suppress

import streamlit as st

from core import InputError, Problem
from core.model import as_assortment
from core.paper import PICTURED_WEEKS, THREE_PERIODS, Picture, on_its_own, picture_of
from core.planning import problem_of
from core.report.analysis import picture_table
from core.shop import Shop
from ui.charts import figure
from ui.charts.picture import survival_against_service
from ui.widgets import text
from ui.widgets.work import working

_OWN = f"Your product in steady trade, for up to {PICTURED_WEEKS} weeks, by the methods of Chen and Archibald (2024)."
_THE_PAPERS = (
    "The three-period case of Chen and Archibald (2024), not your shop: their methods take one product."
)


def show(shop: Shop) -> None:
    picture, case = _picture(shop)
    text.note(case)
    figure.show(survival_against_service(picture), "survival-against-service")
    st.dataframe(picture_table(picture), hide_index=True, height="content")


def _picture(shop: Shop) -> tuple[Picture, str]:
    """With the words that say whose it is."""
    with working("Running the paper's methods") as progress:
        if len(shop.products) == 1:
            with suppress(InputError):  # a product may be too large for the paper's models
                return picture_of(_as_a_case(shop), progress=progress), _OWN
        return picture_of(THREE_PERIODS, progress=progress), _THE_PAPERS


def _as_a_case(shop: Shop) -> Problem:
    """The picture has targets of its own, so the shop's is put aside."""
    weeks = min(shop.weeks, PICTURED_WEEKS)
    steady = shop.replace(trade="steady", service=THREE_PERIODS.service, weeks=weeks)
    return on_its_own(as_assortment(problem_of(steady)), 0)
