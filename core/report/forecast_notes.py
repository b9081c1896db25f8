"""What an owner should know about a forecast."""

from datetime import date

from ..shop import WEEK


def staleness(last_sold: date, start: date) -> list[str]:
    if start - last_sold <= 8 * WEEK:
        return []
    moved = " Your shop uses them as if they were from the same weeks of the last year." * (
        start - last_sold > 53 * WEEK
    )
    return [f"These sales end in {last_sold:%B %Y}, and trade may have changed since.{moved}"]
