"""What does better service cost me in survival?"""

import streamlit as st

from core import frontier, report
from core.advice import sampled_frontier, target_for
from core.model import as_money
from core.report import answer_to
from core.shop import asked_by, problem_of
from ui import page_frame
from ui.charts import curves, figure
from ui.owner import forms
from ui.saving import state
from ui.widgets import boxes, text
from ui.widgets.work import working

OVERLAY_LABELS = ("Compare with cash of", "And with cash of", "And with cash of")

page_frame.enter("Trade-off")
st.caption("A fuller shelf ties up cash. Each dot is a way of ordering: click one to make it your target.")
shop = state.shop()
chart = st.empty()
target, *others = st.columns(1 + len(OVERLAY_LABELS))
with target:
    forms.service_target()
amounts = [shop.cash]
for place, (column, label) in enumerate(zip(others, OVERLAY_LABELS, strict=True)):
    with column:
        typed = boxes.ask(
            f"{label} ({shop.currency})", f"overlay/{place}", boxes.MONEY, placeholder="Type an amount"
        )
    if isinstance(typed, float):
        amounts.append(typed)


def aim_at_picked() -> None:
    picked = st.session_state["trade-off"]["selection"].get("pick")
    if picked:
        state.set_value(("service",), target_for(picked[0]["service"]))


with chart.container():
    if not state.sound():
        st.stop()
    problem = problem_of(shop)
    lines = {}
    for cash in amounts:
        name = f"Cash {as_money(cash, shop.currency)}"
        with working(text.literal(f"Tracing the curve: {name}")) as progress:
            lines[name] = frontier(problem_of(shop.replace(cash=cash)), progress=progress)
    close_up = st.toggle("Show only the top five points of survival", key="close-up", persist_state="session")
    with working("Working out your order") as progress:
        answer = answer_to(asked_by(shop), state.settings(problem), progress=progress)
    drawn = curves.trade_off(lines, sampled_frontier(problem), answer.advice.target, close_up)
    figure.show(drawn, "trade-off", on_select=aim_at_picked)
    text.say(f"{answer.headline} It gives {report.both(answer.advice)}.")
    text.notices(answer.notices)
