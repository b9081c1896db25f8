"""The order and its two chances: the top of This week."""

from typing import Literal

import streamlit as st

from core import Advice, Outcome, Problem
from core.advice import reasons, words
from core.advice.settings import Settings
from core.shop.document import Shop
from ui import state, text


def show(shop: Shop, problem: Problem, settings: Settings, advice: Advice) -> None:
    product, weeks = shop.products[0], words.counted(shop.weeks, "weeks")
    with st.container(border=True, key="answer"):
        st.header(
            text.literal(words.headline(advice, product.pack, product.unit, shop.currency)), anchor=False
        )
        survival, service = st.columns(2)
        with survival:
            _chance(advice, "survival", f"The chance that your cash lasts all {weeks}")
        with service:
            _chance(advice, "service", f"The chance of no empty shelf in any of the {weeks}")
    text.notices(words.notices(problem, advice))
    if advice.method == "auto":
        _offers(shop, problem, advice)
    text.say(words.against_baseline(advice))
    text.say(
        f"You would serve {words.percent(reasons.outlook(problem, settings).share_served)} of all that "
        "customers ask for (simulated)."
    )


def _chance(outcome: Outcome, chance: Literal["survival", "service"], meaning: str) -> None:
    st.metric(chance.capitalize(), words.percent(getattr(outcome, chance)))
    text.note(f"{meaning} ({words.basis(outcome, chance)}).")


def _offers(shop: Shop, problem: Problem, advice: Advice) -> None:
    if advice.situation in ("costly", "guarded") and (cheaper := reasons.cheaper_target(problem)):
        st.button(
            f"Aim for {words.asked(cheaper)} instead", on_click=state.set_value, args=(("service",), cheaper)
        )
    if advice.situation == "guarded" and (risky := advice.at_target):
        with st.expander("Show the riskier order that meets the target"):
            product = shop.products[0]
            text.say(
                f"{words.quantity(risky.order, product.pack, product.unit)}, costing "
                f"{words.money(reasons.cost_of(problem, risky.order), shop.currency)}. Survival would be "
                f"{words.stated(risky, 'survival')} and service {words.stated(risky, 'service')}."
            )
