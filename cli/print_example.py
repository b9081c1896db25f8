"""`tideover example`."""

import json
from datetime import date
from typing import Annotated

import typer

from cli.output import print_json
from core.shop import coffee_shop, grocer, to_json


def example(
    whole_shop: Annotated[bool, typer.Option("--grocer", help="A grocer with 20 products.")] = False,
) -> None:
    """Prints a made-up shop's file, which `tideover recommend` reads."""
    make_shop = grocer if whole_shop else coffee_shop
    document = json.loads(to_json(make_shop(date.today())))
    print_json(document, indent=2)
