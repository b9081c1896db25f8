"""The shop as one JSON document, with a format version."""

import json
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import cache

from pydantic import JsonValue

from ..basics import WEEK, InputError
from ..dues import EARLY_DAYS
from ..editing import check, check_scenarios
from ..model import USUAL_TARGET
from ..readers import within_limit
from ..shop import Shop

FORMAT_VERSION = 4

Document = dict[str, JsonValue]


def _from_format_1(document: Document) -> Document:
    """A shop with no target had 90%, and keeps it. A new shop's is "auto"."""
    figures: Document = {"service": USUAL_TARGET, **document}
    scenarios = figures.get("scenarios")
    if isinstance(scenarios, list):
        figures["scenarios"] = [
            _from_format_1(each) if isinstance(each, dict) else each for each in scenarios
        ]
    for product in _objects(figures.get("products")):
        for delivery in _objects(product.get("on_order")):
            _keep_selling_week(delivery, figures.get("start"))
    return figures


def _objects(listed: JsonValue) -> list[Document]:
    """Whatever is misshapen is left for the shop's own checks, which name it."""
    return [each for each in listed if isinstance(each, dict)] if isinstance(listed, list) else []


def _keep_selling_week(delivery: Document, start: JsonValue) -> None:
    """Format 1 counted on goods from the first week that starts on or after their date, even if overdue."""
    with suppress(ValueError, OverflowError):
        first = date.fromisoformat(str(start))
        days = (date.fromisoformat(str(delivery.get("due"))) - first).days
        if days < 0:
            delivery["sold_from"] = str(first)
        elif 0 < days % WEEK.days < EARLY_DAYS:
            delivery["sold_from"] = str(first + (days // WEEK.days + 1) * WEEK)


def _unchanged(document: Document) -> Document:
    """All that formats 3 and 4 add is optional, and a shop without it means what it did."""
    return document


MIGRATIONS: dict[int, Callable[[Document], Document]] = {1: _from_format_1, 2: _unchanged, 3: _unchanged}
"""For each older version, the step that turns its document into the next version's."""


def to_json(shop: Shop, indent: int | None = None) -> str:
    fields = shop.model_dump_json().removeprefix("{")  # straight to text, which takes far less memory
    document = f'{{"format_version":{FORMAT_VERSION},{fields}'
    return json.dumps(json.loads(document), ensure_ascii=False, indent=indent) if indent else document


def from_json(saved: bytes | str) -> Shop:
    """Raises `InputError`, with the reason, for a document that is damaged, cut off or too new."""
    document = _parsed(saved)
    version = _known_version(document.pop("format_version", None))
    for older in range(version, FORMAT_VERSION):
        document = MIGRATIONS[older](document)
    shop = Shop.of(**document)
    del document  # larger than the shop, and the checks need the room
    check_scenarios(shop)
    check(shop)
    return shop


def _parsed(saved: bytes | str) -> Document:
    if isinstance(saved, bytes):
        saved = within_limit(saved)
    try:
        parsed = json.loads(saved, parse_float=cache(float))  # most figures come round again and again
    except (ValueError, RecursionError) as error:
        where = f" (at character {error.pos:,})" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(
            "file", f"is damaged, cut off or not a Tideover file{where}; try an earlier copy"
        ) from None
    return parsed if isinstance(parsed, dict) else {}


def _known_version(version: JsonValue) -> int:
    if type(version) is not int or version < 1:
        raise InputError(
            "file", "has no format_version, so it is not a saved shop; `tideover example` prints one"
        )
    if version > FORMAT_VERSION:
        raise InputError(
            "file",
            f"was saved by a newer Tideover (format {version}; this one reads {FORMAT_VERSION}); upgrade",
        )
    return version
