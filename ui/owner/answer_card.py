"""The order and its two chances: the top of This week."""

import streamlit as st

from core import Advice, report
from core.advice import Settings, advise, cheaper_target, outlook, slump_outlook
from core.model import Question, as_percent, counted, percent
from core.report import bill_notices, headline, order_as_csv, order_as_page
from core.shop import Shop, slump_of
from ui.saving import state
from ui.widgets import text


def show(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    weeks = counted(shop.weeks, "weeks")
    with st.container(border=True, key="answer"):
        st.header(text.literal(headline(shop, advice)), anchor=False)
        shortfall = slump_of(shop)
        slumped = slump_outlook(problem, settings, shortfall)
        with st.container(horizontal=True, wrap=False):
            _chance(
                "Survival",
                advice.survival,
                f"The chance that your cash lasts all {weeks} ({report.basis(advice, 'survival')}).",
            )
            _chance(
                "Service",
                advice.service,
                f"{report.service_means(problem)} ({report.basis(advice, 'service')}).",
            )
        with st.container(gap=None):
            st.markdown(f"If trade slumps: **{percent(slumped.survival)}**")
            text.note(report.slump(slumped, shortfall))
        _next_steps(shop, advice)
    text.notices(report.notices(problem, advice, shop.currency))
    text.notices(bill_notices(problem, advice, shop.bills, shop.start, shop.currency))
    if advice.method == "auto":
        _offers(shop, problem, advice)
    served = percent(outlook(problem, settings).share_served)
    text.say(
        f"{report.against_baseline(advice)} You would serve {served} of all that customers ask for (simulated)."
    )


def _chance(name: str, chance: float, meaning: str) -> None:
    with st.container(gap=None):
        st.metric(name, percent(chance))
        text.note(meaning)


def _next_steps(shop: Shop, advice: Advice) -> None:
    name = f"order-{shop.start}"
    with st.container(horizontal=True):
        with st.popover("Purchase order", disabled=not advice.order):
            st.download_button(
                "A page to print",
                lambda: order_as_page(shop, advice.orders),
                f"{name}.html",
                "text/html",
                on_click="ignore",
            )
            st.download_button(
                "A CSV file",
                lambda: order_as_csv(shop, advice.orders),
                f"{name}.csv",
                "text/csv",
                on_click="ignore",
            )
        if st.button("Close the week"):
            st.switch_page("pages/week_log.py")


def _offers(shop: Shop, problem: Question, advice: Advice) -> None:
    if advice.situation in ("costly", "guarded") and (cheaper := cheaper_target(problem)):
        st.button(
            f"Aim for {as_percent(cheaper)} instead", on_click=state.set_value, args=(("service",), cheaper)
        )
    if advice.situation == "guarded":
        with st.expander(
            "Show the riskier order that meets the target", key="riskier", on_change="rerun"
        ) as shown:
            if shown.open:
                risky = advise(problem, Settings(max_sacrifice=1))
                text.say(f"{headline(shop, risky)} It gives {report.both(risky)}.")
