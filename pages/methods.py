"""How do the paper's methods, bounds and tables compare?"""

import streamlit as st

from core.advice import words
from core.paper.cases import CASES
from core.paper.workbench import METHODS, MODELS
from ui import entry, forms, state, text, workbench
from ui.charts import analysis, figure
from ui.fields import KEPT
from ui.work import on_request

entry.enter("Methods")
st.caption(
    "Every method of Chen and Archibald (2024), beside the exact optimum. "
    "The command `tideover paper` recomputes the paper's own tables and figures."
)
chosen = st.selectbox("Problem", ["Your shop", *CASES], key="methods/problem", **KEPT)
if chosen not in CASES and not state.sound():
    st.stop()
problem = CASES.get(chosen) or forms.alone(forms.pick_product("methods"))
text.note(
    f"{words.counted(problem.weeks, 'periods')}, with a required service of {words.asked(problem.service)}."
)
methods = st.pills(
    "Methods",
    list(METHODS),
    default=list(METHODS),
    selection_mode="multi",
    key="methods/chosen",
    wrap=True,
    **KEPT,
)
bench = workbench.settings(problem)

results, samples = st.tabs(["Results and bounds", "Sample sizes"])
with results:
    if findings := on_request(
        "Run the methods", (bench, methods), lambda progress: bench.run(methods, progress)
    ):
        workbench.table(findings)
        if drawn := analysis.methods(findings, problem.service):
            figure.show(drawn, "methods")
with samples:
    sizes = st.pills(
        "Draws for each period",
        [3, 5, 7, 9, 11],
        default=[3, 5, 7],
        selection_mode="multi",
        key="methods/sizes",
        **KEPT,
    )
    if spread := on_request(
        "Draw the box plots", (bench, sizes), lambda progress: bench.spread(list(MODELS), sizes, progress)
    ):
        rows, missing = spread
        if missing:
            st.warning(text.literal(missing))
        if rows:
            figure.show(analysis.boxes(rows), "sample-sizes")
