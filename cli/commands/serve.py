"""`tideover` by itself: the dashboard, for this computer alone."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

APP = Path(__file__).resolve().parents[2] / "app.py"
# Without this list, a web page could point its own host name at 127.0.0.1 and read the shop.
ALLOWED_HOSTS = ("127.0.0.1", "localhost")


def dashboard(
    context: typer.Context,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Default: the first free from 8501.")
    ] = None,
    data_dir: Annotated[
        Path | None, typer.Option(help="Where the shop is saved. Default: your data folder.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """How much to order, so as neither to run out of money nor to lose customers.

    With no command, opens the dashboard on 127.0.0.1.
    """
    if context.invoked_subcommand:
        return
    from platformdirs import user_data_path
    from streamlit.web import cli as streamlit

    folder = data_dir or Path(os.environ.get("TIDEOVER_DATA") or user_data_path("tideover", appauthor=False))
    os.environ["TIDEOVER_DATA"] = str(folder.expanduser().resolve())
    flags = ["--server.address=127.0.0.1", "--server.fileWatcherType=none"]
    flags += [f"--server.allowedHosts={host}" for host in ALLOWED_HOSTS]
    if port:
        flags.append(f"--server.port={port}")
    if not browser:
        flags.append("--server.headless=true")
    sys.argv = ["streamlit", "run", str(APP), *flags]
    streamlit.main()
