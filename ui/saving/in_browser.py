"""Saving for a visitor to a hosted copy. Nothing is written to the server's disk."""

import secrets
from collections import deque
from pathlib import Path
from typing import Any

import streamlit as st

from core.shop import Shop, to_json
from ui.saving import state
from ui.saving.keeper import Keeper

_SCRIPT = Path(__file__).with_name("storage.js").read_text(encoding="utf-8")
_UNDO_STEPS = 10


class InBrowser(Keeper):
    place = "in this browser"
    detail = (
        "Every change is saved in this browser, and is lost if you clear its site data. Your figures travel to the "
        "server to be worked on, and are not written to its disk."
    )

    def __init__(self) -> None:
        super().__init__()
        self.earlier: deque[Shop] = deque(maxlen=_UNDO_STEPS)
        self.reload()

    def sync(self) -> None:
        answer = (st.session_state.get("storage") or {}).get("answer") or {}
        if st.context.url is None and self.saved is None:  # no browser is attached, so none will answer
            self.open(None)
        if answer.get("request") == self.request["request"]:
            self._hear(answer)
        if self.saved is not None and not (self.refused or self.conflict) and state.shop() != self.saved:
            self.earlier.append(self.saved)
            self._write()
        storage = st.components.v2.component("tideover_storage", js=_SCRIPT)
        storage(key="storage", data=self.request, on_answer_change=lambda: None, height=0)

    def reload(self) -> None:
        self.saved = None
        self._ask(document=None)

    def overwrite(self) -> None:
        self._write(force=True, set_aside=bool(self.refused))
        self.refused, self.conflict = None, False

    def undo(self) -> None:
        if self.earlier:
            state.replace(self.earlier.pop())
            self._write()

    @property
    def can_undo(self) -> bool:
        return bool(self.earlier)

    def _ask(self, **request: Any) -> None:
        self.request: dict[str, Any] = {"request": secrets.token_hex(8), **request}

    def _write(self, **how: bool) -> None:
        self.saved, self.failure, self.first_visit = state.shop(), "", False
        self._ask(document=to_json(self.saved), **how)

    def _hear(self, answer: dict[str, Any]) -> None:
        reading = self.request["document"] is None
        self.request, self.conflict = {"request": ""}, bool(answer.get("conflict"))
        if reading:
            self.open(None if answer.get("document") is None else str(answer["document"]))
        if error := answer.get("error"):
            self.failure = "this browser's storage is " + (
                "full" if error == "QuotaExceededError" else "blocked"
            )
