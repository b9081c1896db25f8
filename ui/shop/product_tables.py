"""The Shop page's products, suppliers and open orders."""

import streamlit as st

from core.editing import SEVERAL, changed, with_deliveries, with_product_rows
from core.importing import Choices, as_product_list
from core.limits import MAX_LEAD_TIME
from core.report.wording import to_csv
from core.shop import Shop
from ui.saving import state
from ui.shop import line_rules, merge_form, supplier_forms
from ui.uploads import category_table, import_form, list_upload
from ui.widgets import finding, tables

_LIST = "products/list"
_LIMITS = "Show reordering, last sales and limits"


def products() -> None:
    shop = state.shop()
    st.caption(
        "Give prices and costs for one unit, without sales tax or VAT unless you set its rate under Tax. "
        "Click under the last row to add a product, and scroll sideways for its category and terms. "
        "If you no longer buy a product, stop it below. Deleting its row forgets its stock, and its imported sales "
        "can go on counting as other trade."
    )
    limits = st.toggle(_LIMITS, key="products/limits", persist_state="session")
    columns = {
        "name": tables.words("Product", pinned=True),
        "price": tables.money("Selling price"),
        "cost": tables.money("Cost to you"),
        "stock": tables.count("Stock"),
        "demand": tables.count("Sales a week", help="Imported sales take its place."),
        "sd": tables.count("Give or take"),
        "pack": tables.count("Case", help="Units in a case. Orders come in whole cases."),
        "min_order": tables.count("Minimum", help="The smallest order, in units."),
        "supplier": tables.words("Supplier"),
        "lead_time": tables.count(
            "Weeks to arrive", help=f"0 to {MAX_LEAD_TIME}. 0 is before you next open."
        ),
        "keeps_weeks": tables.count(
            "Keeps (weeks)", help="1 if what is unsold at the week's end is thrown away. Empty if it keeps."
        ),
        "category": tables.words("Category"),
        "unit": tables.words("Counted in"),
        "sku": tables.words("SKU"),
        "pack_name": tables.words("A case is called"),
    }
    rows: list[tables.Row] = [
        {field: getattr(product, field) for field in (*columns, *line_rules.COLUMNS)}
        | {"keeps_weeks": product.life}
        for product in shop.products
    ]
    if limits:
        columns = {"name": columns["name"], **line_rules.COLUMNS}
    tables.of_shop("products", rows, columns, _with_products, grows=not limits, of_products=True)
    with st.expander("Stop, limit or clear a product", key="products/one line", on_change="rerun") as fold:
        if fold.open:
            line_rules.show(shop, shop.products[finding.product("one line")])
    supplier_forms.price_breaks()
    merge_form.show(shop)
    _from_a_file(shop)


def _with_products(shop: Shop, rows: list[tables.Row]) -> Shop:
    return with_product_rows(shop, [row for row in rows if tables.filled([row], "name", "price", "cost")])


def _from_a_file(shop: Shop) -> None:
    with st.expander("Add or update products from a file", expanded=list_upload.held(_LIST) is not None):
        list_upload.file_box(_LIST, "Your till's list of products, or your own sheet")
        listed = list_upload.understood(_LIST)
        found = import_form.review(_LIST, listed, None, Choices()) if listed else None
        if found:
            import_form.use_button(_LIST, found, _LIST)
        if listed is None:
            st.download_button(
                "Download my products, to edit and bring back",
                lambda: to_csv(as_product_list(shop)),
                "products.csv",
                "text/csv",
                on_click="ignore",
            )


def categories() -> None:
    shop = state.shop()
    st.caption(
        "What you type here goes to every product of that category. A new margin replaces their costs, and Undo "
        f"brings them back. “{SEVERAL}” means that its products differ."
    )
    limits = st.toggle(_LIMITS, key="categories/limits", persist_state="session")
    if limits:
        st.caption(
            "“no” under Reorder stops all of a category's products, and lifts their least on the shelf."
        )
    category_table.show("categories", shop, limits=limits)
    if not category_table.has_any(shop):
        st.caption("No product has a category yet. Type them under Products, or import a file that has them.")


def suppliers() -> None:
    shop = state.shop()
    st.caption("A supplier needs a row only if it has terms. Deleting its row takes them all away.")
    supplier_forms.suppliers("suppliers", shop)
    _goods_on_order(shop)
    _debts(shop)


def _goods_on_order(shop: Shop) -> None:
    st.subheader("Goods on order", anchor=False)
    st.caption(
        "Placing an order fills in both lists. Goods due after a week's third day count from the next."
    )
    if any(debt.delivery and debt.status != "done" for debt in shop.debts):
        st.page_link("pages/week_log.py", label="Goods late? On Week log their payment moves too")
    tables.of_shop(
        "deliveries",
        [
            {"product": product.name, "sku": product.sku, "supplier": product.supplier, **coming.model_dump()}
            for product in shop.products
            for coming in product.on_order
        ],
        {
            "product": tables.choice("Product", options=[product.name for product in shop.products]),
            "units": tables.count("Units"),
            **_dates(shop),
        },
        _with_goods,
        fixed=["placed"],
        grows=True,
        of_products=True,
    )


def _with_goods(shop: Shop, rows: list[tables.Row]) -> Shop:
    only_for_searching = {"sku": None, "supplier": None}
    return with_deliveries(
        shop, tables.filled([row | only_for_searching for row in rows], "product", "units")
    )


def _debts(shop: Shop) -> None:
    st.subheader("Owed to suppliers", anchor=False)
    tables.of_shop(
        "debts",
        [debt.model_dump() for debt in shop.debts if debt.status != "done"],
        {"supplier": tables.words("Supplier"), "amount": tables.money("Amount"), **_dates(shop)},
        _with_debts,
        fixed=["placed"],
        grows=True,
    )


def _with_debts(shop: Shop, rows: list[tables.Row]) -> Shop:
    paid = [debt for debt in shop.debts if debt.status == "done"]
    # A payment that the owner has given a date no longer moves with its goods.
    as_saved = {(debt.delivery, debt.due) for debt in shop.debts}
    rows = [
        row if (row.get("delivery"), row["due"]) in as_saved else row | {"delivery": None} for row in rows
    ]
    return changed(shop, {("debts",): [*paid, *tables.filled(rows, "supplier", "amount")]})


def _dates(shop: Shop) -> tables.Columns:
    return {"due": tables.day("Due", default=shop.start), "placed": tables.day("Ordered in the week of")}
