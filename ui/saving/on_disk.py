"""Saving for an owner who started Tideover on their own computer."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from core.shop import Conflict, Revision, StorageError, Store, to_json
from ui.saving import state
from ui.saving.keeper import Keeper, Refused


class OnDisk(Keeper):
    place = "on this computer"

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.store = Store(folder)
        self.detail = f"Every change is saved in {self.store.path}."
        self.revision: Revision | None = None

    def sync(self) -> None:
        if self.refused or self.conflict:
            return
        if self.saved is None:
            self.reload()
            return
        with self._reporting():
            if state.shop() != self.saved:
                self._write()
            elif (latest := self.store.latest()) and latest != self.revision:
                self._show(latest)  # another tab has saved, and this one has nothing to lose

    def reload(self) -> None:
        try:
            self._show(self.store.latest())
        except StorageError as error:
            data = b""
            with suppress(OSError):
                data = self.store.path.read_bytes()
            self.refused = Refused(str(error), data, self.store.path.name)

    def overwrite(self) -> None:
        with self._reporting():
            if self.refused:
                self.store.set_aside()
            self.revision, self.refused, self.conflict = self.store.latest(), None, False
            self._write()

    def undo(self) -> None:
        with self._reporting():
            if self.revision and (earlier := self.store.undo(self.revision.number)):
                self._show(earlier)
            elif self.revision:
                self.revision = self.revision._replace(undo=None)

    @property
    def can_undo(self) -> bool:
        return bool(self.revision and self.revision.undo)

    def _show(self, revision: Revision | None) -> None:
        self.revision = revision
        self.open(revision.document if revision else None)

    def _write(self) -> None:
        if self.first_visit and self.saved:  # so that the very first change can be undone too
            self.revision = self.store.save(to_json(self.saved), None)
            self.first_visit = False
        self.revision = self.store.save(
            to_json(state.shop()), self.revision.number if self.revision else None
        )
        self.saved = state.shop()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        self.failure = ""
        try:
            yield
        except Conflict:
            self.conflict = True
        except StorageError as error:
            self.failure = str(error)
