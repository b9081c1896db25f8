"""The order and its three figures: the top of This week."""

import streamlit as st

from core import Advice, report
from core.advice import Settings, advise, cheaper_target
from core.model import Question, as_percent
from core.report import Answer, headline, order_as_csv, order_as_page
from core.shop import Shop
from ui.saving import state
from ui.widgets import text


def show(shop: Shop, answer: Answer) -> None:
    said = list(answer.notices)
    if answer.hopeless:
        text.notices([said.pop(0)])
    with st.container(border=True, key="answer"):
        st.header(text.literal(answer.headline), anchor=False)
        with st.container(horizontal=True, wrap=False):
            for figure in answer.figures:
                with st.container(gap=None):
                    st.metric(figure.name, text.literal(figure.value))
                    text.note(figure.meaning)
        _next_steps(shop, answer.advice)
    text.notices(said)
    if answer.advice.method == "auto":
        _offers(shop, answer.problem, answer.settings, answer.advice)
    text.bullets(f"{figure.name}: {figure.value}. {figure.meaning}" for figure in answer.more_figures)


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


def _offers(shop: Shop, problem: Question, settings: Settings, advice: Advice) -> None:
    cheaper = cheaper_target(problem, settings) if advice.situation in ("costly", "guarded") else None
    if cheaper:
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
