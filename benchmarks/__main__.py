"""`python tasks.py bench [TOPICS]`. It exits with 1 if an answer is wrong; a slow row is only marked."""

import subprocess
import sys
from pkgutil import resolve_name

from benchmarks import measure

# Each topic is a function in this module. Only that module is imported, so the others take no memory.
TOPICS = {
    "speed": "one_product",
    "peer": "one_product",
    "growth": "one_product",
    "paper": "paper_tables",
    "files": "till_exports",
    "lists": "product_lists",
    "shops": "planner.shops",
    "large": "planner.catalogue",
    "remedies": "planner.catalogue",
    "miniature": "planner.catalogue",
    "optimum": "planner.optimum",
    "steady": "planner.steadiness",
    "seasons": "planner.seasons",
    "lengths": "planner.seasons",
    "terms": "planner.terms",
    "all_terms": "planner.terms",
    "ahead": "planner.against_plain_rule",
    "lived": "lived",
    "browser": "in_browser.dashboard",
    "visitors": "in_browser.first_visit",
    "cold": "in_browser.first_visit",
    "crowd": "in_browser.dashboard",
    "owner": "in_browser.large_owner",
    "largest": "in_browser.large_owner",
}


def main(topics: list[str]) -> int:
    unknown = [topic for topic in topics if topic not in TOPICS]
    if unknown:
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(TOPICS)}")
    if len(topics) > 1:  # a process for each, so that one topic's memory is not counted in the next
        return max(subprocess.call([sys.executable, "-m", "benchmarks", topic]) for topic in topics)
    (topic,) = topics
    print(f"\n{topic:58} {'time':>10} {'target':>7} {'peak':>8}")
    resolve_name(f"benchmarks.{TOPICS[topic]}:{topic}")()
    return 1 if measure.wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(TOPICS)))
