"""Long lists in messages."""

from collections.abc import Sequence


def first_few(things: Sequence[object], most: int) -> str:
    more = f" and {len(things) - most:,} more" if len(things) > most else ""
    return ", ".join(map(str, things[:most])) + more
