"""The Trade-off page: the curve, and making one of its points the advice."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import streamlit as st

from core import Outcome
from core.advice import sampled_frontier
from core.editing import with_pick, without_pick
from core.report.analysis import (
    NEVER_OUT,
    SERVICE_MEASURES,
    ServiceMeasure,
    TradeOff,
    loosened_limit,
    way_back,
)
from core.report.wording import Source
from core.shop import Shop
from ui.charts import curves, figure
from ui.charts.trade_off import curve, download_rows
from ui.saving import state
from ui.shop import forms
from ui.this_week import answer_card
from ui.widgets import boxes, text

_CASH_LEVELS: dict[str, tuple[float, ...]] = {"Off": (), "±20%": (0.8, 1.2), "±50%": (0.5, 1.5)}


class View(NamedTuple):
    measure: ServiceMeasure
    cash_levels: Sequence[float]


def view() -> View:
    """Other amounts of cash start switched off, since each is a whole curve to wait for."""
    measures = {measure.label: measure for measure in SERVICE_MEASURES}
    with st.container(horizontal=True, gap="medium"):
        measure = measures[_one_of("Along the bottom", list(measures), "trade-off/measure")]
        with st.container(width=260):
            if measure == NEVER_OUT:
                forms.never_out_target()
            else:
                forms.served_target()
        cash = _one_of("Less and more cash", list(_CASH_LEVELS), "trade-off/cash")
    return View(measure, _CASH_LEVELS[cash])


def _one_of(label: str, options: list[str], key: str) -> str:
    return st.segmented_control(
        label, options, default=options[0], required=True, key=key, persist_state="session"
    )


def chart(trade_off: TradeOff) -> None:
    # New choices make new widgets, so that none holds a place in an older list, and a dot can be picked again.
    key = f"trade-off/{hash((trade_off.advised, trade_off.measure, *trade_off.choices))}"
    figure.draw(
        curve(trade_off), figure.Picking(f"{key}/chart", partial(_clicked, trade_off, f"{key}/chart"))
    )


def picker(shop: Shop, trade_off: TradeOff) -> None:
    _list_of_choices(trade_off)
    if shop.before_pick:
        st.button(way_back(shop.before_pick), on_click=state.apply, args=(without_pick,))


def advised(shop: Shop, trade_off: TradeOff) -> None:
    answer = trade_off.answer
    figures = " · ".join(f"{each.name}: {each.value}" for each in answer.figures)
    with st.container(key="advised"):
        st.markdown(f"**{text.literal(answer.headline)}** {text.literal(figures)}")
    if loosened_limit(shop):
        st.warning(loosened_limit(shop))
    elif answer.warning:
        answer_card.notice(answer.warning)


def _list_of_choices(trade_off: TradeOff) -> None:
    """It keeps one key, and so the keyboard's focus, from pick to pick."""
    choices = {trade_off.in_brief(choice): choice for choice in trade_off.choices}
    key, in_force = "trade-off/choice", trade_off.in_brief(trade_off.advised)
    boxes.set_widget(key, in_force if in_force in choices else None)
    st.selectbox(
        "Choose here, or on the chart",
        list(choices),
        list(choices).index(in_force) if in_force in choices else None,
        key=key,
        on_change=lambda: _follow(trade_off, choices.get(st.session_state[key])),
        filter_mode=None,  # or a phone would open its keyboard
        width=380,
    )


def table(shop: Shop, trade_off: TradeOff) -> None:
    rows = [{column: text.literal(cell) for column, cell in row.items()} for row in trade_off.table]
    # Its cells wrap on a phone, where a grid's last columns would be cut off.
    st.table(rows, hide_index=True, alt="What can be chosen, from the barest shelves to the fullest.")
    command = "frontier"
    if trade_off.family:
        command += f" --cash-levels {','.join(f'{each.level:g}' for each in trade_off.family)}"
    source = Source([shop], trade_off.answer.settings, command)
    figure.download("Download the data", download_rows(trade_off), "trade-off", source)


def workings(shop: Shop, trade_off: TradeOff) -> None:
    answer = trade_off.answer
    with st.expander("How this was worked out", key="trade-off/workings", on_change="rerun") as fold:
        if not fold.open:
            return
        text.bullets(
            [answer.assumed, curves.how_obtained(trade_off.curve), *trade_off.workings, *answer.workings]
        )
        sampled = sampled_frontier(answer.problem)
        if sampled:
            figure.show(
                curves.against_sample(trade_off.curve, sampled),
                "in-sample-curve",
                source=Source([shop], answer.settings),
            )


def _clicked(trade_off: TradeOff, key: str) -> None:
    picked = st.session_state[key]["selection"].get("pick")
    if picked:
        _follow(trade_off, trade_off.choices[picked[0]["place"]])


def _follow(trade_off: TradeOff, choice: Outcome | None) -> None:
    if choice and choice != trade_off.advised:
        state.apply(partial(with_pick, picked=trade_off.aim_at(choice)))
