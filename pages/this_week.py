"""What do I order now, and will I make it?"""

from datetime import date

import streamlit as st

from core.model import as_day, counted
from core.report import answer_to
from core.shop import asked_by, problem_of, weeks_behind
from ui import page_frame
from ui.owner import answer_card, details, forms
from ui.saving import panel, state
from ui.widgets import text
from ui.widgets.work import working

page_frame.enter("This week")
shop = state.shop()
text.note(
    f"{shop.name}, week of {as_day(shop.start)}. {panel.status()}"
    + (" This is an example with made-up figures: type over them with your own." if shop.example else "")
)
with st.container():
    if behind := weeks_behind(shop, date.today()):
        st.warning(f"These figures are {counted(behind, 'weeks')} old. Close the week in the Week log first.")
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
        answer = answer_to(asked_by(shop), settings, progress=progress)
    answer_card.show(shop, answer)
with reasons.container():
    details.show(shop, answer)
