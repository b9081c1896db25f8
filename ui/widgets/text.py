"""Words on a page. Everything that may hold a user's text goes through `literal` or `as_label`."""

import re
from collections.abc import Iterable

import streamlit as st

from core import InputError
from core.report.answer import Notice

LABELS = {
    "cash": "Cash in the bank",
    "stock": "Stock on the shelf",
    "served": "Demand to serve",
    "service": "Never-sold-out target",
    "price": "Selling price",
    "cost": "Cost to you",
    "salvage": "Value if left",
    "weekly_costs": "Running costs a week",
    "weeks": "Weeks ahead",
    "demand": "Sales in a usual week",
    "mean": "Expected sales",
    "sd": "Give or take",
    "max_sacrifice": "Most survival to give up",
    "footfall": "Weekly swing in footfall",
    "drift": "Weekly drift in trade",
    "lead_time": "Weeks to arrive",
    "keeps_weeks": "Keeps (weeks)",
    "trade": "Kind of trade",
    "goal": "Survival goal",
    "slump": "Slump to test",
    "cushion": "Cushion never to touch",
    "first": "First date",
    "pack": "Units in a case",
    "min_order": "Minimum order",
    "overdraft": "Overdraft limit",
    "start": "This week starts",
    "own_weeks": "Sales set week by week",
    "own_costs": "Costs set week by week",
    "unit": "Counted in",
    "rate": "Tax rate",
    "included": "My prices include the tax",
    "reclaimed": "My suppliers charge it too, and I reclaim that",
    "pot": "Tax collected and not yet paid",
    "takings": "Other takings a week",
    "balance_day": "Date of the balance",
    "currency": "Currency symbol",
    "credit_weeks": "Weeks of credit",
    "credit_to_month_end": "Credit to the end of the month after",
    "order_every": "Takes orders every",
    "next_order": "Next order day",
    "deposit": "Deposit with the order",
    "free_over": "Free delivery from",
    "breaks": "Price breaks",
    "last": "Last date",
    "weekend": "If it falls on a weekend",
    "late_share": "Takings that arrive late",
    "late_weeks": "Weeks until they arrive",
    "overdraft_interest": "Overdraft interest a year",
    "reorder": "Reorder",
    "last_sale": "Last day of sale",
    "min_stock": "Least on the shelf",
    "max_stock": "Most on the shelf",
    "like": "Sells like",
    "clears": "How many will go",
    "clearance_starts": "From the week of",
    "clearance_weeks": "For how many weeks",
}
_BOXES = {"error": st.error, "warning": st.warning, "info": st.info}
_JOINER, _HAIR_SPACE = "\u2060", "\u200a"
_LOOK_ALIKES = {"$": "\uff04", "`": "\u02cb"}
"""Nothing but a backslash keeps a pair of these from being read as a formula or as code."""


def label(field: str) -> str:
    """Anything but a field's own name, such as a product's, stays as it is."""
    return LABELS.get(field, heading(field) if re.fullmatch(r"[a-z_]+( \d+)?", field) else field)


def heading(field: str) -> str:
    return field.replace("_", " ").capitalize()


def literal(words: str) -> str:
    """Markdown that shows `words` as they are."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", _without_symbols(words))


def as_label(words: str) -> str:
    """The same for a widget. A screen reader is given a label's Markdown unread, so this has no escapes."""
    words = _without_symbols(words)
    # A mark with a space on each side starts no emphasis.
    words = re.sub(r"[*_~]", rf"{_HAIR_SPACE}\g<0>{_HAIR_SPACE}", words)
    # A joiner breaks up a link, a tag, an entity, an escape or an address.
    words = re.sub(r"\](?=[(\[:])|[<&@](?=\S)|\\|www(?=\.)|:(?=//)", rf"\g<0>{_JOINER}", words, flags=re.I)
    for mark, look_alike in _LOOK_ALIKES.items():
        if words.count(mark) > 1:
            words = words.replace(mark, look_alike)
    starts_a_block = re.match(r"[-+#>`]|\d+[.)]( |$)", words)
    return _JOINER + words if starts_a_block else words


def _without_symbols(words: str) -> str:
    """Streamlit swaps :names: and arrows even when escaped, unless an invisible joiner splits them."""
    return re.sub(r"(:(?=[\w+-]+[:/\[])|[-<>~](?=[-=>] ))", rf"\1{_JOINER}", " ".join(words.split()))


def say(words: str) -> None:
    st.markdown(literal(words))


def note(words: str) -> None:
    st.caption(literal(words))


def bullets(lines: Iterable[str]) -> None:
    st.markdown("\n".join(f"- {literal(line)}" for line in lines))


def notices(found: Iterable[Notice]) -> None:
    for notice in found:
        _BOXES[notice.level](literal(notice.text))


def error(fault: Exception, products: int = 0) -> None:
    message = str(fault)
    if isinstance(fault, InputError) and fault.field:
        field = fault.field.removeprefix("products, row 1, ") if products == 1 else fault.field
        message = f"{', '.join(map(label, field.split(', ')))}: {fault.reason}"
    st.error(literal(message[:1].upper() + message[1:].rstrip(".") + "."), icon=":material/error:")
