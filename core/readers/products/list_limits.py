"""The columns that hold the owner's word on a line. Tills use the same headers for other things, so each is weighed."""

from datetime import date

from ..tables.dates import readings
from ..tables.numbers import is_number
from ..tables.words import plain
from .list_words import NOT_LIMITS

_FLAGS = ("0", "1", "0.0", "1.0")


def settle_limits(roles: dict[str, int], headers: list[str], cells: list[list[str]]) -> list[str]:
    """Takes from `roles` each column that may well mean something else, and says what was done."""
    notes = []

    def refuse(role: str, why: str) -> None:
        column = roles.pop(role)
        if cells[column]:
            notes.append(f"“{headers[column]}” was not used, since {why}.")

    if "min" in roles:
        if "min_stock" not in roles and ("max_stock" in roles or "min_order" in roles):
            roles["min_stock"] = roles.pop("min")
        else:
            refuse("min", "it may be a least stock or a smallest order. Head it “Min stock” or “Min order”")
    if "reorder" in roles and any(
        is_number(cell) and cell.strip() not in _FLAGS for cell in cells[roles["reorder"]]
    ):
        refuse("reorder", "it holds quantities. To stop products, give it yes or no")
    if "last_sale" in roles and _is_the_latest_sale(headers[roles["last_sale"]], cells[roles["last_sale"]]):
        refuse(
            "last_sale",
            "none of its dates is surely to come, so it may say when each last sold. If selling ends on those days, "
            "head it “Sell until”",
        )
    for role, meaning in (("min_stock", "least"), ("max_stock", "most")):
        if role in roles and cells[roles[role]] and headers[roles[role]] != role:
            notes.append(
                f"“{headers[roles[role]]}” was read as the {meaning} to have on the shelf as a delivery comes in."
            )
    return notes + [
        f"“{header}” was not used, since Tideover works out when to order. For a least on the shelf, head it "
        "“Min stock”."
        for header, filled in zip(headers, cells, strict=True)
        if filled and plain(header).startswith(NOT_LIMITS)
    ]


def _is_the_latest_sale(header: str, cells: list[str]) -> bool:
    """In a till's list, "Last sale" is mostly the day of the latest one. Taken for an end, it would stop every line."""
    if header == "last_sale" or plain(header) not in ("last sale", "last sale date", "lastsale"):
        return False
    earliest = (min(readings(cell, serial=True).values(), default=date.min) for cell in cells)
    return not any(day > date.today() for day in earliest)
