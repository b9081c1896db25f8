import socket

from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from tests.browser.driver import Server


def opens_a_session(server, host):
    """As a page served under the name `host` would ask. The connection itself is always to 127.0.0.1."""
    address = f"{host}:{server.port}"
    with socket.create_connection(("127.0.0.1", server.port)) as line:
        try:
            with connect(f"ws://{address}/_stcore/stream", sock=line, origin=f"http://{address}", proxy=None):
                return True
        except InvalidStatus:
            return False


def test_the_dashboard_answers_only_to_this_computers_names(tmp_path):
    with Server("--data-dir", tmp_path) as server:
        assert opens_a_session(server, "127.0.0.1")
        assert opens_a_session(server, "localhost")
        assert not opens_a_session(server, "elsewhere.invalid")
