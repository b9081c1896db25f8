import gc
import os

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test workers already fill the cores
# Streamlit's full collection after each run of a page is a fifth of a test server's work. The usual ones go on.
os.environ.setdefault("STREAMLIT_RUNNER_POST_SCRIPT_GC", "false")


def pytest_collection_finish():
    """The libraries and the tests stay to the end, so the garbage collector need not keep walking them."""
    gc.collect()
    gc.freeze()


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
