"""What do I order now, and will I make it?"""

from datetime import date

import streamlit as st

from core.model import as_day
from core.report import answer_to
from core.shop import asked_by
from ui import page_frame
from ui.owner import answer_card, details, forms
from ui.saving import panel, state
from ui.widgets import text
from ui.widgets.work import working

page_frame.enter("This week")
shop = state.shop()
with st.container(gap=None):
    if shop.example:
        st.markdown("**Tideover** tells a shop that is short of cash how much to order each week.")
        text.note(f"{shop.name} is an example with made-up figures. Type over them with your own.")
    else:
        text.note(f"{shop.name}, week of {as_day(shop.start)}. {panel.status()}")
main, side = st.columns([3, 2], gap="medium")
result = main.empty()  # emptied first, so that no old answer stands beside new inputs
with side:
    forms.this_weeks_figures()
    panel.examples(afresh=True)

with result.container():
    if not state.sound():
        st.stop()
    asked = asked_by(shop)
    if not any(week.mean for product in asked.before_bills.products for week in product.demand):
        st.info("Enter your cash, prices and usual weekly sales, or import sales under Sales and forecast.")
        st.stop()
    with working("Working out your order") as progress:
        answer = answer_to(asked, state.settings(asked.problem), today=date.today(), progress=progress)
    answer_card.show(shop, answer)
    details.show(shop, answer)
