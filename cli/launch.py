"""The installed command. The wheel puts this file beside app.py, as `tideover.launch`."""

import sys
from pathlib import Path


def main() -> None:
    # The front ends import `core`, `cli` and `ui` by those names, as they do under Streamlit.
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    from cli.main import main as run

    run()
