"""What a release offered keeps working. The records were made from the releases' code, and are never edited."""

import json
from functools import cache
from pathlib import Path

import pytest

from tests.promises import offered


@pytest.fixture(params=["release-1.json", "release-2.json", "release-3.json"])
def record(request):
    return json.loads(Path(__file__).with_name(request.param).read_text(encoding="utf-8"))


@cache
def offered_now(topic):
    return frozenset(offered.LISTS[topic]())


@pytest.mark.parametrize("topic", offered.LISTS)
def test_nothing_offered_is_withdrawn(record, topic):
    assert record[topic]
    assert sorted(set(record[topic]) - offered_now(topic)) == []


def test_old_calls_need_no_new_argument(record):
    now = dict(offered.required())
    for name, then in record["required"].items():
        assert set(now[name]) <= set(then), name
