"""The guide's program is run as it stands, and must give the output and the figure that the page shows."""

import re
import subprocess
import sys
from os import environ
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
GUIDE = (ROOT / "docs" / "analysts-guide.md").read_text(encoding="utf-8")
END_OF_STEP = "-- end of step --\n"


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)


def points_of(figure):
    return re.findall(r'aria-label="(cash: [^"]*)"', figure.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """In a process of its own, since it imports `tideover.core` and the tests import `core`."""
    folder = tmp_path_factory.mktemp("guide")
    program = f"print({END_OF_STEP!r}, end='')\n".join(blocks("python"))
    printed = subprocess.check_output(
        [sys.executable, "-c", program], cwd=folder, env=environ | {"PYTHONPATH": str(ROOT)}, text=True
    )
    return printed.split(END_OF_STEP), folder


def test_every_block_is_a_step_or_its_output():
    assert re.findall(r"^```(\w*)$", GUIDE, re.MULTILINE) == ["python", "", "text", ""] * 3


def test_each_step_prints_what_is_shown_under_it(run):
    printed, _ = run
    assert printed == blocks("text")


def test_the_figure_shown_has_the_points_that_the_program_draws(run):
    _, folder = run
    (shown,) = re.findall(r"\]\((images/[^)]*)\)", GUIDE)
    drawn = points_of(folder / Path(shown).name)
    assert drawn
    assert drawn == points_of(ROOT / "docs" / shown), "remake it: python -m docs.make_images"
