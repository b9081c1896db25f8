"""The order, its three figures and one warning at most: the top of This week."""

import streamlit as st

from core.basics import as_percent
from core.model import as_assortment
from core.report.answer import Chore, Notice, terms_of_orders, whose_round
from core.report.week import ThisWeek, against_usual
from ui.saving import state
from ui.set_up import progress as set_up
from ui.shop import events
from ui.this_week import own_order, sending
from ui.widgets import text

_MOST_TERMS = 3
_PAGES: dict[Chore, tuple[str, str]] = {
    "close the week": ("Close the week", "pages/week_log.py"),
    "settle": ("Settle it on Week log", "pages/week_log.py"),
}
_QUESTIONS = {
    "explain a rise": "Takings have risen. A season, or has trade changed?",
    "explain a stop": "Sales of a line have stopped. Were you out of stock?",
}


def show(week: ThisWeek) -> None:
    if week.warning and week.warns_first:
        notice(week.warning)
    with st.container(border=True, key="answer"):
        st.header(text.literal(week.headline), anchor=False)
        with st.container(horizontal=True, wrap=False, gap="small"):
            for figure in week.figures:
                with st.container(gap=None):
                    st.metric(figure.name, text.literal(figure.value))
                    text.note(figure.meaning)
        if week.effect:
            text.say(week.effect)
        elif week.answer.advice.rule and week.to_place:
            text.say(against_usual(week))
        _next_steps(week)
    if week.warning and not week.warns_first:
        notice(week.warning)
    for chore in week.chores:
        if chore.chore not in _QUESTIONS:  # its link says enough
            text.say(chore.text)
        offer(chore)
    for said in terms_in_view(week):
        text.note(said)


def terms_in_view(week: ThisWeek) -> list[str]:
    """Whose round it is, and the first few fees and deposits. The rest are among the folded notes."""
    rounds = whose_round(as_assortment(week.answer.problem), week.shop.start)
    return list(filter(None, [rounds, *terms_of_orders(week.shop, week.to_place)[:_MOST_TERMS]]))


def notice(said: Notice) -> None:
    text.notices([said])
    offer(said)


def offer(said: Notice) -> None:
    """One click goes where a chore is done, or takes the target that a notice suggests."""
    if said.chore == "set up":
        set_up.button("Finish setting up")
    elif said.chore == "count stock":
        set_up.button("Count the stock", only="keeps")
    elif said.chore in _QUESTIONS:
        st.page_link(
            "pages/sales_and_forecast.py", label=_QUESTIONS[said.chore], icon=":material/arrow_forward:"
        )
    elif said.chore == "mend an event":
        if st.button("Go to Events", key=f"chore/{said.text}"):
            events.go()
    elif said.chore:
        label, page = _PAGES[said.chore]
        if st.button(label, key=f"chore/{said.chore}"):
            st.switch_page(page)
    target = said.better_target
    if target is not None:
        label = "Switch to auto" if target == "auto" else f"Aim for {as_percent(target)} instead"
        field = "served" if said.measure == "share_served" else "service"
        st.button(label, on_click=state.set_target, args=((field,), target))


def _next_steps(week: ThisWeek) -> None:
    with st.container(horizontal=True):
        sending.to_place(week)
        own = own_order.typed()
        if own:
            st.button("Back to the advice", on_click=own_order.forget, args=(own,))
        is_due = any(notice.chore == "close the week" for notice in week.notices)  # that has its own button
        if week.placed and not (week.to_place or is_due) and st.button("Close the week"):
            st.switch_page("pages/week_log.py")
