"""The `tideover` command with its clock set to a morning: python -m docs.on_a_day 2026-09-07 [FLAGS].

The guide's pictures need two Mondays, and its text needs the same figures whenever they are remade.
"""

import runpy
import sys
import time
from datetime import date, datetime
from unittest.mock import patch


def main() -> None:
    morning = datetime.fromisoformat(sys.argv.pop(1)).replace(hour=9)
    now = time.time
    shift = morning.timestamp() - now()
    with patch("time.time", lambda: now() + shift):
        if date.today() != morning.date():
            raise SystemExit("This Python does not take the date from time.time. Use Python 3.11.")
        runpy.run_module("tideover", run_name="__main__")


if __name__ == "__main__":
    main()
