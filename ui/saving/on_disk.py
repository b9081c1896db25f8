"""Saving for an owner who started Tideover on their own computer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from core import InputError
from core.basics import holding
from core.shop import Shop
from core.storage import Conflict, Revision, StorageError, Store, Unusable, from_json, to_json
from ui.saving.keeper import Keeper, Refused, opens, shop_in
from ui.saving.tab import Tab


class OnDisk(Keeper):
    place = "on this computer"

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.store = Store(folder)
        self.detail = f"Every change is saved in {self.store.path}."
        self.undo_failed = False

    def sync(self) -> None:
        with holding(self.lock):
            if self.refused or self.conflict:
                return
            if self.undo_failed:  # this run shows why, and the next goes on as usual
                self.undo_failed = False
                return
            with self._step():
                if not self.opened:
                    self._show(self.store.latest())
                elif self.tab.unsaved:
                    self._write(based_on=self.tab.revision)
                elif not self.tab.draft.error:
                    self._follow_other_tabs()

    def reload(self) -> None:
        with self._step():
            self.opened, self.refused, self.conflict = False, None, False

    def overwrite(self) -> None:
        with self._step():
            if self.conflict:
                self._write(based_on=self.store.latest())

    def start_again(self, shop: Shop) -> None:
        with self._step():
            if self.refused is None:
                return
            if self._file() == self.refused.data:
                self.store.set_aside(keeping=self._good_documents())
                revision = self.store.latest()
            else:  # another tab got there first, and writing over its work is a conflict
                revision = None
            saved = shop_in(revision.document if revision else None)
            self.tab = Tab(shop, saved, revision)
            self.opened, self.refused = True, None
            if revision is None or self.tab.unsaved:
                self._write(based_on=revision)

    def undo(self) -> None:
        with self._step():
            revision = self.tab.revision
            if self.tab.unsaved:  # the last change never reached the store
                self.tab = self.tab.with_shop(self.tab.saved)
                self.conflict = False
            elif revision:
                earlier = self.store.undo(revision, opens)
                self._show(earlier or replace(revision, undo=None), self.tab.followed)
        self.undo_failed = bool(self.failure)

    @property
    def can_undo(self) -> bool:
        tab = self.tab
        return tab.unsaved or bool(tab.revision and tab.revision.undo)

    def _follow_other_tabs(self) -> None:
        latest = self.store.latest()
        if latest and latest != self.tab.revision:
            self._show(latest, followed=latest.number)

    def _show(self, revision: Revision | None, followed: int = 0) -> None:
        try:
            shop = shop_in(revision.document if revision else None)
        except InputError as error:
            raise Unusable(str(error)) from None
        self.tab = Tab(shop=shop, saved=shop, revision=revision, followed=followed)
        self.opened = True

    def _write(self, based_on: Revision | None) -> None:
        if based_on is None:  # so that the very first change can be undone too
            based_on = self.store.save(to_json(self.tab.saved), None)
            self.tab = replace(self.tab, revision=based_on)
        revision = self.store.save(to_json(self.tab.shop), based_on)
        self.tab = replace(self.tab, saved=self.tab.shop, revision=revision)
        self.conflict = False

    def _refuse(self, reason: str) -> None:
        if self.opened:
            last_good: Shop | None = self.tab.shop
        else:
            documents = filter(opens, reversed(self.store.salvage()))
            last_good = next(map(from_json, documents), None)
        self.refused = Refused(reason, self._file(), self.store.path.name, last_good)
        self.conflict = False

    def _good_documents(self) -> list[str]:
        """Up to the newest that opens. Undo steps over any before it that do not."""
        documents = self.store.salvage()
        while documents and not opens(documents[-1]):
            documents.pop()
        return documents

    def _file(self) -> bytes:
        try:
            return self.store.path.read_bytes()
        except OSError:
            return b""

    @contextmanager
    def _step(self) -> Iterator[None]:
        """Holds the lock, and turns what the store raises into what the owner is told."""
        with holding(self.lock):
            self.failure = ""
            try:
                yield
            except Conflict:
                self.conflict = True
            except Unusable as error:
                self._refuse(str(error))
            except StorageError as error:
                self.failure = str(error)
