"""What commands print with: JSON for programs; tables and progress for people."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

from core.model import Progress, silent

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]

_WIDTH_WHEN_PIPED = 100


def print_json(answer: Mapping[str, object], indent: int | None = None) -> None:
    """In ASCII, which no shell can garble: PowerShell decodes what it redirects by its own code page."""
    print(json.dumps(answer, ensure_ascii=True, allow_nan=False, default=str, indent=indent))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False)
    for place, name in enumerate(header):
        table.add_column(Text(name), justify="right" if place else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))  # as Text, so that brackets are not markup
    Console(width=None if sys.stdout.isatty() else _WIDTH_WHEN_PIPED).print(table)


def print_rows(rows: Sequence[Mapping[str, str]]) -> None:
    print_table(list(rows[0]), (list(row.values()) for row in rows))


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """On standard error, and only where someone is watching."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=1)
        yield lambda share: bar.update(task, completed=share)
