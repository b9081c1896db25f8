"""The Shop page's sales tax and other trade."""

from datetime import date
from functools import partial

import streamlit as st

from core.basics import as_percent, counted
from core.dues import tax_owed, with_tax_paid
from core.editing import changed
from core.planning import other_margin, unplanned, usual_units
from core.readers import Unreadable
from core.report.week import other_trade_in_words, tax_in_words
from core.shop import Shop
from ui.saving import state
from ui.widgets import boxes, fields, tables, text


def tax() -> None:
    shop = state.shop()
    st.caption(
        "Sales tax or VAT is set aside as you sell, and never spent on stock. Do not list it as a bill."
    )
    with st.container(width=320):
        fields.share(
            "tax", "rate", help="0 if you charge none, or if your prices here are already without it."
        )
    if not (shop.tax.rate or shop.tax.pot or any(product.tax_rate for product in shop.products)):
        return
    fields.tick("tax", "included", help="Untick it if the till adds the tax on top.")
    if shop.tax.included:
        fields.tick("tax", "reclaimed", help="Either way, give your costs without any tax that you get back.")
    with st.container(width=320):
        fields.money(
            "tax",
            "pot",
            help="Less what you will reclaim, on your balance's date. Closing a week adds to it.",
        )
    if tax_owed(shop):
        text.say(tax_in_words(shop))
        _paying_the_tax(shop)
    with st.expander("Products with another rate", key="tax/rates", on_change="rerun") as fold:
        if fold.open:
            _own_rates(shop)


def _paying_the_tax(shop: Shop) -> None:
    owed = tax_owed(shop)
    with st.popover("I have paid the tax"):
        day = st.date_input("Paid on", max(date.today(), shop.as_of), format="YYYY-MM-DD")
        amount = boxes.ask(f"Amount paid ({shop.currency})", f"tax/paid/{owed}", boxes.MONEY, owed)
        left = boxes.ask(f"Still owed after that ({shop.currency})", f"tax/left/{owed}", boxes.MONEY, 0)
        if not isinstance(amount, Unreadable) and not isinstance(left, Unreadable):
            paid = partial(with_tax_paid, day=day, amount=amount, left=left or 0)
            st.button("Save", on_click=state.apply, args=(paid, "The tax is recorded as paid."))


def _own_rates(shop: Shop) -> None:
    def with_rates(shop: Shop, rows: list[tables.Row]) -> Shop:
        rates = {row["name"]: row["tax_rate"] for row in rows}
        products = [
            each if each.tax_rate == rates.get(each.name) else dict(each) | {"tax_rate": rates.get(each.name)}
            for each in shop.products
        ]
        return changed(shop, {("products",): products})

    tables.of_shop(
        "tax rates",
        [
            {"name": each.name, "sku": each.sku, "supplier": each.supplier, "tax_rate": each.tax_rate}
            for each in shop.products
        ],
        {
            "name": tables.words("Product"),
            "tax_rate": tables.share("Rate (%)", help="Empty for the shop's rate."),
        },
        with_rates,
        fixed=["name"],
        of_products=True,
    )


def other_trade() -> None:
    shop = state.shop()
    st.caption(
        "What you sell without planning it here still pays the bills. Each export brings it up to date."
    )
    said = other_trade_in_words(shop)
    if said:
        text.say(said)
    usual = other_margin(shop.replace(other_trade=shop.other_trade.replace(margin=None)))
    with st.container(width=320):
        fields.money(
            "other_trade",
            "takings",
            help="Only what your export does not show, or shows without a price. Lower it when you plan one of those.",
        )
        fields.share(
            "other_trade",
            "margin",
            otherwise=as_percent(round(usual, 2)),
            help="What you keep of the takings without tax. Left empty, it is that of your planned products.",
        )
    others = unplanned(shop)
    if others:
        with st.expander(f"The {counted(len(others), 'products')} in other trade"):
            rows = [
                {"Product": other.name, "Price": other.price, "Sold a week": round(usual_units(other), 1)}
                for other in others
            ]
            st.dataframe(rows, hide_index=True)
            st.caption("To plan one, give it a cost when you import your sales, or add it under Products.")
