"""The wheel, built and unpacked as pip would, and used from outside the checkout."""

import json
import os
import subprocess
import sys
import zipfile
from importlib.metadata import distributions
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).resolve().parents[2]


def install(version, folder):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=[version])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return install("standard", tmp_path_factory.mktemp("wheel"))


def python(site, folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(site)}
    return subprocess.check_output([sys.executable, *arguments], cwd=folder, env=environment, text=True)


def test_the_wheel_holds_the_whole_app_under_one_name(site):
    assert [path.name for path in site.iterdir() if path.suffix != ".dist-info"] == ["tideover"]
    sources = [path for folder in ("cli", "core", "pages", "ui") for path in (ROOT / folder).rglob("*")]
    for path in [ROOT / "app.py", *sources]:
        if path.is_file() and "__pycache__" not in path.parts:
            assert (site / "tideover" / path.relative_to(ROOT)).exists()
    assert [path.name for path in (site / "tideover/.streamlit").iterdir()] == ["config.toml"]


def test_a_client_of_release_1_runs_on_the_wheel(site, tmp_path):
    imported_from = python(site, tmp_path, Path(__file__).with_name("client.py")).strip()
    assert Path(imported_from) == site / "tideover/core/__init__.py"


@pytest.mark.parametrize("started_as", ["module", "script"])
def test_the_command_runs_beside_someone_elses_core(site, tmp_path, started_as):
    for name in ("core.py", "cli.py"):
        (tmp_path / name).write_text("raise SystemExit('the wrong module was imported')")
    (installed,) = distributions(path=[str(site)])
    script = installed.entry_points["tideover"]
    arguments = {
        "module": ["-m", "tideover"],
        "script": ["-c", f"import {script.module}; {script.module}.{script.attr}()"],
    }
    assert json.loads(python(site, tmp_path, *arguments[started_as], "example"))["products"]


def test_an_editable_install_reads_the_checkout(tmp_path):
    site = install("editable", tmp_path)
    program = (
        f"import site; site.addsitedir({str(site)!r}); import tideover.core; print(tideover.core.__file__)"
    )
    assert Path(python(site, tmp_path, "-c", program).strip()) == ROOT / "core/__init__.py"
