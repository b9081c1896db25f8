"""`tideover example`."""

import sys
from datetime import date

from core.shop.examples import coffee_shop
from core.shop.files import to_json


def example() -> None:
    """Prints a made-up shop's file, which `tideover recommend` reads."""
    # As bytes, so that the file is UTF-8 whatever the console's code page.
    sys.stdout.buffer.write(to_json(coffee_shop(date.today()), indent=2).encode() + b"\n")
