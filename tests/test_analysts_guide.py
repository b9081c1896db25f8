import re
import subprocess
import sys
from os import environ
from pathlib import Path

ROOT = Path(__file__).parents[1]
GUIDE = (ROOT / "docs" / "analysts-guide.md").read_text(encoding="utf-8")


def blocks(language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL))


def test_the_guides_code_prints_what_it_shows_and_draws_its_figure(tmp_path):
    # In a process of its own, since it imports `tideover.core` and the tests import `core`.
    printed = subprocess.check_output(
        [sys.executable, "-c", blocks("python")],
        cwd=tmp_path,
        env=environ | {"PYTHONPATH": str(ROOT)},
        text=True,
    )
    assert printed == blocks("text")
    assert "Archibald" in (tmp_path / "survival-by-cash.svg").read_text(encoding="utf-8")
