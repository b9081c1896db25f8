"""The whole shop's takings, and then a row for each product."""

import streamlit as st
from streamlit import column_config

from core.basics import counted
from core.report.sales import RECENT_WEEKS, SalesOutlook, shop_feasts_in_words, shop_periods
from ui.charts import figure, takings
from ui.widgets import text

_TABLE_HEIGHT, _ROWS_THAT_FIT = 390, 10


def show(outlook: SalesOutlook) -> None:
    figure.show(takings.past_and_ahead(outlook, shop_periods(outlook.shop)), "takings")
    feasts = shop_feasts_in_words(outlook.shop)
    if feasts:
        text.say(" ".join(feasts))
    _products(outlook)


def _products(outlook: SalesOutlook) -> None:
    shop, products = outlook.shop, outlook.products()
    st.subheader("Every product", anchor=False)
    ahead = f"Takings in {counted(shop.weeks, 'weeks')} ({shop.currency})"
    columns = {
        "product": column_config.TextColumn("Product"),
        "recent": column_config.AreaChartColumn(f"Last {RECENT_WEEKS} weeks", y_min=0, color=figure.BLUE),
        "last_week": column_config.NumberColumn("Sold last week", format="%,.0f"),
        "this_week": column_config.NumberColumn("Forecast this week", format="%,.1f"),
        "takings_ahead": column_config.NumberColumn(ahead, format="%,.0f"),
    }
    st.dataframe(
        products,
        column_config=columns,
        hide_index=True,
        height=_TABLE_HEIGHT if len(products) > _ROWS_THAT_FIT else "content",
        placeholder="",
        alt="Each product's recent sales and forecast, with the largest takings first.",
    )
    numbers = [{name: cell for name, cell in row._asdict().items() if name != "recent"} for row in products]
    figure.download("Download the table", numbers, "product-forecasts")
