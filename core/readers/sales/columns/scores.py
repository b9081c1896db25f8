"""Columns compete for a role. A header is one piece of evidence, and each check on the values is another."""

from collections.abc import Callable

BEST_NAME = 12
"""The likeliest of the headers that are known to mean the role."""
KNOWN_NAME = 8
VAGUE_NAME = 5
"""Such as "Description"."""
HINT = 3
SLIGHT = 2
OTHER_NAME = -4
"""A header that speaks of something else, such as a customer."""

SUMS_FIT = 9
"""Quantity times price is the amount."""
PRICES_FIT = 6
"""Read so, each product has a steady price."""
AGAINST = -4
"""The values behave as another kind of column does."""
RULED_OUT = -16
"""More than any header makes up for."""

ENOUGH = 3
CLEAR_LEAD = 4

Scores = dict[int, float]
"""By column."""


def named_scores(ranked: list[int]) -> Scores:
    """For columns with a known header, the likeliest first."""
    scores: Scores = dict.fromkeys(ranked, KNOWN_NAME)
    if ranked:
        scores[ranked[0]] = BEST_NAME
    return scores


def best_first(scores: Scores) -> list[int]:
    return sorted(scores, key=lambda column: -scores[column])


def winner(scores: Scores, same: Callable[[int, int], bool] | None = None) -> int | None:
    """None where the best is weak, or another is close. Columns that say the `same` are no rivals."""
    if not scores:
        return None
    best, *others = best_first(scores)
    close = [column for column in others if scores[best] - scores[column] < CLEAR_LEAD]
    rivals = [column for column in close if not (same and same(best, column))]
    return best if scores[best] >= ENOUGH and not rivals else None
