"""What do I order now, and will I make it?"""

import streamlit as st

from core.basics import as_day
from core.editing import has_sales_to_plan
from core.report.answer import Notice
from core.report.week import still_missing
from ui import page_frame
from ui.saving import panel, state
from ui.set_up import progress as set_up
from ui.shop import forms
from ui.this_week import answer_card, buying_ahead, cash_ahead, details, order_list, own_order, sending
from ui.widgets import places, text

page_frame.enter("This week")
shop = state.shop()
if shop.example:
    st.markdown("**Tideover** tells a shop that is short of cash how much to order each week.")
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        set_up.button("Set up my shop", "primary")
        text.note(f"Example: {shop.name}, with made-up figures.")
else:
    text.note(f"{shop.name}, week of {as_day(shop.start)}. {panel.status()}")

# Emptied first, so that no old answer stands beside new inputs. A search leaves them as they are.
is_answered = own_order.is_answered(shop)
left, right = st.columns([4, 5], gap="medium")
card = places.held(left, is_answered)
picture = places.held(right, is_answered)
below = places.held(st.container(), is_answered)
with left:
    forms.this_weeks_figures()

with card():
    if not state.sound():
        st.stop()
    if not has_sales_to_plan(shop):
        lacking = still_missing(shop) or "No sales are known for any product, so there is nothing to order."
        answer_card.notice(Notice("info", lacking, chore="set up"))
        st.stop()
    week, calendar = own_order.worked_out(shop)
    answer_card.show(week)
    sending.placed(week)

with picture():
    cash_ahead.bank_balance(week, calendar)

with below():
    is_wide = order_list.is_wide(week)
    lines, money = (st.container(), st.container()) if is_wide else st.columns([4, 5], gap="medium")
    with lines:
        order_list.show(week)
    with money:
        cash_ahead.where_it_goes(week)
        cash_ahead.held_back(week)
    buying_ahead.show(week)
    details.show(week, calendar)
