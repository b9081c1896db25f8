"""One product of the shop, as the paper's methods need it, with the money that the analyst gives it."""

from typing import NamedTuple

import streamlit as st

from core import Problem
from core.basics import as_money
from core.model import as_assortment
from core.paper import on_its_own
from core.planning import problem_of
from ui.saving import state
from ui.widgets import boxes, finding, text


class Chosen(NamedTuple):
    place: int
    """In the shop's list."""
    typed: dict[str, float]
    """The analyst's own figures, by field."""
    problem: Problem


def one_product() -> Chosen:
    shop = state.shop()
    whole = as_assortment(problem_of(shop.replace(trade="steady")))
    index = finding.product("methods")
    usual = on_its_own(whole, index)
    is_the_shop = len(whole.products) == 1

    key = f"methods/{whole.products[index].name}"
    left, middle, right = st.columns(3)
    with left:
        cash = boxes.ask("Cash", f"{key}/cash", boxes.MONEY, placeholder=as_money(usual.cash))
    with middle:
        hint = "Your costs and bills" if is_the_shop else as_money(usual.overhead[0])
        overhead = boxes.ask("Overhead a period", f"{key}/overhead", boxes.MONEY, placeholder=hint)
    with right:
        target = boxes.ask(
            "Required service (%)", f"{key}/service", boxes.PERCENT, placeholder=f"{100 * usual.service:g}"
        )

    if is_the_shop:
        text.note("An empty box keeps your shop's own figure.")
    else:
        text.note(
            "The shop's cash and bills belong to no one product, so set them here. Empty boxes hold a made-up tight "
            "case: an overhead of the product's mean margin, and cash for a week's purchases and some bad luck."
        )
    left_out = [term for term in whole.beyond_one_product_models() if term != "several products"]
    if left_out:
        text.note(f"The paper's model leaves out {', '.join(left_out)}. Goods on order count as stock.")
    typed = {
        "Cash": ("cash", cash),
        "Overhead a period": ("overhead", overhead),
        "Required service": ("service", target),
    }
    own = {
        field: boxes.required(label, figure) for label, (field, figure) in typed.items() if figure is not None
    }
    return Chosen(index, own, usual.replace(**own))
