"""`tideover` by itself: the dashboard, for this computer alone."""

import sys
from pathlib import Path
from typing import Annotated

import typer

APP = Path(__file__).resolve().parent.parent / "app.py"


def dashboard(
    context: typer.Context,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Default: the first free from 8501.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """How much to order, so as neither to run out of money nor to lose customers.

    With no command, opens the dashboard on 127.0.0.1.
    """
    if context.invoked_subcommand:
        return
    from streamlit.web import cli as streamlit

    flags = ["--server.address=127.0.0.1", "--server.fileWatcherType=none"]
    flags += [f"--server.port={port}"] if port else []
    flags += [] if browser else ["--server.headless=true"]
    sys.argv = ["streamlit", "run", str(APP), *flags]
    streamlit.main()
