import pytest

from core.paper import THREE_PERIODS, picture_of
from core.report.analysis import picture_table


def test_the_picture_has_the_papers_baseline_and_no_rule_above_it():
    picture = picture_of(THREE_PERIODS)
    assert picture.baseline.survival == pytest.approx(0.98066, abs=1e-5)
    for each in picture.targets:
        assert each.lower.service >= each.target
        assert each.lower.survival < each.upper
        assert each.saa.survival_interval[0] < picture.baseline.survival
    assert len({row["Method"] for row in picture_table(picture)}) == 5
