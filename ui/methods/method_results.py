"""Findings as two charts and a table, and an account of the work."""

from collections.abc import Mapping, Sequence

import streamlit as st

from core.paper import Finding
from core.report.analysis import effort_rows, finding_numbers
from ui.charts import figure, methods
from ui.widgets import text


def show(
    findings: Sequence[Finding],
    rows: Sequence[Mapping[str, str]],
    paths: int,
    target: float | None,
    inputs: Mapping[str, object],
) -> None:
    """`inputs` go into the download, beside each method's numbers."""
    drawn = {"survival": methods.survival(findings, paths), "service": methods.service(findings, target)}
    for column, (name, chart) in zip(st.columns(len(drawn), gap="medium"), drawn.items(), strict=True):
        if chart:
            with column:
                figure.show(chart, f"methods-{name}")

    st.dataframe(rows, hide_index=True)
    text.note(
        f"Every claim is for the whole horizon. Survival and service are on the same {paths:,} fresh paths, with 95% "
        "intervals. The order is this period's, in units."
    )
    text.bullets(f"{found.method}. {found.note}" for found in findings)
    numbers = [{**finding_numbers(found), "paths": paths, **inputs} for found in findings]
    figure.download("Download the table", numbers, "methods-table")


def effort(findings: Sequence[Finding]) -> None:
    work = effort_rows(findings)
    if work:
        st.markdown("**What did the work**")
        st.dataframe(work, hide_index=True)
        text.note(
            "The size is that of the largest model given to OR-Tools, and the gap is the most survival that a longer "
            "search might have found. A sweep counts what every order does, and needs no solver."
        )
