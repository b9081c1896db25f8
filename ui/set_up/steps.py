"""The steps of setting up. Each saves as it is left, so a reload loses none that is done."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from core import InputError
from core.basics import counted
from core.dues import next_first_of_a_month
from core.editing import changed, own_products, owned, with_shelf_life, with_shelves, with_step_done
from core.importing import Choices, with_sales_unplanned
from core.ledger import with_balance
from core.planning import unplanned
from core.readers import Sales, TypedFigure
from core.report.answer import Notice
from core.report.sales import country_in_words, import_done, staleness
from core.shop import STEPS, Product, Shop, Step, with_country_assumed
from ui.saving import state
from ui.saving.tab import Edit
from ui.set_up import progress as set_up
from ui.shop import bills_and_bank, country, forms
from ui.uploads import category_table, import_form, list_upload, sales_upload
from ui.widgets import boxes, fields, tables, text

_SALES, _LIST, _RENT = "set-up/sales", "set-up/list", "set-up/rent"
_PICK_ONE = "Pick the answer that fits most of them, or fill in the table."
_LIVES = {"A week or less": 1, "Two weeks": 2, "A month": 4, "They do not spoil": None}


def show(step: Step) -> None:
    steps: dict[Step, tuple[str, Callable[[Shop], None]]] = {
        "sales": ("What do you sell?", _sales),
        "costs": ("What does it cost you?", _costs),
        "keeps": ("How long do goods keep, and what is in stock?", _keeps),
        "balance": ("What is in the bank?", _balance),
        "bills": ("What else do you pay?", _bills),
    }
    question, ask = steps[step]
    with st.container(width=720):
        st.header(question, anchor=False)
        ask(state.shop())


def _sales(shop: Shop) -> None:
    sales_upload.file_box(
        _SALES, "Your till's export of sales: CSV, Excel or OpenDocument, one file or several"
    )
    sales = sales_upload.at_a_glance(_SALES)
    hint = "Give a file first, and answer any question about it. With no till, skip this step."
    if sales and sales.weeks:
        stale = staleness(sales.weeks[-1], shop.start)
        text.notices(Notice("warning", note) for note in stale)
    set_up.moves(partial(_begun, sales=sales) if sales else None, on_skip=_without_the_export, hint=hint)
    if sales:  # after the buttons, which it would push far down a phone's screen
        sales_upload.in_detail(_SALES, sales)
    if sales_upload.held(_SALES) is None:
        sales_upload.sample_button(_SALES)


def _without_the_export(shop: Shop) -> Shop:
    sales_upload.drop(_SALES)
    return _begun(shop, None)


def _begun(shop: Shop, sales: Sales | None) -> Shop:
    """A figure that was tried out on the example is asked for again."""
    begun = with_sales_unplanned(shop, sales) if sales and not own_products(shop) else owned(shop)
    return with_country_assumed(begun).replace(missing=STEPS) if shop.example else begun


def _costs(shop: Shop) -> None:
    upload = sales_upload.held(_SALES)
    read = upload.read(shop) if upload else None
    sales = None if isinstance(read, InputError) else read
    # The list is read first, but stands last: most owners will give one margin instead.
    figures, buttons, rest = st.container(), st.container(), st.container()
    with rest, st.expander("I have a list of products with costs", expanded=bool(list_upload.held(_LIST))):
        list_upload.file_box(_LIST)
        listed = list_upload.understood(_LIST)
    if not (sales or listed or unplanned(shop)):
        with figures:
            _by_hand(shop)
        with buttons:
            set_up.moves(lambda shop: shop)
        return

    with figures:
        if not (sales or listed):
            text.note(
                f"The recent sales of {counted(len(unplanned(shop)), 'products')} are waiting for costs."
            )
        found = import_form.chosen(_SALES, listed, sales, Choices(), with_keeps=False)
        by_category = st.container()
        _tax_rate()
    uploads = [upload, list_upload.held(_LIST)]
    is_ready = found is not None and (listed is not None or list_upload.held(_LIST) is None)
    with buttons:
        set_up.moves(
            partial(import_form.imported, found=found, uploads=uploads) if found and is_ready else None,
            spent=[*import_form.spent_by(_SALES, _LIST), f"{_SALES}/upload"],
            hint="Mend the figure or the list first.",
        )
        if found and found.planned:
            text.say(import_done(found))
        elif found and found.lacks_prices:
            text.say("The export has no prices. Give a usual one, and your margin.")
    if found:
        with by_category:
            import_form.margins_by_category(_SALES, found)
        with rest, st.expander("Prices and costs, product by product"):
            import_form.product_by_product(_SALES, found)


def _by_hand(shop: Shop) -> None:
    if len(shop.products) > 1:
        text.say(f"All {len(shop.products):,} products have a cost. They can be changed on the Shop page.")
    else:
        st.caption("Start with one product. More can be added on the Shop page.")
        forms.prices(0)
        fields.count("products", 0, "demand")
    _tax_rate()


def _tax_rate() -> None:
    path = ("tax", "rate")
    boxes.box(
        "Sales tax or VAT in your prices, in %",
        "set-up/tax",
        boxes.PERCENT,
        state.shown(path) or None,
        lambda rate: state.set_value(path, 0 if rate is None else rate),
        placeholder="none",
    )


def _keeps(shop: Shop) -> None:
    products = sorted(own_products(shop), key=lambda product: -product.price * product.demand)
    if not products:
        st.markdown("This waits until your products have costs.")
        set_up.moves(lambda shop: shop)
        return
    spoiling = sum(1 for product in products if product.life)
    is_answered = bool(spoiling) or "keeps" not in shop.missing
    has_categories = category_table.has_any(shop)
    if has_categories:
        st.caption(
            "What you type for a category goes to all of its products. Leave Keeps empty if they keep."
        )
        category_table.show("set-up categories", shop, without=["margin"])
    with st.container():  # whatever comes and goes in here, the table below keeps its place
        if spoiling:
            text.say(f"{spoiling:,} of {counted(len(products), 'products')} spoil. The table says how soon.")
        if not is_answered:
            st.caption("Or pick one answer for all." if has_categories else _PICK_ONE)
            _one_life_for_all()
    if not has_categories:
        _shelves(products)
    hint = "Pick one of the answers above, or give the weeks for what spoils."
    if has_categories:
        st.caption(
            "Before you go on, give what is in stock, in the table below. Without it, shelves count as empty."
        )
    set_up.moves(partial(with_step_done, step="keeps") if is_answered else None, hint=hint)
    if has_categories:
        st.subheader("Stock, product by product", anchor=False)
        _shelves(products)


def _one_life_for_all() -> None:
    with st.container(horizontal=True):
        picked = [weeks for label, weeks in _LIVES.items() if st.button(label)]
    if picked:
        set_up.go_on(partial(with_shelf_life, weeks=picked[0]))


def _shelves(products: list[Product]) -> None:
    tables.of_shop(
        "shelves",
        [
            {
                "name": each.name,
                "sku": each.sku,
                "supplier": each.supplier,
                "keeps_weeks": each.life,
                "stock": each.stock,
            }
            for each in products
        ],
        {
            "name": tables.words("Product", pinned=True),
            "keeps_weeks": tables.count(text.label("keeps_weeks"), help="Empty if it does not spoil."),
            "stock": tables.count("In stock", help="What is on the shelf this morning."),
        },
        with_shelves,
        fixed=["name"],
        of_products=True,
    )


def _balance(shop: Shop) -> None:
    forms.balance()
    if shop.tax.rate:
        fields.money("tax", "pot", help="It is set aside, and never spent on stock.")
    is_given = "balance" not in shop.missing or shop.cash != 0
    set_up.moves(_dated if is_given else None, hint="Type your balance first. It may be 0, or below.")
    text.note(country_in_words(shop))
    with st.expander("Overdraft, currency, country and your shop's name"):
        fields.money("overdraft", help="How far below zero the bank lets you go.")
        fields.words("currency")
        country.pick(explained=False)
        fields.words("name")
    bills_and_bank.statement()


def _dated(shop: Shop) -> Shop:
    """For a balance that was typed on the example, and has only been confirmed here."""
    if "balance" not in shop.missing:
        return shop
    return with_balance(shop, shop.cash, forms.day_of_a_new_balance(shop))


def _bills(shop: Shop) -> None:
    forms.running_costs_field()
    is_given = bool(shop.weekly_costs or shop.bills)
    on_next: Edit | None = partial(with_step_done, step="bills") if is_given else None
    if not any(bill.name.casefold() == "rent" for bill in shop.bills):
        rent = boxes.ask(f"Rent a month ({shop.currency})", _RENT, boxes.MONEY)
        due = st.date_input("Next due on", next_first_of_a_month(shop.as_of), shop.as_of, format="YYYY-MM-DD")
        if rent:
            on_next = partial(_with_rent, rent=rent, due=due)
    hint = "Give your running costs or your rent, or say that you have none."
    set_up.moves(on_next, spent=[f"typed/{_RENT}"], hint=hint)
    if not on_next and st.button("I have none", type="tertiary"):
        set_up.go_on(partial(with_step_done, step="bills"))
    with st.expander("Loans and other bills", expanded=bool(shop.bills)):
        bills_and_bank.listed()


def _with_rent(shop: Shop, rent: TypedFigure, due: date) -> Shop:
    bill = {"name": "Rent", "amount": rent, "first": due, "repeats": "monthly"}
    return changed(shop, {("bills",): [*shop.bills, bill]})
