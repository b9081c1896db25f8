"""The shop on the owner's own computer: SQLite, with each save a new revision."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

_SCHEMA_VERSION = 1
_KEPT_REVISIONS, _KEPT_BYTES = 200, 100 * 2**20


class StorageError(Exception):
    """The store could not be read or written. Nothing in it was changed."""


class Conflict(StorageError):
    """Another tab has saved since this one last read."""


class Revision(NamedTuple):
    number: int
    document: str
    undo: int | None
    """The revision that undoing this one goes back to."""


class Store:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "tideover.sqlite3"

    def latest(self) -> Revision | None:
        if not self.path.exists():
            return None
        with self._transaction() as database:
            return _latest(database)

    def save(self, document: str, based_on: int | None) -> Revision:
        with self._transaction() as database:
            _expect(database, based_on)
            return _append(database, document, based_on)

    def undo(self, based_on: int) -> Revision | None:
        """None when there is nothing further back."""
        with self._transaction() as database:
            head = _expect(database, based_on)
            query = "SELECT document, undo FROM revisions WHERE number = ?"
            earlier = database.execute(query, (head and head.undo,)).fetchone()
            return _append(database, *earlier) if earlier else None

    def set_aside(self) -> Path:
        """Keeps a store that cannot be used under another name, and leaves room for a new one."""
        aside = self.path.with_name(f"refused-{time.time_ns()}.sqlite3")
        try:
            return self.path.rename(aside)
        except OSError as error:
            raise StorageError(f"{self.path} could not be set aside ({error.strerror})") from None

    def connect(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        return sqlite3.connect(self.path, timeout=10, isolation_level=None)

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        """All of it is written or none is, even if the process is killed."""
        try:
            with closing(self.connect()) as database:
                database.execute("BEGIN IMMEDIATE")
                version = database.execute("PRAGMA user_version").fetchone()[0]
                if version > _SCHEMA_VERSION:
                    raise StorageError(f"{self.path} was written by a newer Tideover; upgrade")
                if version == 0:
                    database.execute(
                        "CREATE TABLE revisions (number INTEGER PRIMARY KEY AUTOINCREMENT, undo INTEGER, "
                        "saved_at TEXT DEFAULT CURRENT_TIMESTAMP, document TEXT NOT NULL)"
                    )
                    database.execute(f"PRAGMA user_version = {_SCHEMA_VERSION}")
                yield database
                database.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise StorageError(f"{self.path}: {error}") from None


def _latest(database: sqlite3.Connection) -> Revision | None:
    row = database.execute(
        "SELECT number, document, undo FROM revisions ORDER BY number DESC LIMIT 1"
    ).fetchone()
    return Revision(*row) if row else None


def _expect(database: sqlite3.Connection, number: int | None) -> Revision | None:
    head = _latest(database)
    if head and head.number != number:
        raise Conflict("the shop was changed in another tab")
    return head


def _append(database: sqlite3.Connection, document: str, undo: int | None) -> Revision:
    insert = "INSERT INTO revisions (document, undo) VALUES (?, ?) RETURNING number"
    [(number,)] = database.execute(insert, (document, undo)).fetchall()
    kept = max(10, min(_KEPT_REVISIONS, _KEPT_BYTES // (len(document) + 1)))
    database.execute("DELETE FROM revisions WHERE number <= ?", (number - kept,))
    return Revision(number, document, undo)
