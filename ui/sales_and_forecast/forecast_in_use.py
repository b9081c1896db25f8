"""The forecast that the shop is using, as a whole and for one product, and a replay of its last weeks."""

import numpy as np
import streamlit as st

from core.basics import WEEK, as_day, as_money
from core.editing import with_ruling, without_history
from core.forecast import WeekKind, backtest_of
from core.ledger import replay
from core.planning import KINDS, Past, fan_of, past_of, problem_of
from core.report.sales import (
    caveats,
    feasts_in_words,
    product_periods,
    record_in_words,
    sales_outlook,
    set_aside,
    staleness,
)
from core.shop import Product, Shop, TakenAs
from ui.charts import figure
from ui.charts import sales as charts
from ui.sales_and_forecast import whole_shop_sales
from ui.saving import state
from ui.shop import forms
from ui.widgets import finding, text
from ui.widgets.work import on_request

_RULINGS: dict[str, TakenAs | None] = {
    "For Tideover to judge": None,
    "Ordinary trade: count it in full": "ordinary",
    "A one-off: leave it out": "one-off",
    "As it is every year: expect it again": "yearly",
    "Out of stock: leave it out": "out of stock",
    "Out of season: it sells only at its time of year": "out of season",
}


def show() -> None:
    shop = state.shop()
    outlook = sales_outlook(shop)
    whole_shop = st.container()  # always there, so that what follows keeps its place
    if outlook and len(shop.products) > 1 and not state.draft().error:
        with whole_shop:
            whole_shop_sales.show(outlook)
            st.subheader("One product", anchor=False)
    index = finding.product("forecast")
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
            if shop.trade == "real":
                ahead, periods = fan_of(shop, index), product_periods(shop, index)
                figure.show(charts.forecast_alone(shop.dates, ahead, product.unit, periods), "guess")
            return
        _chart_and_caveats(shop, index, past)
    _sold_out(index, product)
    _replay(shop)
    st.button(
        "Stop using these sales", on_click=state.apply, args=(lambda shop: without_history(shop, index),)
    )


def _chart_and_caveats(shop: Shop, index: int, past: Past) -> None:
    product = shop.products[index]
    row = past.names.index(product.name)
    fitted, sales = past.fitted.only(row), past.sales[row]
    days = [shop.start + week * WEEK for week in range(-len(sales), 0)]
    ahead, periods = fan_of(shop, index), product_periods(shop, index)
    drawn = charts.history_and_forecast(
        days, sales, fitted.kinds[0], shop.dates, ahead, product.unit, periods, fitted.is_share[0]
    )
    figure.show(drawn, "forecast-in-use")
    own_days = past.days(row)
    known = np.flatnonzero(~np.isnan(sales)).tolist()
    week_names = list(map(as_day, [*own_days, *shop.dates]))
    notes = [*caveats(fitted), *feasts_in_words(fitted, week_names), *set_aside(fitted, sales, week_names)]
    if known:
        notes += staleness(own_days[known[-1]], shop.start)
    text.bullets([*notes, *record_in_words(backtest_of(fitted))])
    if known:
        _overrule(shop, index, past, known)


def _overrule(shop: Shop, index: int, past: Past, known: list[int]) -> None:
    name = shop.products[index].name
    row = past.names.index(name)
    days, kinds = past.days(row), past.fitted.kinds[row]
    unusual_first = sorted(known, key=lambda week: (kinds[week] == WeekKind.UNMARKED, -week))
    about = np.where(past.observed.period_days[row] > 0, "about ", "")
    labels = {
        days[week]: f"{as_day(days[week])}: {about[week]}{past.sales[row, week]:,.0f} sold"
        for week in unusual_first
    }
    ruled = {days[week]: past.observed.ruled[row, week] for week in known}
    with st.expander("Say what an unusual week was"):
        day = st.selectbox(
            "Week starting",
            list(labels),
            format_func=labels.__getitem__,
            key=f"ruling/{name}",
            help="Weeks that were set aside, or that you have ruled on, come first.",
        )
        now = next((taken_as for taken_as, kind in KINDS.items() if kind == ruled[day]), None)
        key = f"ruling/{name}/{day}/{now}"
        st.radio(
            "That week was",
            list(_RULINGS),
            index=list(_RULINGS.values()).index(now),
            key=key,
            on_change=lambda: state.apply(
                lambda shop: with_ruling(shop, index, day, _RULINGS[st.session_state[key]])
            ),
        )


def _sold_out(index: int, product: Product) -> None:
    history = product.history
    if not history:
        return
    key = f"sold-out/{product.name}/{history.sold_out}"
    days = history.days
    newest_first = range(len(days))[::-1]
    st.multiselect(
        "Weeks in which you sold out",
        newest_first,
        default=[week for week in history.sold_out if week in newest_first],
        format_func=lambda week: as_day(days[week]),
        key=key,
        help="Customers wanted at least what you sold in those weeks, so the forecast allows for more.",
        on_change=lambda: state.set_value(("products", index, "history", "sold_out"), st.session_state[key]),
    )


def _replay(shop: Shop) -> None:
    st.subheader("Replay", anchor=False)
    st.caption(
        "Lives the whole shop's last weeks again from today's cash, stock and bills, ordering in three ways. "
        "A product with no sales on record for a week sells what was forecast. Your events are left out."
    )
    runs = on_request("Replay the last weeks", shop, lambda progress: replay(shop, progress))
    if runs:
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
        figure.show(charts.replay(runs, problem_of(shop).floor, shop.currency), "replay")
