"""Which of these scenarios is better, and what matters most?"""

import streamlit as st

from core.advice import LEVERS, Settings, advise, sweep, tornado, usual_range
from core.shop import problem_of
from ui import page_frame
from ui.analyst import comparison
from ui.charts import analysis, figure
from ui.saving import state
from ui.widgets import text
from ui.widgets.fields import KEPT
from ui.widgets.work import on_request

page_frame.enter("Compare")
side_by_side, one_input, what_matters = st.tabs(
    ["Scenarios", "Sweep an input", "What matters most"], key="compare/tab", on_change="rerun"
)
if side_by_side.open:
    with side_by_side:
        comparison.manage()
        if state.sound():
            comparison.compare()
    st.stop()
if not state.sound():
    st.stop()

with one_input if one_input.open else what_matters:
    shops = comparison.all_named()
    shop = shops[st.selectbox("Starting from", list(shops), key="compare/from", **KEPT)]
    problem, settings = problem_of(shop), Settings(max_sacrifice=shop.max_sacrifice)
    if one_input.open:
        pick, start, end = st.columns(3)
        lever = pick.selectbox(
            "Input", LEVERS, format_func=analysis.LEVER_NAMES.__getitem__, key="compare/lever", **KEPT
        )
        usual = usual_range(problem, lever)
        low = start.number_input("From", value=float(usual[0]), key=f"compare/low/{lever}/{usual}", **KEPT)
        high = end.number_input("To", value=float(usual[1]), key=f"compare/high/{lever}/{usual}", **KEPT)
        st.caption("A figure that differs between weeks or products is swept by its average.")
        asked = (problem, settings, lever, low, high)
        trials = on_request("Run the sweep", asked, lambda progress: sweep(*asked, progress)) or []
        text.bullets(f"Left out at {trial.value:g}. {trial.refusal}" for trial in trials if trial.refusal)
        for place, drawn in enumerate(analysis.swept(trials) if trials else ()):
            figure.show(drawn, f"sweep-{place}")
    elif pairs := on_request(
        "Move each input by 10%", (problem, settings), lambda p: tornado(problem, settings, p)
    ):
        figure.show(analysis.tornado(pairs, advise(problem, settings)), "tornado")
        text.bullets(f"Left out. {trial.refusal}" for pair in pairs for trial in pair if trial.refusal)
