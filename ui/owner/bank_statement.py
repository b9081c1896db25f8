"""A bank statement gives the balance and offers bills."""

from core.shop import Shop


def show(shop: Shop) -> None:
    """Draws the upload, and what was found in it."""
