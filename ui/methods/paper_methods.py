"""The paper's methods on one product: their results, their models on each solver, and their samples."""

import streamlit as st

from core import Problem
from core.basics import as_percent, counted
from core.limits import MAX_SAMPLES
from core.paper import BASELINE, METHODS, Bench, every_form, sizes_for, spread
from core.report.analysis import attempt_numbers, attempt_row, finding_row
from core.report.answer import ASSUMED
from ui.charts import figure, methods
from ui.methods import method_results, method_settings
from ui.widgets import text
from ui.widgets.work import on_request


def show(problem: Problem) -> None:
    text.note(
        f"{counted(problem.weeks, 'periods')}, with a required service of {as_percent(problem.service)}. "
        f"{ASSUMED['steady']}"
    )
    bench = method_settings.settings(problem)
    results, models, samples = st.tabs(["Results", "Solvers", "Sample sizes"])
    with results:
        _results(bench)
    with models:
        _models(bench)
    with samples:
        _samples(bench)


def _results(bench: Bench) -> None:
    others = [method for method in METHODS if method != BASELINE]
    picked = st.pills(
        f"Beside {BASELINE}",
        others,
        default=others,
        selection_mode="multi",
        key="methods/chosen",
        wrap=True,
        persist_state="session",
    )
    chosen = [method for method in METHODS if method == BASELINE or method in picked]
    findings = on_request("Run the methods", (bench, chosen), lambda progress: bench.run(chosen, progress))
    if findings:
        rows = [finding_row(found) for found in findings]
        method_results.show(findings, rows, bench.options.paths, bench.problem.service, _inputs(bench))
        method_results.effort(findings)


def _models(bench: Bench) -> None:
    text.note("One sample of the whole horizon, solved in every form and on both of OR-Tools' solvers.")
    sizes = sizes_for(bench.problem)
    size = method_settings.whole(
        f"{sizes.counts}, for this table", 1, MAX_SAMPLES, sizes.for_every_form
    ).checked()
    attempts = on_request(
        "Solve every form", (bench, size), lambda progress: every_form(bench, size, progress)
    )
    if not attempts:
        return
    st.dataframe([attempt_row(attempt) for attempt in attempts], hide_index=True)
    text.note(
        f"On {counted(attempts[0].paths, 'paths')}. The sweep counts what every first order does. The compact form "
        "hands OR-Tools the few orders that the sweep leaves unbeaten, so it is tiny. In the published form the "
        "solver does all the work. The time includes building the model."
    )
    for fault in dict.fromkeys(attempt.fault for attempt in attempts if attempt.fault):
        st.warning(text.literal(f"Some forms gave no result: {fault}."))
    numbers = [{**_inputs(bench), "size": size, **attempt_numbers(attempt)} for attempt in attempts]
    figure.download("Download the solves", numbers, "methods-solvers")


def _samples(bench: Bench) -> None:
    sizes = sizes_for(bench.problem)
    chosen = st.pills(
        sizes.counts,
        sizes.offered,
        default=sizes.usual,
        selection_mode="multi",
        key=f"methods/sizes/{sizes.offered}",
        persist_state="session",
    )
    found = on_request(
        "Draw the box plots", (bench, chosen), lambda progress: spread(bench, chosen, progress)
    )
    if not found:
        return
    if found.missing:
        st.warning(text.literal(found.missing))
    drawn = methods.boxes(found, sizes.counts)
    if drawn:
        figure.show(drawn, "sample-sizes")
    elif not chosen:
        st.info("Choose at least one size.")


def _inputs(bench: Bench) -> dict[str, object]:
    """All that is needed to run the same bench again."""
    return {
        "seed": bench.options.seed,
        "replications": bench.replications,
        "confidence": bench.confidence,
        "samples": bench.samples,
        "options": bench.options.model_dump_json(),
        "problem": bench.problem.model_dump_json(exclude_defaults=True),
    }
