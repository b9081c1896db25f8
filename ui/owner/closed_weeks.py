"""The closed weeks: whether Tideover has been right, each product's record, and corrections."""

from functools import partial

import streamlit as st

from core.model import as_day
from core.report import log_table
from core.shop import Measure, Shop, judged, with_corrected_week
from ui.charts import figure, weeks
from ui.owner import week_form
from ui.saving import state
from ui.widgets import finding, text

_MEASURES: dict[str, Measure] = {"Takings": "sales", "Bank balance": "cash"}


def show(shop: Shop) -> None:
    if not shop.log:
        st.caption("Closed weeks appear here, beside what was expected of them.")
        return
    _track_record(shop)
    folds = {"Closed weeks, by product": _by_product, "Correct a closed week": _correction}
    for title, view in folds.items():
        with st.expander(title, key=f"log/{title}", on_change="rerun") as fold:
            if fold.open:
                view(shop)


def _track_record(shop: Shop) -> None:
    st.subheader("Has Tideover been right?", anchor=False)
    for column, (name, measure) in zip(
        st.columns(len(_MEASURES), gap="medium"), _MEASURES.items(), strict=True
    ):
        record = judged(shop.log, measure)
        with column:
            if record:
                figure.show(weeks.ranges(record, measure, f"{name} ({shop.currency})"), f"record-{measure}")
            elif measure == "cash":
                st.caption("Give your balance at a week's end, and it is held against Tideover's range here.")
            else:
                st.caption(
                    "From the next week that you close, takings are held against Tideover's range here."
                )


def _by_product(shop: Shop) -> None:
    table, product = log_table(shop.log), shop.products[finding.product("log")]
    own = [row for row in table if row["product"] == product.name]
    if own:
        charts = weeks.all_charts(own, product.unit, shop.currency, shop.trade)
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
