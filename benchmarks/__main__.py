"""`python tasks.py bench [TOPICS]`. It exits with 1 if an answer is wrong; a slow row is only marked."""

import subprocess
import sys
from importlib import import_module

from benchmarks import measure

TOPICS = {
    "speed": "solvers",
    "peer": "solvers",
    "growth": "solvers",
    "paper": "paper",
    "files": "files",
    "shops": "shops",
    "quality": "shops",
    "browser": "dashboard",
    "crowd": "dashboard",
}


def main(topics: list[str]) -> int:
    if unknown := set(topics) - set(TOPICS):
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(TOPICS)}")
    if len(topics) > 1:  # a process for each, so that one topic's memory is not counted in the next
        return max(subprocess.call([sys.executable, "-m", "benchmarks", topic]) for topic in topics)
    print(f"\n{topics[0]:58} {'time':>10} {'target':>7} {'peak':>8}")
    getattr(import_module(f"benchmarks.{TOPICS[topics[0]]}"), topics[0])()
    return int(bool(measure.wrong))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(TOPICS)))
