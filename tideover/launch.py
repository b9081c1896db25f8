"""What the `tideover` script and `python -m tideover` both run."""

import sys

from tideover import _APP_FOLDER


def main() -> None:
    # The front ends import `core`, `cli` and `ui` by those names, as they do under Streamlit.
    # Ours go first, since the working folder may hold somebody else's.
    if sys.path[:1] != [str(_APP_FOLDER)]:
        sys.path.insert(0, str(_APP_FOLDER))
    from cli.main import main as run_command

    run_command()
