"""A forecast from a file that is about to be used, and the one that the shop is using."""

from typing import Any

import numpy as np
import streamlit as st

from core import report
from core.forecast import backtest_of, caveats, fit, forecast_product
from core.model import MAX_PRODUCTS, Floats, as_day, as_money
from core.readers import Sales
from core.report import staleness
from core.shop import (
    WEEK,
    Past,
    Product,
    Shop,
    demand_law,
    forecast_of,
    own_products,
    past_of,
    replay,
    with_sales,
    without_history,
)
from ui.charts import figure
from ui.charts import sales as charts
from ui.owner import forms
from ui.saving import state
from ui.widgets import fields, text
from ui.widgets.fields import KEPT
from ui.widgets.work import on_request

_NEW, _ASKED = "A new product", ("price", "cost", "stock")


def preview(sales: Sales) -> None:
    shop, edition = state.shop(), st.session_state["sales/edition"]
    keep = [
        bool(weeks) and st.checkbox(label, key=f"sales/{label}", **KEPT)
        for label, weeks in (
            ("Keep partly covered weeks", sales.partial),
            ("Count weeks with no rows as zero", sales.closed),
        )
    ]
    units = sales.history(*keep)
    best_first = [row["Product"] for row in sales.totals()]
    name = st.selectbox("Product", best_first, key=f"sales/product/{edition}", **KEPT)
    row = units[sales.index(name)]
    means, sds, notes = forecast_product(row, shop.weeks)
    days = sales.weeks or [shop.start + week * WEEK for week in range(-len(row), 0)]
    ahead = [days[-1] + week * WEEK for week in range(1, shop.weeks + 1)]
    drawn = charts.history_and_forecast(days, row.tolist(), ahead, list(map(demand_law, means, sds)), "units")
    figure.show(drawn, "forecast")
    text.notices(report.Notice("warning", note) for note in [*notes, *staleness(days[-1], shop.start)])
    text.bullets(backtest_of(fit(row[None]), row[None]).in_words())
    _use_one(shop, sales, units, name)
    if len(best_first) > 1:
        _use_many(shop, sales, units, best_first)


def offered(shop: Shop, sales: Sales, name: str, into: str | None = None) -> dict[str, Any]:
    """The shop's own figures for a product that it has, or else the file's."""
    own = next((p for p in shop.products if p.name.casefold() == (into or name).casefold()), None)
    if own:
        return {"name": name, "price": own.price, "cost": own.cost, "stock": own.stock}
    return {"name": name, "price": sales.prices.get(name), "cost": sales.costs.get(name), "stock": 0}


def _use_one(shop: Shop, sales: Sales, units: Floats, name: str) -> None:
    names, into = [product.name for product in own_products(shop)], None
    with st.container(border=True):
        if names and name.casefold() not in map(str.casefold, names):
            target = st.selectbox(
                "These are the sales of", [*names, _NEW], 0 if len(sales.names) == 1 else len(names)
            )
            into = None if target == _NEW else target
        pick = offered(shop, sales, name, into)
        for column, field in zip(st.columns(3), _ASKED, strict=True):
            step, key = 1 if field == "stock" else 0.1, f"sales/{name}/{into}/{field}/{pick[field]}"
            pick[field] = column.number_input(
                text.label(field), value=pick[field], step=step, key=key, **KEPT
            )
        st.caption("Prices in an export may include sales tax or VAT. Give them here without it.")
        if st.button("Use this forecast", type="primary"):
            use(sales, units, [pick | {"into": into}])


def _use_many(shop: Shop, sales: Sales, units: Floats, names: list[str]) -> None:
    column = st.column_config
    columns = {"name": column.TextColumn("Product")} | {f: column.NumberColumn(text.label(f)) for f in _ASKED}
    with st.expander("Use several products at once"):
        st.caption(
            "Every product to which you give a cost is used. They will share your cash and your bills."
        )
        key = f"sales/many/{st.session_state['sales/edition']}/{hash(tuple(names))}"
        if key not in st.session_state:  # the editor is new, or back after a page switch
            rows = st.session_state.get(f"{key}/typed") or [
                offered(shop, sales, name) for name in names[:MAX_PRODUCTS]
            ]
            st.session_state["sales/many/base"] = fields.frame(rows, columns)
        typed = st.data_editor(
            st.session_state["sales/many/base"], key=key, column_config=columns, disabled=["name"], hide_index=True,
            placeholder="",
        )  # fmt: skip
        st.session_state[f"{key}/typed"] = fields.records(typed)
        if st.button("Use these forecasts", type="primary"):
            use(sales, units, fields.filled(fields.records(typed), "cost"))


def use(sales: Sales, units: Floats, picks: list[dict[str, Any]]) -> None:
    done = imported(state.shop(), "The forecast is in use.")
    state.apply_and_go(lambda shop: with_sales(shop, sales, units, picks), done)


def imported(shop: Shop, done: str) -> str:
    return (
        done
        + " The cash, running costs and bills are still the example's: change them to your own."
        * shop.example
    )


def in_use() -> None:
    shop = state.shop()
    index = forms.pick_product("forecast")
    product, past = shop.products[index], past_of(shop)
    place = st.container()
    with st.expander("Change weeks ahead", expanded=not product.history):
        forms.forecast(index)
    with place:
        if not state.sound():
            return
        if not (product.history and past):
            st.info(
                "This forecast is your own estimate. Import your sales to get one whose odds have been tested."
            )
            return
        row = past.names.index(product.name)
        own = past.sales[[row]]
        days = [shop.start + week * WEEK for week in range(-own.shape[1], 0)]
        drawn = charts.history_and_forecast(
            days, own[0].tolist(), shop.dates, forecast_of(shop).demand[index], product.unit
        )
        figure.show(drawn, "forecast-in-use")
        notes = caveats(int(np.count_nonzero(~np.isnan(own))), bool(past.fitted.seasonal[row, -1]))
        notes += staleness(past.days[row][np.flatnonzero(~np.isnan(own[0]))[-1]], shop.start)
        text.bullets([*notes, *backtest_of(fit(own, past.sold_out[[row]]), own).in_words()])
    _sold_out(index, product)
    _replay(shop, index, past)
    st.button(
        "Stop using these sales", on_click=state.apply, args=(lambda shop: without_history(shop, index),)
    )


def _sold_out(index: int, product: Product) -> None:
    if history := product.history:
        key, days = f"sold-out/{product.name}/{history.sold_out}", history.days
        st.multiselect(
            "Weeks in which you sold out", range(len(days))[::-1], [n for n in history.sold_out if 0 <= n < len(days)],
            format_func=lambda week: as_day(days[week]), key=key,
            help="Customers wanted at least what you sold in those weeks, so the forecast allows for more.",
            on_change=lambda: state.set_value(("products", index, "history", "sold_out"), st.session_state[key]),
        )  # fmt: skip


def _replay(shop: Shop, index: int, past: Past) -> None:
    st.subheader("Replay", anchor=False)
    st.caption(
        "Lives your last weeks of sales again from today's cash, stock and costs, ordering in three ways."
    )
    problem, name = forms.alone(index), shop.products[index].name
    asked = (problem, name, shop.products[index].history, shop.max_sacrifice)
    if runs := on_request(
        "Replay the last weeks", asked, lambda p: replay(problem, past, name, shop.max_sacrifice, p)
    ):
        rows = [
            {
                "Ordering by": run.way,
                "Closing cash": as_money(run.cash[-1], shop.currency),
                "Weeks sold out": run.stockouts,
                "Sales missed": run.missed,
                "Ran out of cash": as_day(run.failed) if run.failed else "no",
            }
            for run in runs
        ]
        st.dataframe(rows, hide_index=True)
        figure.show(charts.replay(runs, problem.floor, shop.currency), "replay")
