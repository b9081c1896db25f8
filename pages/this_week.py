"""What do I order now, and will I make it?"""

import streamlit as st

from core.model import as_day
from core.report import Notice, still_missing
from core.shop import has_sales_to_plan
from ui import page_frame
from ui.owner import answer_card, details, forms, order_list, own_order, set_up
from ui.saving import panel, state
from ui.widgets import text

page_frame.enter("This week")
shop = state.shop()
if shop.example:
    st.markdown("**Tideover** tells a shop that is short of cash how much to order each week.")
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        set_up.button("Set up my shop", "primary")
        text.note(f"Example: {shop.name}, with made-up figures.")
else:
    text.note(f"{shop.name}, week of {as_day(shop.start)}. {panel.status()}")
main, side = st.columns([2, 1], gap="medium")
result = main.empty()  # emptied first, so that no old answer stands beside new inputs
with side:
    forms.this_weeks_figures()

with result.container():
    if not state.sound():
        st.stop()
    if not has_sales_to_plan(shop):
        lacking = still_missing(shop) or "No sales are known for any product, so there is nothing to order."
        answer_card.notice(Notice("info", lacking, chore="set up"))
        st.stop()
    week, calendar = own_order.worked_out(shop)
    answer_card.show(week)
    order_list.show(week)
    if calendar:
        text.say(calendar.finding)
    details.show(week, calendar)
