"""Closing the week from the till's export: drop it in, confirm the balance, and answer only what looks wrong."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date
from functools import partial

import streamlit as st

from core import Advice, InputError
from core.basics import WEEK, as_day, as_money, first_few
from core.ledger import (
    Answers,
    Closing,
    PartWeek,
    WeeksMissing,
    caught_up,
    closed_from_export,
    with_bank_balance,
)
from core.readers import Period, Sales, TypedFigure, Unreadable
from core.report.sales import sales_in_words
from core.report.week import (
    balance_doubt,
    balance_gap,
    closed_in_words,
    closing_summary,
    due_that_day,
    export_doubts,
    overlap_note,
)
from core.shop import Shop
from ui.saving import state
from ui.uploads import questions, sales_upload
from ui.week_log import week_form
from ui.widgets import boxes, text
from ui.widgets.tables import Row

KEY = week_form.EXPORT

_MOST_NAMED = 4
_MOST_ASKED = 20
"""Sell-outs. More than this are left to the table."""
_A_NEW_PRODUCT = "A new product"

LookUp = Callable[[], Advice | None]
"""Called only when the week must be worked out again, since a large shop takes seconds even to look up."""


@dataclass
class _Said:
    """What the owner has said about one export, and the closing that was last worked out from it."""

    sales: Sales
    start: date
    cash: TypedFigure = None
    at_weeks_end: bool = False
    as_advised: bool | None = None
    whole_weeks: bool = False
    same_as: dict[str, str] = field(default_factory=dict)
    given: dict[date, dict[str, Row]] = field(default_factory=dict)
    last: tuple[Shop, Answers, Closing] | None = None
    balanced: tuple[float | None, Closing] | None = None
    """That closing, with the balance that was last given."""

    def closing(self, shop: Shop, advice: LookUp, today: date) -> Closing:
        answers = Answers(
            day=None if self.at_weeks_end else today,
            as_advised=self.as_advised,
            same_as=dict(self.same_as),
            given={
                week: {name: row for name, row in rows.items() if row}
                for week, rows in deepcopy(self.given).items()
            },
            whole_weeks=self.whole_weeks,
        )
        if self.last is None or self.last[0] is not shop or self.last[1] != answers:
            self.forget()  # or a large shop would be held twice
            self.last = shop, answers, closed_from_export(shop, self.sales, advice(), today, answers)
        if self.balanced is None or self.balanced[0] != self.balance:
            self.balanced = self.balance, with_bank_balance(self.last[2], self.balance)
        return self.balanced[1]

    def forget(self) -> None:
        self.last = self.balanced = None

    @property
    def balance(self) -> float | None:
        return None if isinstance(self.cash, Unreadable) else self.cash

    def set(self, name: str, value: object) -> None:
        setattr(self, name, value)


def show(shop: Shop, advice: LookUp, today: date) -> None:
    upload = sales_upload.held(KEY)
    open_week = Period(first=shop.start, last=shop.start + WEEK - date.resolution)
    sales = questions.read_or_ask(upload, KEY, open_week) if upload else None
    if upload and sales:
        _reading(sales)
        said = _said(shop, sales)
        closing = _closing_or_why_not(said, shop, advice, today)
        if closing:
            _questions(said, shop, closing)
            _balance(said, shop, closing, today)
            label = "Close the week" if len(closing.weeks) == 1 else f"Close {len(closing.weeks)} weeks"
            unreadable = isinstance(said.cash, Unreadable)
            if st.button(label, type="primary", disabled=unreadable, key=f"{KEY}/close/{shop.start}"):
                said.forget()  # the form's callbacks outlive it, and would keep the old shop
                week_form.finish(shop, upload.remembered_in(closing.shop), _done(said, shop, closing), today)
            _figures(said, closing)
    if not sales:
        sales_upload.file_box(KEY, "Add a file that belongs with it", adds=True)
    st.button("Use another file, or type the sales", on_click=sales_upload.drop, args=(KEY,), type="tertiary")


def _reading(sales: Sales) -> None:
    """Folded away in a usual week, when the same till gives the same columns."""
    sales_upload.warnings(sales)
    key = f"{KEY}/reading/{id(sales_upload.held(KEY))}"
    with st.expander("See how the file was read", bool(sales.warnings), key=key, on_change="rerun") as fold:
        if fold.open:
            text.say(sales_in_words(sales))
            sales_upload.weeks_chart(sales)
            sales_upload.in_detail(KEY, sales)


def _said(shop: Shop, sales: Sales) -> _Said:
    said: _Said | None = st.session_state.get(f"{KEY}/said")
    if said is None or said.sales is not sales or said.start != shop.start:
        said = st.session_state[f"{KEY}/said"] = _Said(sales, shop.start)
    return said


def _closing_or_why_not(said: _Said, shop: Shop, advice: LookUp, today: date) -> Closing | None:
    try:
        with st.spinner("Working out the week"):
            return said.closing(shop, advice, today)
    except InputError as error:
        text.error(error)
        if isinstance(error, PartWeek):
            st.button("The shop was shut on those days", on_click=said.set, args=("whole_weeks", True))
        elif isinstance(error, WeeksMissing):
            skip = partial(caught_up, today=error.first)
            st.button(f"Skip to {as_day(error.first)}", on_click=state.apply, args=(skip,))
        elif said.given or said.cash is not None:
            st.button("Undo what I typed", on_click=st.session_state.pop, args=(f"{KEY}/said",))
    return None


def _questions(said: _Said, shop: Shop, closing: Closing) -> None:
    text.say(closing_summary(closing, shop.currency))
    for doubt in export_doubts(closing):
        st.warning(text.literal(doubt))
    _unmarked_order(said, shop, closing)
    _new_products(said, closing)
    _sell_outs(said, closing)


def _unmarked_order(said: _Said, shop: Shop, closing: Closing) -> None:
    if not closing.unmarked_cost:
        return
    key = f"{KEY}/as advised"
    which = "the rest of what was advised" if shop.placed else "what was advised"
    boxes.set_widget(key, closing.as_advised)
    st.checkbox(
        text.as_label(f"I ordered {which} that week ({as_money(closing.unmarked_cost, shop.currency)})"),
        closing.as_advised,
        key=key,
        on_change=lambda: said.set("as_advised", st.session_state[key]),
        help="If you ordered something else, enter it under Check or change the figures.",
    )


def _new_products(said: _Said, closing: Closing) -> None:
    if closing.new_products:
        names = first_few(closing.new_products, _MOST_NAMED)
        st.info(
            text.literal(f"New in the export: {names}. Until you give a cost, that counts as other trade.")
        )
    if not (closing.absent or said.same_as):
        return

    def store(name: str, key: str) -> None:
        said.same_as.pop(name, None)
        if st.session_state[key]:
            said.same_as[name] = st.session_state[key]

    for name in sorted({*said.same_as, *closing.new_products[:_MOST_NAMED]}):
        key = f"{KEY}/same as/{name}"
        boxes.set_widget(key, said.same_as.get(name, ""))
        st.selectbox(
            text.as_label(f"{name} is"),
            ["", *sorted({*closing.absent, *said.same_as.values()})],
            format_func=lambda own: f"The till's name for {own}" if own else _A_NEW_PRODUCT,
            key=key,
            on_change=store,
            args=(name, key),
            width=320,
        )


def _sell_outs(said: _Said, closing: Closing) -> None:
    week = closing.weeks[0]
    likely = [line for line in week.lines if line.looks_sold_out and line.expected >= 1 and not week.shut]
    if len(likely) > _MOST_ASKED:
        text.say(f"{len(likely):,} products seem to have sold out. You can change that in the figures below.")
    if not 0 < len(likely) <= _MOST_ASKED:
        return
    key = f"{KEY}/sold out"

    def store() -> None:
        given = said.given.setdefault(week.start, {})
        for line in likely:
            given.setdefault(line.product, {})["sold_out"] = line.product in st.session_state[key]

    sold_out = [line.product for line in likely if line.sold_out]
    boxes.set_widget(key, sold_out)
    st.multiselect(
        "These seem to have sold out. Take off any that did not.",
        [line.product for line in likely],
        sold_out,
        key=key,
        on_change=store,
        help="A product that ran out could have sold more, and its forecast allows for that.",
    )


def _balance(said: _Said, shop: Shop, closing: Closing, today: date) -> None:
    end = closing.shop.start
    when = (
        "this morning" if closing.balance_day == today else f"on the morning of {as_day(closing.balance_day)}"
    )
    expected = as_money(closing.expected_cash, shop.currency)
    with st.container(width=320):
        label = f"Bank balance {when} ({shop.currency})"
        store = partial(said.set, "cash")
        boxes.box(label, f"{KEY}/cash", boxes.MONEY, said.cash, store, placeholder=f"Expected: {expected}")
    if isinstance(said.cash, Unreadable):
        text.error(InputError("Bank balance", f"must be a number, not {said.cash!r}"))
    doubt = balance_doubt(closing, said.balance, shop.currency)
    if doubt:
        st.warning(text.literal(doubt))
    if said.cash is None:
        text.note(f"Left empty, it is taken to be {expected}.")
    due = due_that_day(closing.shop, closing.balance_day)
    if due:
        text.note(due)
    if said.at_weeks_end or closing.balance_day != end:
        key = f"{KEY}/at the end"
        boxes.set_widget(key, said.at_weeks_end)
        st.checkbox(
            f"Use the balance of {end:%A} morning instead",
            said.at_weeks_end,
            key=key,
            on_change=lambda: said.set("at_weeks_end", st.session_state[key]),
        )


def _figures(said: _Said, closing: Closing) -> None:
    with st.expander("Check or change the figures", key=f"{KEY}/figures", on_change="rerun") as fold:
        if not fold.open:
            return
        weeks = {as_day(entry.start): entry for entry in closing.weeks}
        week = closing.weeks[0] if len(weeks) == 1 else weeks[st.selectbox("Week starting", list(weeks))]
        given = said.given.setdefault(week.start, {})
        rows = [given.setdefault(line.product, {}) for line in week.lines]
        week_form.products_table(f"{KEY}/{id(said)}/{week.start}", week, rows)
        text.bullets([*said.sales.notes, *overlap_note(closing)])


def _done(said: _Said, shop: Shop, closing: Closing) -> str:
    return f"{closed_in_words(closing.weeks)} {balance_gap(closing, said.balance, shop.currency)}"
