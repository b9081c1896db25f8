"""One product's closed weeks, as charts and as a table."""

import streamlit as st

from core.model import Trade
from ui.charts import figure, weeks
from ui.widgets import text


def show(own: list[figure.Row], unit: str, currency: str, trade: Trade) -> None:
    charts = weeks.all_charts(own, unit, currency, trade)
    for tab, (name, drawn) in zip(
        st.tabs(list(charts), key="log/tab", on_change="rerun"), charts.items(), strict=True
    ):
        if tab.open:
            with tab:
                figure.show(drawn, f"log-{name.lower()}")
    shown = ("week", "advised", "ordered", "sold", "sold_out", "stock", "cash", "cash_difference")
    pence = st.column_config.NumberColumn(format="%,.2f")
    rows = [{text.heading(key): row[key] for key in shown} for row in reversed(own)]
    st.dataframe(rows, hide_index=True, column_config={"Cash": pence, "Cash difference": pence})
