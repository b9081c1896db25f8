"""Sets up .venv with the pinned requirements, then does one job. It needs nothing but Python.

python tasks.py run [FLAGS]      the dashboard, or any `tideover` command
python tasks.py test [FLAGS]     the tests; flags go to pytest
python tasks.py lint             ruff, mypy and import-linter
python tasks.py bench [TOPICS]   time and memory
python tasks.py install          only what the tests and the linters need
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
TOOLS = VENV / ("Scripts" if os.name == "nt" else "bin")

OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON = (3, 14)
QUIET_PIP = ["--quiet", "--quiet", "--disable-pip-version-check"]  # twice leaves only the errors
EXIT_INTERRUPTED = 130

# Browser tests often wait, so two cores need three workers. A file's tests share solves, so they stay together.
IN_PARALLEL = ["-n", "3", "--dist", "loadfile", "--no-loadscope-reorder"]

JOBS: dict[str, list[list[str]]] = {
    "install": [],
    "run": [["python", "-m", "tideover"]],
    "test": [["python", "-m", "pytest", *IN_PARALLEL]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    "bench": [["python", "-m", "benchmarks"]],
}


def call(program: Path, *arguments: str) -> None:
    status = subprocess.call([str(program), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def install(requirements: str) -> None:
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(pins).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {requirements} into .venv. This takes a minute or two, once.", file=sys.stderr)
    if uv := shutil.which("uv"):  # it takes a fifth of pip's time
        if not any(TOOLS.glob("python*")):
            venv.create(VENV)
        call(Path(uv), "pip", "install", "--quiet", "--python", str(VENV), "--requirement", requirements)
    else:
        if not any(TOOLS.glob("pip*")):
            venv.create(VENV, with_pip=True)
        call(TOOLS / "python", "-m", "pip", "install", *QUIET_PIP, "--requirement", requirements)
    stamp.write_text(digest)


def main(job: str = "", *flags: str) -> None:
    if job not in JOBS:
        sys.exit(__doc__)
    if not OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON:
        sys.exit("Tideover needs Python 3.11 to 3.14.")
    install("requirements.txt" if job == "run" else "requirements-dev.txt")
    # Containers often set this, and then every process that a job starts compiles its imports anew.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    for tool, *arguments in JOBS[job]:
        call(TOOLS / tool, *arguments, *flags)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(EXIT_INTERRUPTED)
