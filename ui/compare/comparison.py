"""Scenarios side by side."""

from collections.abc import Mapping
from datetime import date
from typing import get_args

import streamlit as st

from core.advice import Ranked, Settings, compare, curve_for
from core.basics import as_day, as_percent
from core.planning import problem_of, side_by_side
from core.report.analysis import caveats_of, comparison_numbers, comparison_table, how_compared
from core.report.wording import Source
from core.shop import Figures
from ui.charts import analysis, curves, figure
from ui.widgets import text
from ui.widgets.work import working

_LONG_TABLE_ROWS = 30
_LONG_TABLE_HEIGHT = 600
_SCENARIO_WIDTH = 180
"""In pixels: enough for a chance and its interval."""
_MOST_INPUTS_SHOWN = 300
_SHARES = (
    "served",
    "service",
    "max_sacrifice",
    "footfall",
    "drift",
    "other_margin",
    "tax_rate",
    "late_share",
    "overdraft_interest",
)

Lines = list[tuple[str, list[str]]]


def show(shops: Mapping[str, Figures], seed: int) -> None:
    """The first is the one that the others are held against."""
    if len(shops) == 1:
        return
    currency = next(iter(shops.values())).currency
    settings = {name: Settings(max_sacrifice=shop.max_sacrifice, seed=seed) for name, shop in shops.items()}
    with working("Planning each scenario") as progress:
        compared = compare(
            {name: problem_of(shop) for name, shop in shops.items()}, settings, progress=progress
        )
    source = Source(list(shops.values()), compared.scenarios[0].settings, "compare")

    for column, measure in zip(st.columns(2, gap="medium"), get_args(Ranked), strict=True):
        with column:
            figure.show(analysis.scenarios(compared, measure, currency), f"scenario-{measure}", source=source)
    _table(list(shops), comparison_table(compared, currency))
    for line in (how_compared(compared), *caveats_of(compared)):
        text.note(line)
    figure.download("Download the table", comparison_numbers(compared), "scenarios", source)

    with st.expander("Their inputs", key="compare/inputs", on_change="rerun") as fold:
        if fold.open:
            _inputs(shops)
    with st.expander("Their trade-off curves", key="compare/curves", on_change="rerun") as fold:
        if fold.open:
            lines = {}
            for each in compared.scenarios:
                with working(text.as_label(f"Tracing the curve: {each.name}")) as progress:
                    lines[each.name] = curve_for(each.problem, each.settings, progress=progress)
            figure.show(curves.overlaid(lines), "scenario-curves", source=source._replace(command="frontier"))


def _table(names: list[str], lines: Lines) -> None:
    rows = [{"": label, **dict(zip(names, cells, strict=True))} for label, cells in lines]
    st.dataframe(
        rows,
        hide_index=True,
        height="content" if len(rows) < _LONG_TABLE_ROWS else _LONG_TABLE_HEIGHT,
        column_config={name: st.column_config.TextColumn(width=_SCENARIO_WIDTH) for name in names},
    )


def _inputs(shops: Mapping[str, Figures]) -> None:
    """The inputs that differ, and then those of the shop as a whole that are set."""
    differing, alike = [], []
    for field, values, differ in side_by_side(list(shops.values())):
        product, colon, name = field.rpartition(": ")
        if differ or (not product and any(values)):
            label = f"{product}{colon}{text.label(name)}"
            cells = [_shown(name, value) for value in values]
            if differ:
                differing.append((f"≠ {label}", cells))
            else:
                alike.append((label, cells))
    _table(list(shops), differing[:_MOST_INPUTS_SHOWN] + alike)
    note = "≠ marks an input that differs."
    if len(differing) > _MOST_INPUTS_SHOWN:
        note += f" These are the first {_MOST_INPUTS_SHOWN} of {len(differing):,}. A download has them all."
    text.note(note)


def _shown(field: str, value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(_shown(field, part) for part in value)
    if isinstance(value, date):
        return as_day(value)
    if not isinstance(value, int | float):
        return str(value or "")
    return as_percent(value) if field in _SHARES else f"{value:,.10g}"
