"""The order and its two chances: the top of This week."""

import streamlit as st

from core import Advice
from core.advice import reasons, words
from core.advice.recommend import advise
from core.advice.settings import Settings
from core.model.assortment import Question
from core.shop import purchase
from core.shop.bills import bill_notices
from core.shop.document import Shop
from core.shop.expected import slump_of
from ui import state, text


def show(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    weeks = words.counted(shop.weeks, "weeks")
    with st.container(border=True, key="answer"):
        st.header(text.literal(purchase.headline(shop, advice)), anchor=False)
        shortfall = slump_of(shop)
        slumped = reasons.slump_outlook(problem, settings, shortfall)
        with st.container(horizontal=True, wrap=False):
            _chance(
                "Survival",
                advice.survival,
                f"The chance that your cash lasts all {weeks} ({words.basis(advice, 'survival')}).",
            )
            _chance(
                "Service",
                advice.service,
                f"{words.service_means(problem)} ({words.basis(advice, 'service')}).",
            )
        with st.container(gap=None):
            st.markdown(f"If trade slumps: **{words.percent(slumped.survival)}**")
            text.note(words.slump(slumped, shortfall))
        _next_steps(shop, advice)
    text.notices(words.notices(problem, advice, shop.currency))
    text.notices(bill_notices(problem, advice, shop.bills, shop.start, shop.currency))
    if advice.method == "auto":
        _offers(shop, problem, advice)
    served = words.percent(reasons.outlook(problem, settings).share_served)
    text.say(
        f"{words.against_baseline(advice)} You would serve {served} of all that customers ask for (simulated)."
    )


def _chance(name: str, chance: float, meaning: str) -> None:
    with st.container(gap=None):
        st.metric(name, words.percent(chance))
        text.note(meaning)


def _next_steps(shop: Shop, advice: Advice) -> None:
    name = f"order-{shop.start}"
    with st.container(horizontal=True):
        with st.popover("Purchase order", disabled=not advice.order):
            st.download_button(
                "A page to print",
                lambda: purchase.as_page(shop, advice.orders),
                f"{name}.html",
                "text/html",
                on_click="ignore",
            )
            st.download_button(
                "A CSV file",
                lambda: purchase.as_csv(shop, advice.orders),
                f"{name}.csv",
                "text/csv",
                on_click="ignore",
            )
        if st.button("Close the week"):
            st.switch_page("pages/week_log.py")


def _offers(shop: Shop, problem: Question, advice: Advice) -> None:
    if advice.situation in ("costly", "guarded") and (cheaper := reasons.cheaper_target(problem)):
        st.button(
            f"Aim for {words.asked(cheaper)} instead", on_click=state.set_value, args=(("service",), cheaper)
        )
    if advice.situation == "guarded":
        with st.expander(
            "Show the riskier order that meets the target", key="riskier", on_change="rerun"
        ) as shown:
            if shown.open:
                risky = advise(problem, Settings(max_sacrifice=1))
                text.say(f"{purchase.headline(shop, risky)} It gives {words.both(risky)}.")
