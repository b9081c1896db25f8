"""The Trade-off page: the curve, and making one of its points the advice."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import streamlit as st

from core.advice import sampled_frontier
from core.basics import as_percent
from core.editing import Path, changed
from core.report.analysis import SERVICE_MEASURES, ServiceMeasure, TradeOff
from core.report.wording import Source, odds
from core.shop import Shop
from ui.charts import curves, figure
from ui.charts.trade_off import profit, survival
from ui.saving import state
from ui.this_week import answer_card
from ui.widgets import text

_CASH_LEVELS: dict[str, tuple[float, ...]] = {"Off": (), "±20%": (0.8, 1.2), "±50%": (0.5, 1.5)}


class View(NamedTuple):
    measure: ServiceMeasure
    cash_levels: Sequence[float]


def view() -> View:
    """Other amounts of cash start switched off, since each is a whole curve to wait for."""
    measures = {measure.label: measure for measure in SERVICE_MEASURES}
    measure = _one_of("Along the bottom", list(measures), "trade-off/measure")
    cash = _one_of("Less and more cash", list(_CASH_LEVELS), "trade-off/cash")
    return View(measures[measure], _CASH_LEVELS[cash])


def _one_of(label: str, options: list[str], key: str) -> str:
    return st.segmented_control(
        label, options, default=options[0], required=True, key=key, persist_state="session"
    )


def show(shop: Shop, trade_off: TradeOff, measure: ServiceMeasure) -> None:
    answer = trade_off.answer
    charts = {"survival": survival(trade_off, measure), "profit": profit(trade_off, measure)}
    command = "frontier"
    if trade_off.family:
        command += f" --cash-levels {','.join(f'{each.level:g}' for each in trade_off.family)}"
    source = Source([shop], answer.settings, command)
    for column, (name, drawn) in zip(st.columns([3, 2], gap="medium"), charts.items(), strict=True):
        # A new target makes a new chart, so that a dot that was picked before can be picked again.
        key = f"trade-off-{name}/{shop.service}/{shop.max_sacrifice}"
        with column:
            figure.show(
                drawn, f"trade-off-{name}", figure.Picking(key, partial(_follow, trade_off, key)), source
            )
    figures = " · ".join(f"{each.name}: {each.value}" for each in answer.figures)
    with st.container(key="advised"):
        st.markdown(f"**{text.literal(answer.headline)}** {text.literal(figures)}")
    if answer.warning:
        answer_card.notice(answer.warning)


def table(trade_off: TradeOff) -> None:
    st.dataframe(
        trade_off.table, hide_index=True, alt="Each dot's figures, from the barest shelves to the fullest."
    )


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


def _follow(trade_off: TradeOff, key: str) -> None:
    picked = st.session_state[key]["selection"].get("pick")
    if not picked:
        return
    point = trade_off.points[picked[0]["place"]]
    aim = trade_off.aim_at(point)
    done = ""
    if aim.max_sacrifice != trade_off.answer.settings.max_sacrifice:
        lasting = odds(point.survival, trade_off.answer.advice.trade)
        done = (
            f"That dot was under your safety limit, with a {lasting} chance that the cash lasts. The most "
            f"survival to give up is now {as_percent(aim.max_sacrifice)}. Undo, in the side menu, puts it back."
        )
    changes: dict[Path, object] = {("service",): aim.service, ("max_sacrifice",): aim.max_sacrifice}
    state.apply(lambda shop: changed(shop, changes), done)
