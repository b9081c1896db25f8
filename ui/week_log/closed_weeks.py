"""The closed weeks: whether Tideover has been right, each product's record, and corrections."""

from functools import partial

import streamlit as st

from core.basics import as_day
from core.ledger import judged, with_corrected_week
from core.report.week import ClosedWeek, log_table, weeks_in_brief
from core.shop import Shop
from ui.charts import figure, week_record
from ui.saving import state
from ui.week_log import week_form
from ui.widgets import finding, text


def track_record(shop: Shop) -> None:
    if not shop.log:
        return
    closed = weeks_in_brief(shop.log)
    sales, cash = judged(shop.log, "sales"), judged(shop.log, "cash")
    left, right = st.columns(2, gap="medium")
    with left:
        if sales:
            figure.show(week_record.takings(closed, sales, shop.currency), "record-sales")
        else:
            st.caption("From the next week that you close, takings are held against Tideover's range here.")
    with right:
        if cash:
            figure.show(week_record.balances(cash, shop.currency), "record-cash")
        else:
            st.caption("Give your balance at a week's end, and it is held against Tideover's range here.")
    _table(closed, shop.currency)


def _table(closed: list[ClosedWeek], currency: str) -> None:
    money = {"forecast": "Forecast", "takings": "Took", "ordered": "Ordered", "balance": "Balance"}
    columns = {
        "week": st.column_config.DateColumn("Week starting", format="D MMM YYYY"),
        **{
            name: st.column_config.NumberColumn(f"{title} ({currency})", format="%,.0f")
            for name, title in money.items()
        },
        "sold_out": st.column_config.NumberColumn("Products sold out"),
    }
    st.dataframe(
        closed[::-1],
        column_config=columns,
        column_order=list(columns),
        hide_index=True,
        placeholder="",
        alt="Each closed week's money, with the latest first.",
    )


def details(shop: Shop) -> None:
    if not shop.log:
        st.caption("Closed weeks appear here, beside what was expected of them.")
        return
    folds = {"Closed weeks, by product": _by_product, "Correct a closed week": _correction}
    for title, view in folds.items():
        with st.expander(title, key=f"log/{title}", on_change="rerun") as fold:
            if fold.open:
                view(shop)


def _by_product(shop: Shop) -> None:
    table, product = log_table(shop.log), shop.products[finding.product("log")]
    own = [row for row in table if row["product"] == product.name]
    if own:
        charts = week_record.all_charts(own, product.unit, shop.currency, shop.trade)
        tabs = st.tabs(list(charts), key="log/tab", on_change="rerun")
        for tab, (name, drawn) in zip(tabs, charts.items(), strict=True):
            if tab.open:
                with tab:
                    figure.show(drawn, f"log-{name.lower()}")
        shown = ("week", "advised", "ordered", "sold", "sold_out", "stock", "cash", "cash_difference")
        pence = st.column_config.NumberColumn(format="%,.2f")
        rows = [{text.heading(key): row[key] for key in shown} for row in reversed(own)]
        st.dataframe(rows, hide_index=True, column_config={"Cash": pence, "Cash difference": pence})
    if any(entry.folded_takings is not None for entry in shop.log):
        st.caption(
            "To save room, older weeks keep only their totals here. Their sales are still in the forecast."
        )
    figure.download("Download the whole log", table, "week-log")


def _correction(shop: Shop) -> None:
    closed = {as_day(old.start): old for old in reversed(shop.log) if old.folded_takings is None}
    fixed = week_form.form(
        closed[st.selectbox("Week starting", list(closed), key="log/week")], correcting=True
    )
    if st.button("Save the correction", disabled=not fixed or fixed in shop.log) and fixed:
        state.apply_and_go(
            partial(with_corrected_week, new=fixed), "The week is corrected.", "pages/week_log.py"
        )
