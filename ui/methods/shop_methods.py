"""The methods for a whole shop, side by side."""

import streamlit as st

from core.advice import Settings
from core.model import Trade, as_assortment
from core.paper import compare_on_shop
from core.planning import problem_of
from core.report.analysis import saa_against_rule, shop_row, solve_rows
from ui.methods import method_results, method_settings
from ui.saving import state
from ui.widgets import text
from ui.widgets.work import working


def show(trade: Trade) -> None:
    shop = state.shop()
    whole = as_assortment(problem_of(shop.replace(trade=trade))).replace(trade=trade)
    with st.expander("Settings"):
        solver = method_settings.solver("Solver, for the SAA")
        seed = method_settings.whole("Seed", 0, method_settings.MOST_SEED, 0)
    settings = Settings(solver=solver, seed=seed.checked())
    with working("Comparing the methods") as progress:
        compared = compare_on_shop(whole, settings, progress)

    if not whole.beyond_one_product_models():
        text.note(
            "In steady trade this shop's advice comes from the exact solver, which you will find under "
            "One product of your shop. These are the planner's methods."
        )
    rows = [shop_row(found, shop.currency) for found in compared.findings]
    inputs = {
        "shop": shop.name,
        "trade": trade,
        "target": whole.service,
        "served": whole.served,
        "seed": settings.seed,
        "solver": solver,
    }
    method_results.show(compared.findings, rows, compared.paths, compared.target, inputs)

    st.subheader("The whole-shop SAA", anchor=False)
    text.say(saa_against_rule(compared, shop.currency))
    st.dataframe(solve_rows(compared.solves), hide_index=True)
    text.note(
        "The model chooses how each product is stocked for the whole plan, and is solved in rounds. The size and the "
        "gap are the last round's, with the gap in points of survival or their worth in profit. The time is the "
        "solver's alone: simulating the model's columns takes far longer. The model also counts a cost of holding "
        "stock, which the profit here leaves out."
    )
