"""How the answer moves with its inputs: one of them over a range, or each by a tenth."""

from typing import get_args

import streamlit as st

from core.advice import LEVERS, Ranked, Settings, steps_between, sweep, tornado, usual_range
from core.planning import problem_of
from core.report.analysis import LEVER_NAMES, MONEY_LEVERS, TARGET_LEVERS, left_out, target_missed
from core.report.wording import Source
from core.shop import Figures
from ui.charts import analysis, figure
from ui.widgets import boxes, text
from ui.widgets.work import on_request

_NOTATIONS = dict.fromkeys(MONEY_LEVERS, boxes.MONEY) | dict.fromkeys(TARGET_LEVERS, boxes.PERCENT)


def sweep_one_input(shop: Figures, seed: int) -> None:
    problem = problem_of(shop)
    settings = Settings(max_sacrifice=shop.max_sacrifice, seed=seed)
    pick, start, end = st.columns(3)
    lever = pick.selectbox(
        "Input", LEVERS, format_func=LEVER_NAMES.__getitem__, key="compare/lever", persist_state="session"
    )
    notation = _NOTATIONS.get(lever, boxes.COUNT)
    usual = usual_range(problem, lever)
    with start:
        low = boxes.ask("From", f"compare/low/{lever}/{usual}", notation, usual[0])
    with end:
        high = boxes.ask("To", f"compare/high/{lever}/{usual}", notation, usual[1])
    st.caption("A figure that differs between weeks or products is swept by its average.")
    values = steps_between(lever, boxes.required("From", low), boxes.required("To", high))
    asked = (problem, lever, values, settings)
    trials = on_request("Run the sweep", asked, lambda progress: sweep(*asked, progress=progress))
    if not trials:
        return
    text.bullets(left_out(trials, shop.currency) + target_missed(trials, shop.currency))
    listed = ",".join(f"{value:.15g}" for value in values)
    source = Source([shop], settings, f"sweep --vary {lever}={listed}")
    charts = list(analysis.swept(trials, shop.currency).items())
    for pair in (charts[:2], charts[2:]):
        for column, (measure, drawn) in zip(st.columns(2, gap="medium"), pair, strict=False):
            with column:
                figure.show(drawn, f"sweep-{measure}", source=source)


def what_matters_most(shop: Figures, seed: int) -> None:
    asked = (problem_of(shop), Settings(max_sacrifice=shop.max_sacrifice, seed=seed))
    found = on_request("Move each input by 10%", asked, lambda progress: tornado(*asked, progress=progress))
    if not found:
        return
    for column, measure in zip(st.columns(2, gap="medium"), get_args(Ranked), strict=True):
        source = Source([shop], asked[1], f"tornado --measure {measure}")
        with column:
            figure.show(analysis.tornado(found, measure, shop.currency), f"tornado-{measure}", source=source)
    text.bullets(left_out([trial for pair in found.pairs for trial in pair], shop.currency))
