import os

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test workers already fill the cores


@pytest.fixture(scope="session", autouse=True)
def small_first_visit():
    """Pages and servers open the one-product example, which is quick. Tests of the demo ask for it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TIDEOVER_FIRST_VISIT", "small")
        yield


@pytest.fixture
def demo_first_visit(monkeypatch):
    """A first visit opens the demo, as it does for users. It reaches any server that is started after it."""
    monkeypatch.delenv("TIDEOVER_FIRST_VISIT")
