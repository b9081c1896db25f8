"""Which of these scenarios is better, and what matters most?"""

import streamlit as st

from core.advice import levers
from core.advice.recommend import advise
from core.advice.settings import Settings
from core.shop.question import problem_of
from ui import entry, scenarios, state, text
from ui.charts import analysis, figure
from ui.fields import KEPT
from ui.work import on_request

entry.enter("Compare")
side_by_side, one_input, what_matters = st.tabs(
    ["Scenarios", "Sweep an input", "What matters most"], key="compare/tab", on_change="rerun"
)
if side_by_side.open:
    with side_by_side:
        scenarios.manage()
        if state.sound():
            scenarios.compare()
    st.stop()
if not state.sound():
    st.stop()

with one_input if one_input.open else what_matters:
    shops = scenarios.all_named()
    shop = shops[st.selectbox("Starting from", list(shops), key="compare/from", **KEPT)]
    problem, settings = problem_of(shop), Settings(max_sacrifice=shop.max_sacrifice)
    if one_input.open:
        pick, start, end = st.columns(3)
        lever = pick.selectbox(
            "Input", levers.LEVERS, format_func=analysis.LEVER_NAMES.__getitem__, key="compare/lever", **KEPT
        )
        usual = levers.usual_range(problem, lever)
        low = start.number_input("From", value=float(usual[0]), key=f"compare/low/{lever}/{usual}", **KEPT)
        high = end.number_input("To", value=float(usual[1]), key=f"compare/high/{lever}/{usual}", **KEPT)
        st.caption("A figure that differs between weeks or products is swept by its average.")
        asked = (problem, settings, lever, low, high)
        trials = on_request("Run the sweep", asked, lambda progress: levers.sweep(*asked, progress)) or []
        text.bullets(f"Left out at {trial.value:g}. {trial.refusal}" for trial in trials if trial.refusal)
        for place, drawn in enumerate(analysis.swept(trials) if trials else ()):
            figure.show(drawn, f"sweep-{place}")
    elif pairs := on_request(
        "Move each input by 10%", (problem, settings), lambda p: levers.tornado(problem, settings, p)
    ):
        figure.show(analysis.tornado(pairs, advise(problem, settings)), "tornado")
        text.bullets(f"Left out. {trial.refusal}" for pair in pairs for trial in pair if trial.refusal)
