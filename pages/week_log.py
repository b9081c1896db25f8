"""What happened, against what was expected?"""

from datetime import date
from functools import partial

import streamlit as st

from core import Advice, SolveError
from core.advice import advise
from core.model import as_day
from core.report import differences, log_table
from core.shop import blank_entry, caught_up, problem_of, weeks_behind, with_closed_week, with_corrected_week
from ui import page_frame
from ui.charts import figure
from ui.owner import closed_weeks, forms, week_form
from ui.saving import state
from ui.widgets.work import working

MOST_DIFFERENCES = 3

page_frame.enter("Week log")
if not state.sound():
    st.stop()
shop, today = state.shop(), date.today()
behind = weeks_behind(shop, today)

with st.container(border=True):
    st.subheader(f"Close the week of {as_day(shop.start)}", anchor=False)
    problem = problem_of(shop)
    advice: Advice | None
    try:
        with working("Looking up this week's advice") as progress:
            advice = advise(problem, state.settings(problem), progress=progress)
    except SolveError:
        advice = None  # a week can be closed without it
    week = week_form.form(blank_entry(shop, advice), correcting=False)
    if st.button("Close the week", type="primary", disabled=not week, key=f"close/{shop.start}") and week:
        done = " ".join(
            [
                f"The week of {as_day(week.start)} is closed.",
                *differences(week, shop.currency)[:MOST_DIFFERENCES],
            ]
        )
        page = "pages/week_log.py" if behind > 1 else "pages/this_week.py"
        state.apply_and_go(partial(with_closed_week, entry=week), done, page)
    if behind > 1:
        st.caption(f"{behind} weeks have ended. Close them one by one, or skip them if you have no figures.")
        if st.button("Skip to the current week"):
            state.apply_and_go(lambda shop: caught_up(shop, today), "Now enter today's cash and stock.")

if not shop.log:
    st.caption("Closed weeks appear here, beside what was expected of them.")
    st.stop()

st.subheader("Closed weeks", anchor=False)
table, product = log_table(shop.log), shop.products[forms.pick_product("log")]
own = [row for row in table if row["product"] == product.name]
if own:
    closed_weeks.show(own, product.unit, shop.currency, shop.trade)
figure.download("Download the whole log", table, "week-log")

with st.expander("Correct a closed week"):
    closed = {as_day(old.start): old for old in reversed(shop.log)}
    fixed = week_form.form(closed[st.selectbox("Week starting", list(closed))], correcting=True)
    if st.button("Save the correction", disabled=not fixed or fixed in shop.log) and fixed:
        state.apply_and_go(
            partial(with_corrected_week, new=fixed), "The week is corrected.", "pages/week_log.py"
        )
