"""A real server on 127.0.0.1, and a person at a browser."""

import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import TimeoutError as TimedOut
from playwright.sync_api import expect

from tests.archives import numbers_in

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
]

expect.set_options(timeout=60_000)


class Server:
    """Plain `streamlit run`, or the `tideover` command if it is given `flags`."""

    def __init__(self, *flags):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        hosted = ["streamlit", "run", "app.py", "--server.address=127.0.0.1", "--server.headless=true"]
        hosted += [f"--server.port={self.port}", "--server.fileWatcherType=none"]
        local = ["tideover", "--no-browser", f"--port={self.port}", *map(str, flags)]
        self.command = [sys.executable, "-m", *(local if flags else hosted)]

    def __enter__(self):
        self.process = subprocess.Popen(self.command, cwd=ROOT, stdout=subprocess.DEVNULL)
        while self.process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            time.sleep(0.1)
        raise RuntimeError("the server did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()


class Visitor:
    def __init__(self, page, server):
        self.page, self.server = page, server
        self.main = page.get_by_test_id("stMain")
        page.set_default_timeout(60_000)

    def open(self, address=""):
        self.page.goto(f"{self.server.url}/{address}")
        expect(self.main.locator("h1")).to_be_visible()
        self.settle()

    def settle(self):
        """Waits until the script has stayed idle, since one run may set off another."""
        app, idle = self.page.get_by_test_id("stApp"), 0
        while idle < 4:
            idle = idle + 1 if app.get_attribute("data-test-script-state") == "notRunning" else 0
            self.page.wait_for_timeout(80)
        expect(self.page.get_by_test_id("stException")).to_have_count(0, timeout=100)

    def go(self, title):
        self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
        expect(self.main.locator("h1")).to_have_text(title)
        self.settle()

    def field(self, label):
        return (
            self.page.locator("input, textarea")
            .and_(self.page.get_by_label(label))
            .filter(visible=True)
            .first
        )

    def type(self, label, value):
        self.field(label).fill(str(value))
        self.field(label).blur()
        self.settle()

    def type_day(self, label, day):
        box = self.page.get_by_test_id("stDateInput").filter(has_text=label)
        box.get_by_role("spinbutton").first.click()
        self.page.keyboard.type(f"{day:%Y%m%d}")
        self.page.keyboard.press("Escape")
        self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).filter(visible=True).last.click()
        self.settle()

    def press(self, words):
        """An expander, a tick box or a radio button."""
        self.page.get_by_text(words, exact=True).filter(visible=True).first.click()
        self.settle()

    def choose(self, label, option):
        self.field(label).scroll_into_view_if_needed()  # first, since scrolling closes an open list
        self.settle()
        self.field(label).click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.page.keyboard.press("Escape")
        self.settle()

    def edit_cell(self, row, column, value, table=0):
        grid = self.page.get_by_test_id("data-grid-canvas").filter(visible=True).nth(table)
        editor = self.page.locator(".gdg-clip-region").locator("input, textarea")
        for _ in range(3):  # a grid that is still being drawn loses the click
            grid.scroll_into_view_if_needed()
            box = grid.bounding_box()
            self.page.mouse.click(box["x"] + 50, box["y"] + 52)
            for key in ["Control+Home", *["ArrowDown"] * row, *["ArrowRight"] * column]:
                self.page.wait_for_timeout(60)
                self.page.keyboard.press(key)
            self.page.wait_for_timeout(150)
            self.page.keyboard.press("Enter")
            with suppress(TimedOut):
                editor.wait_for(timeout=5_000)
                break
        editor.fill(str(value))
        self.page.wait_for_timeout(150)
        self.page.keyboard.press("Enter")
        self.page.wait_for_timeout(300)
        self.settle()

    def upload(self, path, place=0):
        self.page.locator("input[type=file]").nth(place).set_input_files(path)
        self.page.wait_for_timeout(500)
        self.settle()

    def download(self, name):
        with self.page.expect_download() as saved:
            self.page.get_by_role("button", name=name).filter(visible=True).first.click()
        return saved.value.path().read_bytes()

    def download_numbers(self, name):
        with self.page.expect_download() as saved:
            self.page.get_by_role("button", name=name).filter(visible=True).first.click()
        return numbers_in(saved.value.path().read_bytes())

    def sees(self, words):
        expect(self.main).to_contain_text(words)

    def answer(self):
        card = self.page.locator(".st-key-answer")
        expect(card).to_contain_text(re.compile("(Order|Spend|is placed).*Cash lasts.*Served"))
        return card.inner_text()


def find_chromium():
    return next(filter(None, map(shutil.which, PROGRAMS)), None)
