"""The forecast from a file of sales, and the forms that put it to use."""

import streamlit as st

from core.basics import WEEK, Floats, as_day
from core.editing import own_products
from core.forecast import Observed, backtest_of, fan, fit_one
from core.importing import Choices, planned_rows, with_sales
from core.planning import demand_law
from core.readers import Sales
from core.report.answer import Notice
from core.report.sales import (
    caveats,
    feast_periods,
    feasts_in_words,
    named_feasts,
    record_in_words,
    set_aside,
    staleness,
)
from core.shop import Shop
from ui.charts import figure
from ui.charts import sales as charts
from ui.saving import state
from ui.uploads import import_form, list_upload, sales_upload
from ui.widgets import boxes, text
from ui.widgets.tables import Row

_NEW = "A new product"
_ASKED = {"price": boxes.MONEY, "cost": boxes.MONEY, "stock": boxes.COUNT}


def show(key: str, sales: Sales) -> None:
    """`key` is that of the sales' upload."""
    choices = Choices(
        keep_partial=bool(sales.partial) and _tick("Keep partly covered weeks"),
        keep_closed=bool(sales.closed) and _tick("Count weeks with no rows as zero"),
    )
    if len(sales.names) == 1:
        _one_product(key, sales, sales.names[0], choices)
        return
    _all_products(key, sales, choices)
    st.divider()
    st.subheader("One product's forecast", anchor=False)
    best_first = [str(row["Product"]) for row in sales.totals()]
    name = st.selectbox("Product", best_first, key=f"{key}/product/{id(sales)}", persist_state="session")
    _one_product(key, sales, name, choices)


def _all_products(key: str, sales: Sales, choices: Choices) -> None:
    st.subheader("Costs and stock", anchor=False)
    list_key = f"{key}/list"
    list_upload.file_box(list_key, "Your list of products, if you have one")
    listed = list_upload.understood(list_key)
    if list_upload.held(list_key) and listed is None:
        return
    found = import_form.review(key, listed, sales, choices)
    if found:
        import_form.use_button(key, found, list_key, sales_upload.held(key))


def _one_product(key: str, sales: Sales, name: str, choices: Choices) -> None:
    shop = state.shop()
    _forecast(shop, sales, sales.history(choices.keep_partial, choices.keep_closed), sales.index(name))
    with st.container(border=True):
        pick = _pick(shop, sales, name)
        if st.button("Use this forecast", type="primary" if len(sales.names) == 1 else "secondary"):
            upload = sales_upload.held(key)

            def use(shop: Shop) -> Shop:
                shop = with_sales(shop, sales, pick, choices)
                return upload.remembered_in(shop) if upload else shop

            rest = " What else the file sells counts as other trade." if len(sales.prices) > 1 else ""
            import_form.use(use, f"The forecast is in use.{rest}")


def _forecast(shop: Shop, sales: Sales, units: Floats, row: int) -> None:
    categories = [sales.categories.get(name, "") for name in sales.names]
    observed = Observed.of(
        units, days=sales.weeks, categories=categories, country=shop.country, spread=sales.spread
    )
    fitted = fit_one(observed, row, shop.weeks)
    days = sales.weeks or [shop.start + week * WEEK for week in range(-units.shape[1], 0)]
    ahead = [days[-1] + week * WEEK for week in range(1, shop.weeks + 1)]
    weeks = list(map(demand_law, fitted.mean[0].tolist(), fan(fitted)[0].tolist()))
    feasts = feast_periods(named_feasts(fitted)[0], [*days, *ahead])
    drawn = charts.history_and_forecast(
        days, units[row], fitted.kinds[0], ahead, weeks, "units", feasts, fitted.is_share[0]
    )
    figure.show(drawn, "forecast")
    warnings = [*caveats(fitted), *staleness(days[-1], shop.start)]
    text.notices(Notice("warning", note) for note in warnings)
    week_names = list(map(as_day, [*days, *ahead]))
    unusual = set_aside(fitted, units[row], week_names)
    if unusual:
        unusual.append("You can overrule what was set aside once the forecast is in use.")
    text.bullets([*feasts_in_words(fitted, week_names), *unusual, *record_in_words(backtest_of(fitted))])


def _tick(label: str) -> bool:
    return st.checkbox(label, key=f"sales/{label}", persist_state="session")


def _offered(shop: Shop, sales: Sales, name: str, into: str | None = None) -> dict[str, float | None]:
    """The shop's own figures for a product that it has, or else the file's."""
    own = next((p for p in shop.products if p.name.casefold() == (into or name).casefold()), None)
    if own:
        return {"price": own.price, "cost": own.cost, "stock": own.stock}
    return {"price": sales.prices.get(name), "cost": sales.costs.get(name), "stock": 0}


def _pick(shop: Shop, sales: Sales, name: str) -> Row:
    names = [product.name for product in own_products(shop)]
    into = None
    if names and name.casefold() not in map(str.casefold, names):
        row = sales.index(name)
        known = [names.index(own) for own, rows in planned_rows(shop, sales).items() if row in rows]
        likely = known[0] if known else 0 if len(sales.names) == 1 else len(names)
        target = st.selectbox("These are the sales of", [*names, _NEW], likely)
        into = None if target == _NEW else target
    pick: Row = {"name": name, "into": into}
    figures = _offered(shop, sales, name, into)
    for column, (field, notation) in zip(st.columns(len(_ASKED)), _ASKED.items(), strict=True):
        key = f"sales/{name}/{into}/{field}/{figures[field]}"
        with column:
            pick[field] = boxes.ask(text.label(field), key, notation, figures[field])
    return pick
