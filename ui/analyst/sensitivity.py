"""How the answer moves with its inputs: one of them over a range, or each by a tenth."""

import streamlit as st

from core.advice import LEVERS, Settings, advise, sweep, tornado, usual_range
from core.shop import Figures, problem_of
from ui.charts import analysis, figure
from ui.widgets import boxes, text
from ui.widgets.work import on_request

_MONEY_LEVERS = ("cash", "overhead", "price", "cost", "salvage", "overdraft")
_NOTATIONS = dict.fromkeys(_MONEY_LEVERS, boxes.MONEY) | {"service": boxes.PERCENT}


def sweep_one_input(shop: Figures) -> None:
    problem = problem_of(shop)
    settings = Settings(max_sacrifice=shop.max_sacrifice)
    pick, start, end = st.columns(3)
    lever = pick.selectbox(
        "Input",
        LEVERS,
        format_func=analysis.LEVER_NAMES.__getitem__,
        key="compare/lever",
        persist_state="session",
    )
    notation = _NOTATIONS.get(lever, boxes.COUNT)
    usual = usual_range(problem, lever)
    with start:
        low = boxes.ask("From", f"compare/low/{lever}/{usual}", notation, usual[0])
    with end:
        high = boxes.ask("To", f"compare/high/{lever}/{usual}", notation, usual[1])
    st.caption("A figure that differs between weeks or products is swept by its average.")
    asked = (problem, settings, lever, boxes.required("From", low), boxes.required("To", high))
    trials = on_request("Run the sweep", asked, lambda progress: sweep(*asked, progress))
    if not trials:
        return
    text.bullets(f"Left out at {trial.value:g}. {trial.refusal}" for trial in trials if trial.refusal)
    for place, drawn in enumerate(analysis.swept(trials)):
        figure.show(drawn, f"sweep-{place}")


def what_matters_most(shop: Figures) -> None:
    problem = problem_of(shop)
    settings = Settings(max_sacrifice=shop.max_sacrifice)
    pairs = on_request(
        "Move each input by 10%", (problem, settings), lambda progress: tornado(problem, settings, progress)
    )
    if pairs:
        figure.show(analysis.tornado(pairs, advise(problem, settings)), "tornado")
        text.bullets(f"Left out. {trial.refusal}" for pair in pairs for trial in pair if trial.refusal)
