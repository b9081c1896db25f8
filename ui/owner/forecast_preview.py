"""The forecast from a file of sales, and the forms that put it to use."""

import streamlit as st

from core import report
from core.forecast import Observed, backtest_of, fan, fit_one
from core.model import MAX_PRODUCTS, Floats, as_day
from core.readers import Sales
from core.report import caveats, record_in_words, set_aside, staleness
from core.shop import WEEK, Shop, demand_law, own_products, with_sales
from ui.charts import figure
from ui.charts import sales as charts
from ui.saving import state
from ui.widgets import boxes, tables, text
from ui.widgets.tables import Row

_NEW = "A new product"
_ASKED = {"price": boxes.MONEY, "cost": boxes.MONEY, "stock": boxes.COUNT}


def show(sales: Sales) -> None:
    shop, edition = state.shop(), st.session_state["sales/edition"]
    keep_partial = bool(sales.partial) and _tick("Keep partly covered weeks")
    closed_as_zero = bool(sales.closed) and _tick("Count weeks with no rows as zero")
    units = sales.history(keep_partial, closed_as_zero)
    best_first = [str(row["Product"]) for row in sales.totals()]
    name = st.selectbox("Product", best_first, key=f"sales/product/{edition}", persist_state="session")
    _forecast(shop, sales, units, sales.index(name))
    _use_one(shop, sales, units, name)
    if len(best_first) > 1:
        _use_many(shop, sales, units, best_first)


def _forecast(shop: Shop, sales: Sales, units: Floats, row: int) -> None:
    fitted = fit_one(Observed.of(units, days=sales.weeks), row, shop.weeks)
    days = sales.weeks or [shop.start + week * WEEK for week in range(-units.shape[1], 0)]
    ahead = [days[-1] + week * WEEK for week in range(1, shop.weeks + 1)]
    weeks = list(map(demand_law, fitted.mean[0].tolist(), fan(fitted)[0].tolist()))
    drawn = charts.history_and_forecast(days, units[row], fitted.kinds[0], ahead, weeks, "units")
    figure.show(drawn, "forecast")
    warnings = [*caveats(fitted), *staleness(days[-1], shop.start)]
    text.notices(report.Notice("warning", note) for note in warnings)
    unusual = set_aside(fitted, units[row], list(map(as_day, days)))
    if unusual:
        unusual.append("You can overrule what was set aside once the forecast is in use.")
    text.bullets([*unusual, *record_in_words(backtest_of(fitted))])


def _tick(label: str) -> bool:
    return st.checkbox(label, key=f"sales/{label}", persist_state="session")


def _offered(shop: Shop, sales: Sales, name: str, into: str | None = None) -> dict[str, float | None]:
    """The shop's own figures for a product that it has, or else the file's."""
    own = next((p for p in shop.products if p.name.casefold() == (into or name).casefold()), None)
    if own:
        return {"price": own.price, "cost": own.cost, "stock": own.stock}
    return {"price": sales.prices.get(name), "cost": sales.costs.get(name), "stock": 0}


def _use_one(shop: Shop, sales: Sales, units: Floats, name: str) -> None:
    names = [product.name for product in own_products(shop)]
    into = None
    with st.container(border=True):
        if names and name.casefold() not in map(str.casefold, names):
            target = st.selectbox(
                "These are the sales of", [*names, _NEW], 0 if len(sales.names) == 1 else len(names)
            )
            into = None if target == _NEW else target
        pick: Row = {"name": name, "into": into}
        figures = _offered(shop, sales, name, into)
        for column, (field, notation) in zip(st.columns(len(_ASKED)), _ASKED.items(), strict=True):
            key = f"sales/{name}/{into}/{field}/{figures[field]}"
            with column:
                pick[field] = boxes.ask(text.label(field), key, notation, figures[field])
        st.caption("Prices in an export may include sales tax or VAT. Give them here without it.")
        if st.button("Use this forecast", type="primary"):
            _use(sales, units, [pick])


def _use_many(shop: Shop, sales: Sales, units: Floats, names: list[str]) -> None:
    columns = {
        "name": tables.words("Product"),
        "price": tables.money(text.label("price")),
        "cost": tables.money(text.label("cost")),
        "stock": tables.count(text.label("stock")),
    }
    with st.expander("Use several products at once"):
        st.caption(
            "Every product to which you give a cost is used. They will share your cash and your bills."
        )
        key = f"sales/many/{st.session_state['sales/edition']}/{hash(tuple(names))}"
        if key not in st.session_state:  # the editor is new, or back after a page switch
            fresh = [{"name": name, **_offered(shop, sales, name)} for name in names[:MAX_PRODUCTS]]
            st.session_state["sales/many/base"] = st.session_state.get(f"{key}/typed", fresh)
        base: list[Row] = st.session_state["sales/many/base"]

        def store() -> None:
            st.session_state[f"{key}/typed"] = tables.edited_rows(key, base, columns)

        tables.editor(key, base, columns, store, fixed=["name"])
        if st.button("Use these forecasts", type="primary"):
            _use(sales, units, tables.filled(st.session_state.get(f"{key}/typed", base), "cost"))


def _use(sales: Sales, units: Floats, picks: list[Row]) -> None:
    done = imported(state.shop(), "The forecast is in use.")
    state.apply_and_go(lambda shop: with_sales(shop, sales, units, picks), done)


def imported(shop: Shop, done: str) -> str:
    if shop.example:
        return f"{done} The cash, running costs and bills are still the example's: change them to your own."
    return done
