"""Saving for a visitor to a hosted copy. Nothing is written to the server's disk.

The keeper leaves one request for storage.js, and sends it with every run until it is answered or replaced.
"""

import secrets
from collections import deque
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Literal, TypedDict, cast

import streamlit as st

from core import InputError
from core.basics import holding
from core.shop import Shop
from core.storage import from_json, to_json
from ui.saving.keeper import Keeper, Refused, shop_in
from ui.saving.packing import packed, unpacked
from ui.saving.tab import Tab

_SCRIPT = Path(__file__).with_name("storage.js").read_text(encoding="utf-8")
_UNDO_STEPS = 10
_NEARLY_FULL = 2_000_000
"""In characters. The smallest of the usual browsers' stores holds about 2,500,000."""

Action = Literal["read", "write", "overwrite", "start_again"]


@dataclass(frozen=True)
class Request:
    action: Action
    document: str | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(8))


class Answer(TypedDict, total=False):
    id: str
    found: str | None
    """What was stored before the request."""
    conflict: bool
    error: str


class InBrowser(Keeper):
    place = "in this browser"
    detail = (
        "Every change is saved in this browser, and is lost if you clear its site data. Your figures travel to the "
        "server to be worked on, and are not written to its disk."
    )
    caution = "Safari erases a shop saved in the browser after seven days without a visit."

    def __init__(self) -> None:
        super().__init__()
        self.earlier: deque[Shop] = deque(maxlen=_UNDO_STEPS)
        self.request: Request | None = Request("read")

    def sync(self) -> None:
        answer = _last_answer()
        no_browser = st.context.url is None
        with holding(self.lock):
            if self.request and answer.get("id") == self.request.id:
                self._hear(self.request, answer)
            elif no_browser and not self.opened:  # nothing will answer
                self.request = None
                self._show(None)
            if self._may_write() and self.tab.unsaved:
                self.earlier.append(self.tab.saved)
                self._write("write")
            request = self.request
        _send(request)

    def reload(self) -> None:
        with holding(self.lock):
            self.opened, self.refused, self.conflict, self.failure = False, None, False, ""
            self.earlier.clear()  # those steps lead back to before the other tab's work
            self.request = Request("read")

    def overwrite(self) -> None:
        with holding(self.lock):
            if self.conflict:
                self.conflict = False
                self._write("overwrite")

    def start_again(self, shop: Shop) -> None:
        with holding(self.lock):
            if self.refused:
                self.tab = Tab(shop=shop, saved=shop)
                self._write("start_again")

    def undo(self) -> None:
        with holding(self.lock):
            if self._may_write() and self.earlier:
                self.tab = self.tab.with_shop(self.earlier.pop())
                self._write("write")

    @property
    def can_undo(self) -> bool:
        return self._may_write() and bool(self.earlier)

    def _may_write(self) -> bool:
        """A plain write is only answered if it fails. Every other request is waited for."""
        waiting = self.request is not None and self.request.action != "write"
        return self.opened and not (waiting or self.refused or self.conflict)

    def _write(self, action: Action) -> None:
        stored = packed(to_json(self.tab.shop))
        self.request = Request(action, stored)
        self.nearly_full = len(stored) > _NEARLY_FULL
        self.tab = replace(self.tab, saved=self.tab.shop)
        self.failure = ""

    def _hear(self, request: Request, answer: Answer) -> None:
        self.request = None
        self.conflict = answer.get("conflict", False)
        found = answer.get("found")
        error = answer.get("error")
        if error:
            trouble = "full" if error == "QuotaExceededError" else "blocked"
            self.failure = f"this browser's storage is {trouble}"
        if request.action == "read":
            self._show(found)
        elif request.action == "start_again" and not error:
            self.opened, self.refused = True, None
        elif request.action == "overwrite" and found:
            with suppress(InputError):
                self.earlier.append(from_json(unpacked(found)))

    def _show(self, document: str | None) -> None:
        try:
            shop = shop_in(document and unpacked(document))
        except InputError as error:
            data = (document or "").encode(errors="replace")
            self.refused = Refused(str(error), data, "tideover-refused.json")
        else:
            self.tab = Tab(shop=shop, saved=shop)
            self.opened = True
            self.nearly_full = len(document or "") > _NEARLY_FULL


def _last_answer() -> Answer:
    storage = st.session_state.get("storage") or {}
    return cast(Answer, storage.get("answer") or {})


def _send(request: Request | None) -> None:
    storage = st.components.v2.component("tideover_storage", js=_SCRIPT)
    storage(key="storage", data=asdict(request) if request else {}, on_answer_change=lambda: None, height=0)
