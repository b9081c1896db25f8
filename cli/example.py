"""`tideover example`."""

import sys
from datetime import date
from typing import Annotated

import typer

from core.shop import coffee_shop, grocer, to_json


def example(
    whole_shop: Annotated[bool, typer.Option("--grocer", help="A grocer with 20 products.")] = False,
) -> None:
    """Prints a made-up shop's file, which `tideover recommend` reads."""
    # As bytes, so that the file is UTF-8 whatever the console's code page.
    sys.stdout.buffer.write(
        to_json((grocer if whole_shop else coffee_shop)(date.today()), indent=2).encode() + b"\n"
    )
