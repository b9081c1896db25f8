"""The owner's changes to this week's order. They are saved with the shop until the order is placed."""

from collections.abc import Collection, Mapping
from datetime import date
from typing import NamedTuple, cast

import streamlit as st

from core.planning import asked_by
from core.report.answer import answer_to
from core.report.week import CalendarReport, ThisWeek, calendar_for, is_an_order, this_week
from core.shop import Shop
from ui.saving import state
from ui.widgets.work import working

_LAST = "own order/last"
_IN_THE_TABLE = "own order/in the table"


class _Last(NamedTuple):
    """A search or an open fold reruns the page, and a large shop takes seconds even to look up."""

    today: date
    own: dict[str, object]
    week: ThisWeek
    calendar: CalendarReport | None


def typed() -> dict[str, object]:
    """Units by product. What cannot be ordered is not saved, and waits in the session to be mended."""
    shop = state.shop()
    names = {product.name for product in shop.products}
    unusable = cast(dict[str, object], st.session_state.get(_key(), {}))
    return {name: units for name, units in {**shop.own_order, **unusable}.items() if name in names}


def change(units: Mapping[str, object]) -> None:
    """None gives a product back to the advice."""
    own = {name: figure for name, figure in (typed() | dict(units)).items() if figure is not None}
    usable = {name: int(figure) for name, figure in own.items() if is_an_order(figure)}
    if usable != state.shop().own_order:
        state.set_value(("own_order",), usable)
    st.session_state[_key()] = {name: figure for name, figure in own.items() if name not in usable}


def change_in_the_table(units: Mapping[str, object]) -> None:
    """The table knows of these already, so it keeps its edition, and the owner their place in it."""
    number = edition()
    change(units)
    st.session_state[_IN_THE_TABLE] = number, typed()


def forget(names: Collection[str]) -> None:
    change(dict.fromkeys(names))


def edition() -> int:
    """A table holds its edits, so it needs a new key when they change elsewhere: by Undo, or in another tab."""
    own = typed()
    number, known = st.session_state.get(_IN_THE_TABLE, (0, own))
    number += known != own
    st.session_state[_IN_THE_TABLE] = number, own
    return int(number)


def is_answered(shop: Shop) -> bool:
    """Whether the answer on the page is this shop's."""
    return _last_for(shop) is not None


def worked_out(shop: Shop) -> tuple[ThisWeek, CalendarReport | None]:
    own, today, last = typed(), date.today(), _last_for(shop)
    if last is None:
        st.session_state.pop(_LAST, None)  # or two large shops' answers would be held at once
    if last is None or last.own != own or last.week.shop is not shop:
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
    if last is None or last.today != date.today() or not _asks_the_same(last.week.shop, shop):
        return None
    answer = last.week.answer
    return last if state.settings(answer.problem) == answer.settings else None


def _asks_the_same(old: Shop, new: Shop) -> bool:
    """The owner's changes are no part of the question, so they never make the planner solve again."""
    return old is new or dict(old, own_order=None) == dict(new, own_order=None)


def _key() -> str:
    shop = state.shop()
    return f"own order/{shop.start}/{shop.example}/{st.session_state.get('replaced', 0)}"
