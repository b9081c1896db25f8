"""Sets up .venv with the pinned requirements, then does one job. It needs nothing but Python.

python tasks.py run [FLAGS]      the dashboard, or any `tideover` command
python tasks.py test [FLAGS]     the tests; flags go to pytest
python tasks.py lint             ruff, mypy and import-linter
python tasks.py bench [TOPICS]   time and memory
"""

import hashlib
import os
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

JOBS = {
    "run": [["python", "-m", "tideover"]],
    "test": [["python", "-m", "pytest", "-n", "2", "--dist", "worksteal"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    "bench": [["python", "-m", "benchmarks"]],
}


def call(tool: str, *arguments: str) -> None:
    status = subprocess.call([str(TOOLS / tool), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def install(requirements: str) -> None:
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(pins).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {requirements} into .venv. This takes a minute or two, once.", file=sys.stderr)
    if not any(TOOLS.glob("pip*")):
        venv.create(VENV, with_pip=True)
    call("python", "-m", "pip", "install", *QUIET_PIP, "--requirement", requirements)
    stamp.write_text(digest)


def main(job: str = "", *flags: str) -> None:
    if job not in JOBS:
        sys.exit(__doc__)
    if not OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON:
        sys.exit("Tideover needs Python 3.11 to 3.14.")
    install("requirements.txt" if job == "run" else "requirements-dev.txt")
    for command in JOBS[job]:
        call(*command, *flags)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(EXIT_INTERRUPTED)
