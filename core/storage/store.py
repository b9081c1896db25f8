"""The shop on the owner's own computer: SQLite, with each save a new revision.

Each revision names the one that undoing it goes back to. Only that chain is kept, so every revision kept is
one step of Undo. A number is never used twice in a file, which is how a tab finds that it has fallen behind.
"""

import secrets
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from . import compressed_chunks as pieces

_SCHEMA_VERSION = 2
_SCHEMA = """
    CREATE TABLE revisions (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        undo INTEGER,
        saved_at TEXT DEFAULT CURRENT_TIMESTAMP,
        document TEXT NOT NULL
    )
"""
_MOST_UNDO_STEPS = 200
_FEWEST_UNDO_STEPS = 10
_KEPT_BYTES = 100 * 2**20
_LOCK_WAIT_SECONDS = 5.0

# The low byte of one of SQLite's error codes says its kind. A missing table or column is a plain ERROR.
_KIND_OF_ERROR = 0xFF
_LOCKED = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


class StorageError(Exception):
    """The store could not be read or written. Nothing in it was changed, and a later try may work."""


class Conflict(StorageError):
    """Another tab has saved since this one last read."""


class Unusable(StorageError):
    """The file is damaged, empty or too new, so trying again will not help."""


@dataclass(frozen=True)
class Revision:
    """The document counts in a comparison, since numbers start again in a file that replaces another."""

    number: int
    document: str
    undo: int | None = field(compare=False)
    """The revision that undoing this one goes back to, if that is still kept."""


class Store:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "tideover.sqlite3"

    def latest(self) -> Revision | None:
        with self._explaining():
            if not self.path.exists():
                return None
        with self._transaction("DEFERRED") as database:
            return _latest(database)

    def save(self, document: str, based_on: Revision | None) -> Revision:
        with self._explaining():
            if not self.path.exists():
                self._create()
        with self._transaction("IMMEDIATE") as database:
            latest = _expect(database, based_on)
            return _append(database, document, undo=latest.number if latest else None)

    def undo(self, based_on: Revision, opens: Callable[[str], bool]) -> Revision | None:
        """Goes back to the nearest document that `opens`. None when there is nothing further back."""
        with self._transaction("IMMEDIATE") as database:
            revision = _expect(database, based_on)
            while revision and revision.undo:
                revision = _read(database, revision.undo)
                if opens(revision.document):
                    return _append(database, revision.document, revision.undo)
            return None

    def salvage(self) -> list[str]:
        """The documents that can still be read from a damaged file, oldest first. Of large ones, only the latest."""
        numbers: list[int] = []
        documents: list[str] = []
        with suppress(sqlite3.Error), closing(self.connect()) as database:
            database.execute("PRAGMA writable_schema = ON")  # or SQLite reads nothing of a cut-off file
            with suppress(sqlite3.Error):
                for number in _numbers(database):
                    numbers.insert(0, number)
            for number in numbers:
                with suppress(sqlite3.Error, UnicodeDecodeError, pieces.Spoilt):
                    documents.append(_read(database, number).document)
                if sum(map(len, documents)) > _KEPT_BYTES:
                    break
        return documents[::-1]

    def set_aside(self, keeping: Iterable[str] = ()) -> Path:
        """Keeps the file under another name, and starts a new one with the documents of `keeping`."""
        aside = self.path.with_name(f"refused-{time.time_ns()}.sqlite3")
        with self._explaining(), self._new_file(keeping) as new:
            self.path.rename(aside)
            new.rename(self.path)
        return aside

    def connect(self) -> sqlite3.Connection:
        existing = f"{self.path.absolute().as_uri()}?mode=rw"
        database = sqlite3.connect(existing, uri=True, timeout=_LOCK_WAIT_SECONDS, isolation_level=None)
        database.text_factory = bytes  # damage may leave text that cannot be decoded
        return database

    def _create(self) -> None:
        with self._new_file(()) as new:
            try:
                self.path.hardlink_to(new)  # unlike a rename, it never replaces what another tab just made
            except OSError:
                if not self.path.exists():  # this disk has no links
                    new.rename(self.path)

    @contextmanager
    def _new_file(self, documents: Iterable[str]) -> Iterator[Path]:
        """A store is made whole under another name, so an empty file under its own is always a loss."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        new = self.path.with_name(f"new-{secrets.token_hex(8)}.sqlite3")
        try:
            with closing(sqlite3.connect(new, isolation_level=None)) as database:
                database.execute("BEGIN")
                database.execute(_SCHEMA)
                _add_pieces(database)
                previous = None
                for document in documents:
                    previous = _append(database, document, undo=previous).number
                database.execute("COMMIT")
            yield new
        finally:
            new.unlink(missing_ok=True)

    @contextmanager
    def _transaction(self, locking: str) -> Iterator[sqlite3.Connection]:
        """All of it is written or none is, even if the process is killed."""
        with self._explaining(), closing(self.connect()) as database:
            database.execute(f"BEGIN {locking}")
            [version] = database.execute("PRAGMA user_version").fetchone()
            if version > _SCHEMA_VERSION:
                raise Unusable(f"{self.path} was written by a newer Tideover; upgrade")
            if version == 0:
                raise Unusable(f"{self.path} is empty or holds no shop; restore a backup if you have one")
            yield database
            database.execute("COMMIT")

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except UnicodeDecodeError:
            raise Unusable(f"{self.path} is damaged (a saved version is not text)") from None
        except pieces.Spoilt:
            raise Unusable(f"{self.path} is damaged (part of a saved version is lost)") from None
        except OSError as error:
            raise StorageError(f"{self.path}: {error.strerror}") from None
        except sqlite3.Error as error:
            kind = error.sqlite_errorcode & _KIND_OF_ERROR
            if kind in _LOCKED:
                raise StorageError(f"{self.path} is in use by another program; close that program") from None
            if kind in _DAMAGED:
                raise Unusable(f"{self.path} is damaged ({error})") from None
            raise StorageError(f"{self.path}: {error}") from None


def _read(database: sqlite3.Connection, number: int) -> Revision:
    query = """
        SELECT CAST(this.document AS BLOB), earlier.number
        FROM revisions AS this
        LEFT JOIN revisions AS earlier ON earlier.number = this.undo AND this.undo < this.number
        WHERE this.number = ?
    """
    stored, undo = database.execute(query, (number,)).fetchone() or (None, None)
    held = (stored or b"").decode()  # damage can leave a row with nothing in it
    return Revision(number, pieces.get(database, held), undo)


def _latest(database: sqlite3.Connection) -> Revision | None:
    [number] = database.execute("SELECT max(number) FROM revisions").fetchone()
    return None if number is None else _read(database, number)


def _numbers(database: sqlite3.Connection) -> Iterator[int]:
    """One query each, so that damage further on does not hide those before it."""
    query = "SELECT min(number) FROM revisions WHERE number > ?"
    previous = 0
    while True:
        [number] = database.execute(query, (previous,)).fetchone()
        if number is None or number <= previous:  # a damaged table can lead round in a circle
            return
        yield number
        previous = number


def _expect(database: sqlite3.Connection, based_on: Revision | None) -> Revision | None:
    latest = _latest(database)
    if latest and latest != based_on:
        raise Conflict("the shop was changed in another tab")
    return latest


def _add_pieces(database: sqlite3.Connection) -> None:
    database.execute(pieces.SCHEMA)
    database.execute(f"PRAGMA user_version = {_SCHEMA_VERSION}")


def _append(database: sqlite3.Connection, document: str, undo: int | None) -> Revision:
    """A first-release store is upgraded here, so reading alone never changes one."""
    if database.execute("PRAGMA user_version").fetchone()[0] < _SCHEMA_VERSION:
        _add_pieces(database)
    held = pieces.put(database, document)
    database.execute("INSERT INTO revisions (document, undo) VALUES (?, ?)", (held, undo))
    [number] = database.execute("SELECT last_insert_rowid()").fetchone()
    steps = _MOST_UNDO_STEPS
    _keep_chain(database, number, steps)
    while pieces.drop_unused(database) > _KEPT_BYTES and steps > _FEWEST_UNDO_STEPS:
        steps -= _FEWEST_UNDO_STEPS
        _keep_chain(database, number, steps)
    return Revision(number, document, undo)


def _keep_chain(database: sqlite3.Connection, latest: int, steps: int) -> None:
    """Deletes whatever `steps` undos from `latest` do not reach."""
    undo_of = dict(database.execute("SELECT number, undo FROM revisions"))
    if latest not in undo_of:
        raise Unusable("the store is damaged (what was just written cannot be found in it)")
    chain = [latest]
    while len(chain) <= steps and undo_of[chain[-1]] in undo_of:
        chain.append(undo_of[chain[-1]])
    unreached = undo_of.keys() - chain
    database.executemany("DELETE FROM revisions WHERE number = ?", [(number,) for number in unreached])
