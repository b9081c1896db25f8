"""Making scenarios, and seeing them side by side."""

from datetime import date

import streamlit as st

from core import Advice, frontier, report
from core.advice import Settings, advise
from core.model import Trade, as_day, as_money, as_percent, roughly
from core.shop import (
    Figures,
    as_shop,
    from_json,
    problem_of,
    side_by_side,
    to_json,
    with_scenario,
    with_uploaded,
    without_scenario,
)
from ui.charts import curves, figure
from ui.saving import state
from ui.widgets import fields, text
from ui.widgets.work import working

_NOW = "Your shop now"
_FIELDS_IN_A_ROW = 3
_LONG_TABLE_ROWS = 30
_LONG_TABLE_HEIGHT = 600


def all_named(trade: Trade) -> dict[str, Figures]:
    shop = state.shop()
    others = {scenario.name: scenario for scenario in shop.scenarios}
    named: dict[str, Figures] = {f"{_NOW} " if _NOW in others else _NOW: shop, **others}
    return {name: figures.replace(trade=trade) for name, figures in named.items()}


def manage() -> None:
    shop = state.shop()
    with st.container(horizontal=True):
        st.button(
            "New scenario", on_click=_add, args=(shop, "Scenario"), type="primary", icon=":material/add:"
        )
        with st.popover("Files"):
            st.file_uploader("Add scenarios from a file", "json", key="scenario-file", on_change=_upload)
            if shop.scenarios:
                st.download_button(
                    "Download all scenarios", lambda: to_json(shop, 1), "scenarios.json", on_click="ignore"
                )
    if not shop.scenarios:
        st.caption("A scenario starts as a copy of your shop. Change it freely: your shop stays as it is.")
        return
    if st.session_state.get("editing") not in range(len(shop.scenarios)):
        st.session_state["editing"] = len(shop.scenarios) - 1
    with st.container(border=True):
        names = [scenario.name for scenario in shop.scenarios]
        key = f"editing/{names}"  # a renamed option needs a new widget
        index = names.index(st.selectbox("Scenario to edit", names, st.session_state["editing"], key=key))
        st.session_state["editing"] = index
        _edit(index, shop.scenarios[index])


def _edit(index: int, scenario: Figures) -> None:
    own = ("scenarios", index)
    names = [product.name for product in scenario.products]
    picked = names.index(st.selectbox("Product", names)) if len(names) > 1 else 0
    item = (*own, "products", picked)
    inputs = [
        (fields.words, own, "name"),
        (fields.money, own, "cash"),
        (fields.money, own, "weekly_costs"),
        (fields.target, own, "service"),
        (fields.money, item, "price"),
        (fields.money, item, "cost"),
        (fields.count, item, "stock"),
        (fields.count, item, "demand"),
        (fields.count, item, "sd"),
        (fields.money, item, "salvage"),
        (fields.count, item, "pack"),
        (fields.count, item, "min_order"),
        (fields.money, own, "overdraft"),
        (fields.money, own, "cushion"),
        (fields.count, own, "weeks"),
    ]
    for first in range(0, len(inputs), _FIELDS_IN_A_ROW):
        row = inputs[first : first + _FIELDS_IN_A_ROW]
        for column, (widget, holder, name) in zip(st.columns(_FIELDS_IN_A_ROW), row, strict=True):
            with column:
                widget(*holder, name)
    with st.container(horizontal=True):
        st.button("Copy", on_click=_add, args=(scenario, scenario.name))
        st.download_button(
            "Download", lambda: to_json(as_shop(scenario), 1), "scenario.json", on_click="ignore"
        )
        st.button("Delete", on_click=state.apply, args=(lambda shop: without_scenario(shop, index),))


def _add(source: Figures, name: str) -> None:
    state.apply(lambda shop: with_scenario(shop, source, name))
    st.session_state.pop("editing", None)


def _upload() -> None:
    file = st.session_state["scenario-file"]
    if file:
        state.apply(lambda shop: with_uploaded(shop, from_json(file.getvalue())))


def compare(trade: Trade) -> None:
    shops = all_named(trade)
    if len(shops) == 1:
        return
    place = st.empty()
    answers = []
    for name, shop in shops.items():
        with working(text.literal(f"Solving {name}")) as progress:
            answers.append(
                advise(problem_of(shop), Settings(max_sacrifice=shop.max_sacrifice), progress=progress)
            )
    table = _answer_lines(answers) + _input_lines(list(shops.values()))
    rows = [{"": label, **dict(zip(shops, values, strict=True))} for label, values in table]
    with place.container():
        st.dataframe(
            rows, hide_index=True, height="content" if len(rows) < _LONG_TABLE_ROWS else _LONG_TABLE_HEIGHT
        )
        st.caption("≠ marks an input that differs. A range is a simulation's 95% interval.")
        figure.download("Download the table", rows, "scenarios")
    lines = {}
    for name, shop in shops.items():
        with working(text.literal(f"Tracing the curve: {name}")) as progress:
            lines[name] = frontier(problem_of(shop), progress=progress)
    figure.show(curves.overlaid(lines), "scenario-curves")


def _answer_lines(answers: list[Advice]) -> list[tuple[str, list[str]]]:
    return [
        ("Kind of trade", [advice.trade for advice in answers]),
        ("Order (units)", [f"{advice.order:,}" for advice in answers]),
        ("Spend", [as_money(advice.spend, state.shop().currency) for advice in answers]),
        ("Survival", [report.brief(advice, "survival") for advice in answers]),
        ("Service", [report.brief(advice, "service") for advice in answers]),
        ("Profit", [roughly(advice.profit or 0, state.shop().currency) for advice in answers]),
        ("Target met", ["yes" if advice.target_met else "no" for advice in answers]),
    ]


def _input_lines(shops: list[Figures]) -> list[tuple[str, list[str]]]:
    """The inputs that differ, and then those of the shop as a whole that are set."""
    differing, alike = [], []
    for field, values, differ in side_by_side(shops):
        product, colon, name = field.rpartition(": ")
        label = f"{product}{colon}{text.label(name)}"
        shown = [_shown(name, value) for value in values]
        if differ:
            differing.append((f"≠ {label}", shown))
        elif not product and any(values):
            alike.append((label, shown))
    return differing + alike


def _shown(field: str, value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(_shown(field, part) for part in value)
    if isinstance(value, date):
        return as_day(value)
    if not isinstance(value, int | float):
        return str(value or "")
    return as_percent(value) if field in ("service", "max_sacrifice") else f"{value:,.10g}"
