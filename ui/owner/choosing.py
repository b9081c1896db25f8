"""The Trade-off page: the curve, and making one of its points the advice."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core import report
from core.advice import curve_for, sampled_frontier
from core.model import as_money, as_percent
from core.report import Source, TradeOff
from core.shop import Path, Shop, changed, problem_of
from ui.charts import curves, figure
from ui.owner import answer_card
from ui.saving import state
from ui.widgets import boxes, text
from ui.widgets.work import working

_OVERLAY_LABELS = ("Compare with cash of", "And with cash of", "And with cash of")


def other_amounts_of_cash(shop: Shop) -> list[float]:
    with st.expander("With more or less cash"):
        typed = [
            boxes.ask(f"{label} ({shop.currency})", f"overlay/{place}", boxes.MONEY)
            for place, label in enumerate(_OVERLAY_LABELS)
        ]
    return [amount for amount in typed if isinstance(amount, float) and amount != shop.cash]


def show(shop: Shop, trade_off: TradeOff, other_cash: Sequence[float]) -> None:
    answer = trade_off.answer
    others = {}
    shops = [shop]
    for cash in dict.fromkeys(other_cash):
        name = f"Cash {as_money(cash, shop.currency)}"
        shops.append(shop.replace(cash=cash, name=name))
        with working(text.literal(f"Tracing the curve: {name}")) as progress:
            others[name] = curve_for(problem_of(shops[-1]), answer.settings, progress=progress)

    figures = " · ".join(f"{each.name}: {each.value}" for each in answer.figures)
    with st.container(key="advised"):
        st.markdown(f"**{text.literal(answer.headline)}** {text.literal(figures)}")
    charts = {"survival": curves.survival(trade_off, others), "profit": curves.profit(trade_off, others)}
    source = Source(shops, answer.settings, "frontier")
    for column, (name, drawn) in zip(st.columns([3, 2], gap="medium"), charts.items(), strict=True):
        # A new target makes a new chart, so that a dot that was picked before can be picked again.
        key = f"trade-off-{name}/{shop.service}/{shop.max_sacrifice}"
        with column:
            figure.show(
                drawn, f"trade-off-{name}", figure.Picking(key, partial(_follow, trade_off, key)), source
            )
    if answer.warning:
        answer_card.notice(answer.warning)


def workings(shop: Shop, trade_off: TradeOff) -> None:
    answer = trade_off.answer
    with st.expander("How this was worked out", key="trade-off/workings", on_change="rerun") as fold:
        if not fold.open:
            return
        text.bullets([answer.assumed, curves.how_obtained(trade_off.curve), *answer.workings])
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
        lasting = report.odds(point.survival, trade_off.answer.advice.trade)
        done = (
            f"That dot was under your safety limit, with a {lasting} chance that the cash lasts. The most "
            f"survival to give up is now {as_percent(aim.max_sacrifice)}. Undo, in the side menu, puts it back."
        )
    changes: dict[Path, object] = {("service",): aim.service, ("max_sacrifice",): aim.max_sacrifice}
    state.apply(lambda shop: changed(shop, changes), done)
