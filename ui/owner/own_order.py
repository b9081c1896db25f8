"""The owner's changes to this week's order. They live in the session until the order is placed."""

from collections.abc import Collection, Mapping
from datetime import date
from typing import NamedTuple, cast

import streamlit as st

from core.report import CalendarReport, ThisWeek, answer_to, calendar_for, this_week
from core.shop import Shop, asked_by
from ui.saving import state
from ui.widgets.work import working

_LAST = "own order/last"


class _Last(NamedTuple):
    """A search or an open fold reruns the page, and a large shop takes seconds even to look up."""

    today: date
    own: dict[str, object]
    week: ThisWeek
    calendar: CalendarReport | None


def typed() -> dict[str, object]:
    """Units by product."""
    names = {product.name for product in state.shop().products}
    own = cast(dict[str, object], st.session_state.get(_key(), {}))
    return {name: units for name, units in own.items() if name in names}


def change(units: Mapping[str, object]) -> None:
    """None gives a product back to the advice."""
    own = typed() | dict(units)
    st.session_state[_key()] = {name: figure for name, figure in own.items() if figure is not None}


def forget(names: Collection[str]) -> None:
    change(dict.fromkeys(names))
    st.session_state["own order/edition"] = edition() + 1


def edition() -> int:
    """A table that is drawn under an older one still holds changes that have been forgotten."""
    return int(st.session_state.get("own order/edition", 0))


def is_answered(shop: Shop) -> bool:
    """Whether the answer on the page is this shop's."""
    return _last_for(shop) is not None


def worked_out(shop: Shop) -> tuple[ThisWeek, CalendarReport | None]:
    own, today, last = typed(), date.today(), _last_for(shop)
    if last is None:
        st.session_state.pop(_LAST, None)  # or two large shops' answers would be held at once
    if last is None or last.own != own:
        with working("Working out your order") as progress:
            if last:
                answer = last.week.answer
            else:
                asked = asked_by(shop)
                answer = answer_to(asked, state.settings(asked.problem), today=today, progress=progress)
            week = this_week(shop, answer, own, progress)
            last = _Last(today, own, week, calendar_for(week, progress))
        st.session_state[_LAST] = last
    return last.week, last.calendar


def _last_for(shop: Shop) -> _Last | None:
    last: _Last | None = st.session_state.get(_LAST)
    if last is None or last.week.shop is not shop or last.today != date.today():
        return None
    answer = last.week.answer
    return last if state.settings(answer.problem) == answer.settings else None


def _key() -> str:
    shop = state.shop()
    return f"own order/{shop.start}/{shop.example}/{st.session_state.get('replaced', 0)}"
