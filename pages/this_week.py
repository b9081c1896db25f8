"""What do I order now, and will I make it?"""

from datetime import date

import streamlit as st

from core.advice import words
from core.advice.recommend import advise
from core.shop.log import weeks_behind
from core.shop.question import problem_of
from ui import answer, details, entry, forms, state, text
from ui.saving import panel
from ui.work import working

entry.enter("This week")
shop = state.shop()
text.note(
    f"{shop.name}, week of {words.day(shop.start)}. {panel.status()}"
    + (" This is an example with made-up figures: type over them with your own." if shop.example else "")
)
with st.container():
    if behind := weeks_behind(shop, date.today()):
        st.warning(
            f"These figures are {words.counted(behind, 'weeks')} old. Close the week in the Week log first."
        )
top, side = st.columns([3, 2], gap="large")
result, reasons = top.empty(), st.empty()  # emptied first, so that no old answer stands beside new inputs
with side:
    forms.this_weeks_figures()
    panel.examples(afresh=True)

with result.container():
    if not state.sound():
        st.stop()
    problem = problem_of(shop)
    settings = state.settings(problem)
    if not any(week.mean for product in problem.products for week in product.demand):
        st.info("Enter your cash, prices and usual weekly sales, or import sales under Sales and forecast.")
        st.stop()
    with working("Working out your order") as progress:
        advice = advise(problem, settings, progress=progress)
    answer.show(shop, problem, settings, advice)
with reasons.container():
    details.show(shop, problem, settings, advice)
