from pkgutil import resolve_name

from benchmarks.__main__ import TOPICS


def test_every_topic_names_a_function():
    assert all(callable(resolve_name(f"benchmarks.{module}:{topic}")) for topic, module in TOPICS.items())
