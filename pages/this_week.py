"""What do I order now, and will I make it?"""

import streamlit as st

from core.model import as_day
from core.report import Notice, idle_stock, still_missing
from core.shop import has_sales_to_plan
from ui import page_frame
from ui.owner import answer_card, details, forms, order_list, own_order, sending, set_up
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
# Emptied first, so that no old answer stands beside new inputs. A search leaves it as it is.
result = main if own_order.is_answered(shop) else main.empty()
with side:
    forms.this_weeks_figures()

with result.container():
    if not state.sound():
        st.stop()
    if not has_sales_to_plan(shop):
        lacking = still_missing(shop) or "No sales are known for any product, so there is nothing to order."
        answer_card.notice(Notice("info", lacking, chore="set up"))
        st.stop()
    with st.container():  # whatever comes and goes in here, the table below keeps its place
        week, calendar = own_order.worked_out(shop)
        answer_card.show(week)
        sending.placed(week)
    order_list.show(week)
    with st.container():
        if calendar:
            text.say(calendar.finding)
        idle = idle_stock(shop, week.lines)
        if idle:
            text.say(idle)
    details.show(week, calendar)
