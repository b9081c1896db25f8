"""The Shop page's products, suppliers and open orders."""

from typing import Any

import streamlit as st

from core import InputError
from core.model import Ambiguous
from core.shop import (
    Shop,
    changed,
    own_products,
    read_products,
    with_deliveries,
    with_product_rows,
    with_products,
)
from ui.owner.forecasts import imported
from ui.owner.sales_upload import ask
from ui.saving import state
from ui.widgets import fields, text

_COLUMN = st.column_config


def products() -> None:
    shop = state.shop()
    st.caption(
        "Give prices and costs for one unit, without sales tax or VAT. Goods that arrive before you open count as "
        "stock. Click under the last row to add a product, and scroll sideways for its terms."
    )
    columns = {
        "name": _COLUMN.TextColumn("Product", pinned=True),
        "price": _COLUMN.NumberColumn("Selling price"),
        "cost": _COLUMN.NumberColumn("Cost to you"),
        "stock": _COLUMN.NumberColumn("Stock"),
        "demand": _COLUMN.NumberColumn("Sales a week", help="Imported sales take its place."),
        "sd": _COLUMN.NumberColumn("Give or take"),
        "pack": _COLUMN.NumberColumn("Case", help="Units in a case. Orders come in whole cases."),
        "min_order": _COLUMN.NumberColumn("Minimum", help="The smallest order, in units."),
        "supplier": _COLUMN.TextColumn("Supplier"),
        "lead_time": _COLUMN.NumberColumn("Weeks to arrive", help="0 to 4. 0 is before you next open."),
        "spoils": _COLUMN.CheckboxColumn(
            "Spoils", help="What is unsold at the week's end is thrown away.", default=False
        ),
        "salvage": _COLUMN.NumberColumn("Value if left"),
        "unit": _COLUMN.TextColumn("Counted in"),
    }
    rows = [{field: getattr(product, field) for field in columns} for product in shop.products]
    fields.table("products", rows, columns, _with_products, grows=True)
    _from_a_file(shop)


def _with_products(shop: Shop, rows: list[dict[str, Any]]) -> Shop:
    return with_product_rows(shop, [row for row in rows if fields.filled([row], "name", "price", "cost")])


def _from_a_file(shop: Shop) -> None:
    with st.expander("Add or update products from a file"):
        st.caption(
            "It needs the columns product, price, cost, stock and demand (sales in a usual week). It may also have "
            "sd, salvage, pack, min_order, lead_time, on_order, due_in, spoils, supplier, supplier_minimum "
            "and credit_weeks."
        )
        if not (upload := st.file_uploader("CSV, Excel or OpenDocument", key="products/file")):
            return
        settled = st.session_state.setdefault(f"products/settled/{upload.file_id}", {})
        try:
            file = read_products(upload.getvalue(), shop.start, saved=own_products(shop), **settled)
        except Ambiguous as question:
            ask(question, settled)
        except InputError as error:
            text.error(error)
        else:
            text.bullets(file.notes)
            shown = [
                product.model_dump(include={"name", "price", "cost", "stock", "demand"})
                for product in file.products
            ]
            st.dataframe(shown, hide_index=True)
            if st.button("Use these products", type="primary"):
                state.apply_and_go(
                    lambda shop: with_products(shop, file), imported(shop, "The products are in use.")
                )


def suppliers() -> None:
    shop = state.shop()
    st.caption(
        "A supplier needs a row only if it has a minimum order value or gives credit. Name it as on its products."
    )
    fields.table(
        "suppliers",
        [known.model_dump() for known in shop.suppliers],
        {
            "name": _COLUMN.SelectboxColumn("Supplier", options=_supplier_names(shop)),
            "minimum": _COLUMN.NumberColumn("Minimum order value"),
            "credit_weeks": _COLUMN.NumberColumn("Weeks of credit"),
        },
        lambda shop, rows: changed(
            shop, {("suppliers",): fields.filled(rows, "name", "minimum", "credit_weeks")}
        ),
        grows=True,
    )
    st.subheader("Goods on order", anchor=False)
    st.caption("Closing a week fills in both lists below. Goods due in mid-week count from the week after.")
    due = _COLUMN.DateColumn("Due", format="D MMM YYYY", default=shop.start)
    placed = _COLUMN.DateColumn("Ordered in the week of", format="D MMM YYYY")
    fields.table(
        "deliveries",
        [{"product": product.name, **coming.model_dump()} for product in shop.products for coming in product.on_order],
        {
            "product": _COLUMN.SelectboxColumn("Product", options=[product.name for product in shop.products]),
            "units": _COLUMN.NumberColumn("Units"), "due": due, "placed": placed,
        },
        lambda shop, rows: with_deliveries(shop, fields.filled(rows, "product", "units")),
        fixed=["placed"], grows=True,
    )  # fmt: skip
    st.subheader("Owed to suppliers", anchor=False)
    fields.table(
        "debts",
        [debt.model_dump() for debt in shop.debts],
        {"supplier": _COLUMN.TextColumn("Supplier"), "amount": _COLUMN.NumberColumn("Amount")}
        | {"due": due, "placed": placed},
        lambda shop, rows: changed(shop, {("debts",): fields.filled(rows, "supplier", "amount")}),
        fixed=["placed"], grows=True,
    )  # fmt: skip


def _supplier_names(shop: Shop) -> list[str]:
    names = {product.supplier for product in shop.products} | {known.name for known in shop.suppliers}
    return sorted(names - {""})
