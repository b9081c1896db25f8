"""`tideover example`."""

import json
from datetime import date
from typing import Annotated

import typer

from cli.output import print_json
from core import InputError
from core.demo import demo
from core.editing import coffee_shop, grocer
from core.storage import to_json


def example(
    whole_shop: Annotated[bool, typer.Option("--grocer", help="A grocer with 20 products.")] = False,
    the_demo: Annotated[
        bool,
        typer.Option("--demo", help="The dashboard's demo: 60 products, with sales, a log and scenarios."),
    ] = False,
) -> None:
    """Prints a made-up shop's file, which `tideover recommend` reads."""
    if whole_shop and the_demo:
        raise InputError("--demo", "cannot be given with --grocer; choose one")
    make_shop = demo if the_demo else grocer if whole_shop else coffee_shop
    document = json.loads(to_json(make_shop(date.today())))
    print_json(document, indent=2)
