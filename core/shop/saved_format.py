"""The shop as one JSON document, with a format version."""

import json
from collections.abc import Callable

from pydantic import JsonValue

from ..model import USUAL_TARGET, InputError
from ..readers import within_limit
from .document import Shop
from .edit import check

FORMAT_VERSION = 2

Document = dict[str, JsonValue]


def _from_format_1(document: Document) -> Document:
    """A shop with no target had 90%, and keeps it. A new shop's is "auto"."""
    figures: Document = {"service": USUAL_TARGET, **document}
    scenarios = figures.get("scenarios")
    if isinstance(scenarios, list):
        figures["scenarios"] = [
            _from_format_1(each) if isinstance(each, dict) else each for each in scenarios
        ]
    return figures


MIGRATIONS: dict[int, Callable[[Document], Document]] = {1: _from_format_1}
"""For each older version, the step that turns its document into the next version's."""


def to_json(shop: Shop, indent: int | None = None) -> str:
    document = {"format_version": FORMAT_VERSION, **shop.model_dump(mode="json")}
    return json.dumps(document, ensure_ascii=False, indent=indent, separators=None if indent else (",", ":"))


def from_json(saved: bytes | str) -> Shop:
    """Raises `InputError`, with the reason, for a document that is damaged, cut off or too new."""
    document = _parsed(saved)
    version = _known_version(document.pop("format_version", None))
    for older in range(version, FORMAT_VERSION):
        document = MIGRATIONS[older](document)
    shop = Shop.of(**document)
    check(shop)
    return shop


def _parsed(saved: bytes | str) -> Document:
    if isinstance(saved, bytes):
        saved = within_limit(saved)
    try:
        parsed = json.loads(saved)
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
