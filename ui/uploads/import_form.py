"""What an import would do with each product, and the owner's say in it before it is done."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import streamlit as st

from core import InputError
from core.editing import NO_CATEGORY
from core.importing import Choices, Held, Import, Offer, Upload, best_first, import_of, with_import
from core.readers import ProductList, Sales, Unreadable
from core.report.answer import Notice
from core.report.sales import import_done, import_notes, import_summary, twins_in_words, what_becomes_of
from core.shop import Label, Shop
from ui.charts import figure
from ui.saving import state
from ui.shop import merge_form
from ui.uploads import category_table, list_upload
from ui.widgets import boxes, callbacks, finding, tables, text

Uploads = Sequence[Upload[Sales] | Upload[ProductList] | None]

_MARGIN = "Margin for all, in %"
_PRICE = "Usual price"
_FOR_ALL = ("margin", "keeps", "price")
_COLUMNS = {
    "name": tables.words("Product", pinned=True),
    "use": tables.tick("Use", help="A product that is not used goes on earning as other trade."),
    "price": tables.money(text.label("price")),
    "cost": tables.money(text.label("cost")),
    "stock": tables.count("Stock"),
    "keeps_weeks": tables.count(
        "Keeps (weeks)", help="1 if it is thrown away at the week's end. Empty if it keeps."
    ),
    "weekly": tables.count("Sales a week"),
    "reorder": tables.tick("Reorder", help="Untick what you no longer buy. Its stock still sells."),
}
_MARGIN_COLUMNS = {**category_table.NAME_AND_SIZE, "margin": category_table.MARGIN}


@dataclass
class _Form:
    """What the owner has said about one pair of files."""

    listed: ProductList | None
    sales: Sales | None
    typed: dict[str, tables.Row] = field(default_factory=dict)
    left_out: set[str] = field(default_factory=set)
    merges: dict[str, str] = field(default_factory=dict)
    split: dict[str, list[Label]] = field(default_factory=dict)
    """Under the words by which each was offered."""
    margins: dict[str, object] = field(default_factory=dict)
    edits: int = 0
    last: tuple[Shop, tuple[Choices, int], Import] | None = None
    table: tuple[str, list[tables.Row]] | None = None
    """The editor's key, and the rows that it was given."""
    margin_table: tuple[str, list[tables.Row]] | None = None

    def found(self, shop: Shop, choices: Choices) -> Import:
        asked = (choices, self.edits)
        if self.last is None or self.last[0] is not shop or self.last[1] != asked:
            mine = replace(
                choices,
                typed=self.typed,
                left_out=self.left_out,
                merges=self.merges,
                margins=self.margins,
                apart=[label for labels in self.split.values() for label in labels],
            )
            self.last = None  # or a large import would be held twice
            self.last = shop, asked, import_of(shop, self.listed, self.sales, mine)
        return self.last[2]


def review(key: str, listed: ProductList | None, sales: Sales | None, choices: Choices) -> Import | None:
    """The margin, the twins, the table of products, and what becomes of each. None while a figure is wrong."""
    found = chosen(key, listed, sales, choices, with_keeps=True)
    if found:
        margins_by_category(key, found)
        product_by_product(key, found)
    return found


def chosen(
    key: str, listed: ProductList | None, sales: Sales | None, choices: Choices, *, with_keeps: bool
) -> Import | None:
    """The figures for all products, and the import that they give."""
    form: _Form | None = st.session_state.get(f"{key}/form")
    if form is None or form.listed is not listed or form.sales is not sales:
        # What was typed goes by name, so it outlasts a correction or a list that is added later.
        form = replace(form, listed=listed, sales=sales, last=None) if form else _Form(listed, sales)
        form.edits += 1
        st.session_state[f"{key}/form"] = form
    lacks_prices = (form.last[2] if form.last else form.found(state.shop(), choices)).lacks_prices
    try:
        return form.found(state.shop(), _for_all(key, choices, lacks_prices, with_keeps))
    except InputError as error:
        text.error(error)
        return None


def margins_by_category(key: str, found: Import) -> None:
    """Where costs are missing, and the files name categories."""
    form: _Form = st.session_state[f"{key}/form"]
    lacking = found.lacking_costs
    if not any(lacking):
        return
    editor = f"{key}/margins/{hash(tuple(lacking))}"
    if form.margin_table is None or form.margin_table[0] != editor or editor not in st.session_state:
        form.margin_table = editor, [_margin_row(form, *each) for each in lacking.items()]
    rows = form.margin_table[1]

    def store() -> None:
        for place, cells in tables.edited_cells(editor, _MARGIN_COLUMNS).items():
            form.margins[str(rows[place]["category"])] = cells["margin"]
        form.edits += 1

    with st.expander("A margin for each category"):
        st.caption("An empty cell takes the margin for all. A cost that is known stays as it is.")
        tables.editor(editor, rows, _MARGIN_COLUMNS, store, fixed=list(category_table.NAME_AND_SIZE))


def _margin_row(form: _Form, category: str, offers: Sequence[Offer]) -> tables.Row:
    key = category.casefold()
    return {
        "category": key,
        "name": category or NO_CATEGORY,
        "products": len(offers),
        "margin": form.margins.get(key),
    }


def product_by_product(key: str, found: Import) -> None:
    form: _Form = st.session_state[f"{key}/form"]
    _joins(key, form, found)
    _merges(key, form, found)
    _table(key, form, found)
    _any_merge(key, form, found)
    summary = import_summary(found)
    text.notices([Notice("warning" if set(found.held) - {Held.BY_CHOICE} else "info", summary)])
    text.bullets(import_notes(found))
    if found.held:
        fates = [{"Product": offer.name, "Planned": what_becomes_of(offer)} for offer in found.offers]
        figure.download("Download what becomes of every product", fates, "products-imported")


def use_button(key: str, found: Import, list_key: str, sales: Upload[Sales] | None = None) -> None:
    """The list and what was typed are then forgotten, or the next import would bring back today's stock."""
    if st.button("Use these products", type="primary"):
        uploads = [sales, list_upload.held(list_key)]
        use(lambda shop: imported(shop, found, uploads), import_done(found), spent_by(key, list_key))


def spent_by(key: str, list_key: str) -> list[str]:
    return [f"{key}/form", f"{list_key}/upload", *(f"typed/{key}/{box}" for box in _FOR_ALL)]


def use(edit: Callable[[Shop], Shop], done: str, spent: Sequence[str] = ()) -> None:
    if state.shop().example:
        done += " The example's cash, running costs and bills are gone: give your own."
    state.apply_and_go(edit, done, spent=spent)


def imported(shop: Shop, found: Import, uploads: Uploads) -> Shop:
    """Worked out afresh, since another tab may have changed the shop after `found` was drawn."""
    shop = with_import(shop, import_of(shop, found.listed, found.sales, found.choices))
    for upload in uploads:
        if upload:
            shop = upload.remembered_in(shop)
    return shop


def _for_all(key: str, choices: Choices, with_price: bool, with_keeps: bool) -> Choices:
    cells = iter(st.columns(1 + with_keeps + with_price))
    with next(cells):
        about = "Your profit as a share of the price without tax. It is used wherever a cost is missing."
        margin = boxes.ask(_MARGIN, f"{key}/margin", boxes.PERCENT, help=about, placeholder="such as 40")
    keeps = price = None
    if with_keeps:
        with next(cells):
            about = "1 for bread or flowers. It is used for new products, unless the list or the table says otherwise."
            keeps = boxes.ask(
                "Weeks that goods keep",
                f"{key}/keeps",
                boxes.COUNT,
                help=about,
                placeholder="they do not spoil",
            )
    if with_price:
        with next(cells):
            about = "It is used wherever a price is missing. Give your best sellers their own in the table."
            price = boxes.ask(_PRICE, f"{key}/price", boxes.MONEY, help=about)
    if isinstance(margin, Unreadable) or isinstance(keeps, Unreadable) or isinstance(price, Unreadable):
        raise InputError("", "mend that figure to see your products")
    if margin is not None and not 0 < margin < 1:
        raise InputError(_MARGIN, "must be above 0 and below 100")
    if keeps is not None and (keeps < 1 or keeps % 1):
        raise InputError("keeps_weeks", "must be a whole number, 1 or more")
    if price is not None and price <= 0:
        raise InputError(_PRICE, "must be above 0")
    return replace(choices, margin=margin, price=price, keeps_weeks=int(keeps) if keeps else None)


def _joins(key: str, form: _Form, found: Import) -> None:
    joins = {
        " + ".join(label.in_full for label in labels): labels for labels in found.joins.values()
    } | form.split
    if not joins:
        return
    box = f"{key}/joins/{form.edits}"

    def store() -> None:
        form.split = {words: joins[words] for words in st.session_state[box]}
        form.edits += 1

    st.multiselect(
        "Some codes or names were taken for one product. Choose any to keep apart.",
        sorted(joins),
        list(form.split),
        key=box,
        placeholder="None: they are the same",
        on_change=callbacks.while_shown(box, store),
    )


def _merges(key: str, form: _Form, found: Import) -> None:
    merges = found.twins | form.merges
    if not merges:
        return
    box = f"{key}/twins/{form.edits}"

    def store() -> None:
        form.merges = {name: merges[name] for name in st.session_state[box]}
        form.edits += 1

    label = f"{twins_in_words(found)} Choose those to merge." if found.twins else "To be merged"
    st.multiselect(
        text.as_label(label),
        list(merges),
        list(form.merges),
        format_func={name: f"{name} into {into}" for name, into in merges.items()}.__getitem__,
        key=box,
        on_change=callbacks.while_shown(box, store),
    )


def _any_merge(key: str, form: _Form, found: Import) -> None:
    new = sorted((offer.name for offer in found.offers if not offer.joined.saved), key=str.casefold)
    names = [*(offer.name for offer in found.offers), *(product.name for product in found.untouched)]
    if not new or len(names) == 1:
        return
    with st.expander("Merge two products", key=f"{key}/any merge", on_change="rerun") as fold:
        if not fold.open:
            return
        st.caption(
            "Their sales and stock are added up, now and in later imports. The Shop page can split them."
        )
        pair = merge_form.two_products(f"{key}/any merge", new, sorted(names, key=str.casefold))
        if pair and st.button("Merge them"):
            form.merges = form.merges | {pair[0]: pair[1]}
            form.edits += 1
            st.rerun()


def _table(key: str, form: _Form, found: Import) -> None:
    """The editor keeps its rows while it is typed in, or it would jump back to its top after each cell."""
    choices = found.choices
    search = finding.ask(key, [offer.fields for offer in found.offers])
    shape = (
        search,
        id(found.listed),
        id(found.sales),
        choices.margin,
        choices.price,
        choices.keeps_weeks,
        tuple(form.merges),
        tuple(form.split),
        repr(form.margins),
    )
    editor = f"{key}/table/{hash((shape, choices.keep_partial, choices.keep_closed))}"
    if form.table is None or form.table[0] != editor or editor not in st.session_state:
        form.table = editor, [_row(offer) for offer in best_first(found.offers)]
    rows = form.table[1]

    def store() -> None:
        for place, cells in tables.edited_cells(editor, _COLUMNS).items():
            name = str(rows[place]["name"])
            if cells.pop("use", rows[place]["use"]):
                form.left_out.discard(name)
            else:
                form.left_out.add(name)
            form.typed[name] = form.typed.get(name, {}) | cells
        form.edits += 1

    tables.editor(editor, rows, _COLUMNS, store, fixed=["name", "weekly"], search=search)


def _row(offer: Offer) -> tables.Row:
    row = {role: offer.fields.get(role) for role in (*_COLUMNS, "sku", "supplier")}
    if offer.product:
        row["keeps_weeks"] = offer.product.life
    is_wanted = offer.held not in (Held.BY_CHOICE, Held.NOT_LISTED)
    return row | {
        "use": is_wanted,
        "reorder": offer.fields.get("reorder", True),
        "weekly": round(offer.weekly, 1),
    }
