"""Suppliers' terms and products' price breaks, of the shop or of the scenario that stands at `holder`."""

from functools import partial
from typing import cast

import streamlit as st

from core import InputError
from core.basics import as_money, counted, first_few
from core.editing import Path, changed, value_at
from core.limits import MAX_BREAKS
from core.shop import (
    Figures,
    Product,
    Shop,
    all_suppliers,
    has_further_terms,
    supplier_named,
    terms_in_words,
    with_terms,
)
from ui.saving import state
from ui.widgets import boxes, finding, tables, terms, text

_MOST_NAMED = 8
_BREAKS_WIDTH = 360
_IN_A_BREAK = ("from", "cost")


def suppliers(name: str, figures: Figures, holder: Path = ()) -> None:
    tables.of_shop(
        name,
        [known.model_dump() for known in figures.suppliers],
        {
            "name": tables.choice("Supplier", options=_options(figures)),
            "minimum": tables.money("Minimum order value"),
            "credit_weeks": tables.count("Weeks of credit"),
        },
        lambda shop, rows: changed(
            shop, {(*holder, "suppliers"): tables.filled(rows, "name", "minimum", "credit_weeks")}
        ),
        grows=True,
    )
    with st.expander("Order rounds, deposits and delivery fees"):
        if not all_suppliers(figures):
            st.caption("Name a supplier on one of your products first.")
        elif not terms.wait_for_table(name):
            _further_terms(name, figures, holder)
    with st.container():
        further = filter(has_further_terms, figures.suppliers)
        said = [f"{known.name}: {terms_in_words(known, figures.currency)}." for known in further]
        if said:
            text.bullets(said)


def _options(figures: Figures) -> list[str]:
    """A cell whose own spelling is not among its options would be blank."""
    return sorted({*all_suppliers(figures), *(known.name for known in figures.suppliers)})


def _further_terms(name: str, figures: Figures, holder: Path) -> None:
    chosen = st.selectbox("Terms of", all_suppliers(figures), key=f"{name}/whose", persist_state="session")
    put = partial(_with_terms, holder=holder, supplier=chosen)
    saved = supplier_named(figures, chosen).model_dump(exclude_defaults=True)
    form = terms.Terms(f"{name}/terms/{chosen}", saved, put)
    left, right = st.columns(2)
    with left:
        form.figure("order_every", boxes.COUNT, "weeks", empty="any week", help="4 for a monthly van.")
    with right:
        form.day("next_order", help="Any day in the week of their next round. Empty for this week.")
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        form.figure(
            "deposit",
            boxes.PERCENT,
            "%",
            help="The rest is due on delivery, and any credit runs from then. 0 if you pay it all on delivery.",
        )
    with right:
        form.tick(
            "credit_to_month_end", help="Instead of weeks of credit: March's order is paid on 30 April."
        )
    left, right = st.columns(2)
    with left:
        form.figure("delivery_fee", boxes.MONEY, figures.currency, help="Carriage, for each order.")
    with right:
        form.figure(
            "free_over",
            boxes.MONEY,
            figures.currency,
            empty="never",
            help="No fee once the goods in an order cost this much.",
        )
    form.refusal()


def _with_terms(shop: Shop, typed: terms.Typed, holder: Path, supplier: str) -> Shop:
    figures = cast(Figures, value_at(shop, holder))
    return changed(shop, {(*holder, "suppliers"): with_terms(figures, supplier, typed)})


def price_breaks() -> None:
    """The shop's own."""
    shop = state.shop()
    with st.expander("Price breaks", key="breaks/fold", on_change="rerun") as fold:
        if fold.open:
            breaks_of("breaks", shop, finding.product("breaks"))
            named = [product.name for product in shop.products if product.breaks]
            if named and len(shop.products) > 1:
                text.note(
                    f"Breaks are set for {counted(len(named), 'products')}: {first_few(named, _MOST_NAMED)}."
                )


def breaks_of(name: str, figures: Figures, place: int, holder: Path = ()) -> None:
    product = figures.products[place]
    text.note(
        f"One costs you {as_money(product.cost, figures.currency, fine=True)}. If a larger order makes every unit "
        "cheaper, give each step, the smallest first. Empty both boxes to remove one."
    )
    put = partial(_with_breaks, holder=holder, name=product.name)
    form = terms.Terms(f"{name}/{product.name}", _break_boxes(product), put)
    for row in range(min(len(product.breaks) + 1, MAX_BREAKS)):
        with st.container(horizontal=True, wrap=False, width=_BREAKS_WIDTH):
            form.figure(f"{row}/from", boxes.COUNT, "units", label=f"{row + 1}: from", empty="")
            form.figure(
                f"{row}/cost", boxes.MONEY, figures.currency, label=f"{row + 1}: each costs", empty=""
            )


def _break_boxes(product: Product) -> terms.Typed:
    steps = enumerate(step.model_dump() for step in product.breaks)
    return {f"{row}/{field}": value for row, step in steps for field, value in step.items()}


def _with_breaks(shop: Shop, typed: terms.Typed, holder: Path, name: str) -> Shop:
    products = list(cast(Figures, value_at(shop, holder)).products)
    for place, product in enumerate(products):
        if product.name == name:
            cells = _break_boxes(product) | typed
            rows = [
                {field: cells.get(f"{row}/{field}") for field in _IN_A_BREAK} for row in range(MAX_BREAKS)
            ]
            try:
                products[place] = product.replace(breaks=tables.filled(rows, *_IN_A_BREAK))
            except InputError as error:
                raise error.within(name) from None
    return changed(shop, {(*holder, "products"): products})
