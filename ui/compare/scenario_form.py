"""Making scenarios and changing them. They are saved with the shop."""

from collections.abc import Callable

import streamlit as st

from core.basics import as_day
from core.editing import Path, changed, with_forecast
from core.planning import (
    Shift,
    as_shop,
    forecast_of,
    running_costs,
    shifted,
    with_scenario,
    with_uploaded,
    without_scenario,
)
from core.shop import Figures, Shop, all_suppliers
from core.storage import from_json, to_json
from ui.saving import state
from ui.shop import bills_and_bank, supplier_forms
from ui.widgets import boxes, fields, tables, text

_FIELDS_IN_A_ROW = 3
_TRADES = {"real": "Real", "steady": "Steady"}
_SHIFTS = {
    "price": "Prices (% more)",
    "cost": "Costs to you (% more)",
    "demand": "Sales (% more)",
    "lead_time": "Weeks to arrive (more)",
}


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
        if shop.scenarios[index].start != shop.start:
            text.note(
                f"This scenario starts on {as_day(shop.scenarios[index].start)}, and your shop on "
                f"{as_day(shop.start)}. For one that starts from today's figures, make a new scenario."
            )


def _edit(index: int, scenario: Figures) -> None:
    views = {
        "Money": _money,
        "Bills": _bills,
        "One product": _one_product,
        "All products": _all_products,
        "Suppliers": _suppliers,
        "Trade": _trade,
    }
    tabs = st.tabs(list(views), key="compare/part", on_change="rerun")
    for tab, view in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                view(index, scenario)
    with st.container(horizontal=True):
        st.button("Copy", on_click=_add, args=(scenario, scenario.name))
        st.download_button(
            "Download", lambda: to_json(as_shop(scenario), 1), "scenario.json", on_click="ignore"
        )
        st.button("Delete", on_click=state.apply, args=(lambda shop: without_scenario(shop, index),))


def _money(index: int, scenario: Figures) -> None:
    _grid(
        ("scenarios", index),
        name=fields.words,
        cash=fields.money,
        weekly_costs=fields.money,
        served=fields.target,
        overdraft=fields.money,
        cushion=fields.money,
    )
    bills_and_bank.late_money(("scenarios", index))


def _bills(index: int, scenario: Figures) -> None:
    bills_and_bank.table(f"scenario/{scenario.name}/bills", scenario, ("scenarios", index))


def _one_product(index: int, scenario: Figures) -> None:
    names = [product.name for product in scenario.products]
    place = names.index(st.selectbox("Product", names)) if len(names) > 1 else 0
    own = ("scenarios", index, "products", place)
    product = scenario.products[place]
    # Where weeks have forecasts of their own, a usual week's figure would change only the others.
    usual_week = {} if product.overrides else {"demand": fields.count, "sd": fields.count}
    _grid(
        own,
        price=fields.money,
        cost=fields.money,
        stock=fields.count,
        **usual_week,
        lead_time=fields.count,
        keeps_weeks=fields.count,
        pack=fields.count,
        min_order=fields.count,
        salvage=fields.money,
        supplier=fields.words,
    )
    with st.expander("Price breaks"):
        supplier_forms.breaks_of(f"scenario/{scenario.name}/breaks", scenario, place, ("scenarios", index))
    with st.expander("Week by week", expanded=bool(product.overrides)):
        weeks = zip(scenario.dates, forecast_of(scenario).demand[place], running_costs(scenario), strict=True)
        tables.of_shop(
            f"scenario/{scenario.name}/forecast/{place}",
            [
                {"week": as_day(day), "mean": week.mean, "sd": week.sd, "costs": paid}
                for day, week, paid in weeks
            ],
            {
                "week": tables.words("Week of"),
                "mean": tables.count("Sales"),
                "sd": tables.count("Give or take"),
                "costs": tables.money("Running costs"),
            },
            lambda shop, rows: _with(shop, index, with_forecast(shop.scenarios[index], place, rows)),
            fixed=["week"],
        )
    if len(names) > 1:
        others = scenario.products[:place] + scenario.products[place + 1 :]
        dropped: dict[Path, object] = {("scenarios", index, "products"): others}
        st.button("Drop this product", on_click=state.apply, args=(lambda shop: changed(shop, dropped),))


def _all_products(index: int, scenario: Figures) -> None:
    suppliers = all_suppliers(scenario)
    supplier = (
        st.selectbox("Only those from", suppliers, None, placeholder="Any supplier") if suppliers else None
    )
    typed = {}
    for column, (field, label) in zip(st.columns(len(_SHIFTS)), _SHIFTS.items(), strict=True):
        with column:
            typed[field] = boxes.ask(label, f"compare/shift/{field}", boxes.COUNT, placeholder="0")
    given = {field: figure for field, figure in typed.items() if figure is not None}

    def edit(shop: Shop) -> Shop:
        return _with(shop, index, shifted(shop.scenarios[index], Shift.of(supplier=supplier, **given)))

    st.caption("A minus sign lowers a figure. Each click changes the scenario again.")
    # Not a callback, which would miss a figure that is sent by this very click.
    if st.button("Change them"):
        state.apply(edit, f"{scenario.name} is changed.")
        st.rerun()


def _suppliers(index: int, scenario: Figures) -> None:
    st.caption("Name a supplier as on its products, under One product.")
    supplier_forms.suppliers(f"scenario/{scenario.name}/suppliers", scenario, ("scenarios", index))


def _trade(index: int, scenario: Figures) -> None:
    own = ("scenarios", index)
    fields.choice(*own, "trade", options=_TRADES)
    _grid(own, weeks=fields.count, max_sacrifice=fields.share, footfall=fields.share, drift=fields.share)
    _grid(own, service=fields.target)
    _grid((*own, "other_trade"), takings=fields.money, margin=fields.share)
    _grid((*own, "tax"), rate=fields.share, pot=fields.money)


def _grid(holder: Path, **widgets: Callable[..., None]) -> None:
    named = list(widgets.items())
    for first in range(0, len(named), _FIELDS_IN_A_ROW):
        row = named[first : first + _FIELDS_IN_A_ROW]
        for column, (name, widget) in zip(st.columns(_FIELDS_IN_A_ROW), row, strict=False):
            with column:
                widget(*holder, name)


def _with(shop: Shop, index: int, scenario: Figures) -> Shop:
    return changed(shop, {("scenarios", index): scenario})


def _add(source: Figures, name: str) -> None:
    state.apply(lambda shop: with_scenario(shop, source, name))
    st.session_state.pop("editing", None)


def _upload() -> None:
    file = st.session_state["scenario-file"]
    if file:
        state.apply(lambda shop: with_uploaded(shop, from_json(file.getvalue())))
