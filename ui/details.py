"""The reasons behind the order: the lower half of This week. Only the open tab is worked out."""

import streamlit as st

from core import Advice, Problem
from core.advice import reasons, words
from core.advice.settings import Settings
from core.shop.document import Shop
from ui import text
from ui.charts import ahead, figure


def show(shop: Shop, problem: Problem, settings: Settings, advice: Advice) -> None:
    views = {"Cash ahead": _cash, "Other orders": _other_orders}
    for tab, view in zip(st.tabs(list(views), key="details", on_change="rerun"), views.values(), strict=True):
        if tab.open:
            with tab, st.spinner("Working it out"):
                view(shop, problem, settings, advice)
    with st.expander("How this was worked out"):
        text.bullets(words.workings(advice))


def _cash(shop: Shop, problem: Problem, settings: Settings, advice: Advice) -> None:
    outlook = reasons.outlook(problem, settings)
    figure.show(ahead.cash_fan(outlook, shop.cash, problem.floor, shop.currency), "cash-ahead")


def _other_orders(shop: Shop, problem: Problem, settings: Settings, advice: Advice) -> None:
    outcomes = reasons.other_orders(problem, settings)
    figure.show(ahead.other_orders(outcomes, advice.order, shop.products[0].unit), "other-orders")
