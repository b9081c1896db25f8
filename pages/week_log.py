"""What happened, against what was expected?"""

from datetime import date

import streamlit as st

from core import Advice, SolveError
from core.advice import advise
from core.basics import WEEK, as_day
from core.ledger import caught_up, weeks_behind
from core.planning import problem_of
from core.shop import Shop
from ui import page_frame
from ui.saving import state
from ui.uploads import sales_upload
from ui.week_log import closed_weeks, monday, settling, week_form
from ui.widgets.work import working


def advice_for(shop: Shop) -> Advice | None:
    problem = problem_of(shop)
    try:
        with working("Looking up this week's advice") as progress:
            return advise(problem, state.settings(problem), progress=progress)
    except SolveError:
        return None  # a week can be closed without it


page_frame.enter("Week log")
if not state.sound():
    st.stop()
shop, today = state.shop(), date.today()
behind = weeks_behind(shop, today)

# An owner whose week has ended came to close it. Anyone else came to see how the weeks went.
first, second = st.container(), st.container()
closing, record = (first, second) if behind else (second, first)
with record:
    closed_weeks.track_record(shop)
with closing, st.container(border=True):
    st.subheader(f"Close the week of {as_day(shop.start)}", anchor=False)
    if not behind:
        last_day = shop.start + WEEK - date.resolution
        st.caption(f"It runs to {last_day:%A} {as_day(last_day)}.")
    if sales_upload.held(monday.KEY):
        monday.show(shop, lambda: advice_for(shop), today)
    else:
        sales_upload.file_box(monday.KEY, "Drop in your till's export. It may cover more than this week.")
        has_a_till = any(product.history for product in shop.products) and len(shop.products) > 1
        with st.expander("Or type the sales", not has_a_till, key="log/typing", on_change="rerun") as typing:
            if typing.open:
                week_form.closing(shop, advice_for(shop), today)
    if behind > 1 and not sales_upload.held(monday.KEY):
        st.caption(
            f"{behind} weeks have ended. One export closes them all. Skip them if you have no figures."
        )
        if st.button("Skip to the current week"):
            state.apply_and_go(lambda shop: caught_up(shop, today), "Now enter today's cash and stock.")

settling.show(shop, today)
closed_weeks.details(shop)
