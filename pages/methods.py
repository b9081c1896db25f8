"""How do the paper's methods, bounds and tables compare?"""

import streamlit as st

from core.model import as_percent, counted
from core.paper import CASES, METHODS, MODELS
from core.shop import problem_of
from ui import page_frame
from ui.analyst import method_settings, trade
from ui.charts import analysis, figure
from ui.owner import forms
from ui.saving import state
from ui.widgets import text
from ui.widgets.work import on_request

page_frame.enter("Methods")
st.caption(
    "Every method of Chen and Archibald (2024), beside the exact optimum. "
    "The command `tideover paper` recomputes the paper's own tables and figures."
)
kind = trade.switch("methods", "steady")
chosen = st.selectbox("Problem", ["Your shop", *CASES], key="methods/problem", persist_state="session")
if chosen not in CASES and not state.sound():
    st.stop()
if kind == "real":
    method_settings.in_real_trade(CASES.get(chosen) or problem_of(state.shop().replace(trade="real")))
    st.stop()
problem = CASES.get(chosen) or forms.alone(forms.pick_product("methods"))
text.note(f"{counted(problem.weeks, 'periods')}, with a required service of {as_percent(problem.service)}.")
methods = st.pills(
    "Methods",
    list(METHODS),
    default=list(METHODS),
    selection_mode="multi",
    key="methods/chosen",
    wrap=True,
    persist_state="session",
)
bench = method_settings.settings(problem)

results, samples = st.tabs(["Results and bounds", "Sample sizes"])
with results:
    findings = on_request("Run the methods", (bench, methods), lambda progress: bench.run(methods, progress))
    if findings:
        method_settings.table(findings)
        drawn = analysis.methods(findings, problem.service)
        if drawn:
            figure.show(drawn, "methods")
with samples:
    sizes = st.pills(
        "Draws for each period",
        [3, 5, 7, 9, 11],
        default=[3, 5, 7],
        selection_mode="multi",
        key="methods/sizes",
        persist_state="session",
    )
    spread = on_request(
        "Draw the box plots", (bench, sizes), lambda progress: bench.spread(list(MODELS), sizes, progress)
    )
    if spread:
        rows, missing = spread
        if missing:
            st.warning(text.literal(missing))
        if rows:
            figure.show(analysis.boxes(rows), "sample-sizes")
