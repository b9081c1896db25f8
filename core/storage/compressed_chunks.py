"""A large document in the local store: compressed pieces, each kept once for all the revisions that have it.

Where a piece ends depends only on the text just before that place. So a change makes new pieces where it
stands, and leaves all the others as they were.
"""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterator

SCHEMA = """
    CREATE TABLE pieces (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        digest BLOB UNIQUE NOT NULL,
        packed BLOB NOT NULL
    )
"""
_LISTED = "pieces:"
"""What stands in a revision in place of a large document: this, and the numbers of its pieces."""
_SMALL_CHARACTERS = 16_000
_BETWEEN_OBJECTS = b"},{"
_OBJECTS_IN_A_PIECE = 48
"""On average."""


class Spoilt(Exception):
    """A piece is missing, or is not what was written."""


def put(database: sqlite3.Connection, document: str) -> str:
    """What the revision is to hold."""
    if len(document) <= _SMALL_CHARACTERS:
        return document
    numbers = []
    for piece in _cut(document.encode()):
        digest = hashlib.sha256(piece).digest()
        found = database.execute("SELECT number FROM pieces WHERE digest = ?", (digest,)).fetchone()
        if found is None:
            database.execute(
                "INSERT INTO pieces (digest, packed) VALUES (?, ?)", (digest, zlib.compress(piece))
            )
            found = database.execute("SELECT last_insert_rowid()").fetchone()
        numbers.append(str(found[0]))
    return _LISTED + ",".join(numbers)


def get(database: sqlite3.Connection, held: str) -> str:
    if not held.startswith(_LISTED):
        return held
    whole = []
    for number in _numbers(held):
        [packed] = database.execute("SELECT packed FROM pieces WHERE number = ?", (number,)).fetchone() or [
            b""
        ]
        try:
            whole.append(zlib.decompress(packed))
        except (zlib.error, TypeError):
            raise Spoilt from None
    return _BETWEEN_OBJECTS.join(whole).decode()


def drop_unused(database: sqlite3.Connection) -> int:
    """Gives the bytes that are left."""
    used: set[str] = set()
    for [held] in database.execute("SELECT document FROM revisions WHERE document LIKE ?", (f"{_LISTED}%",)):
        used.update(_numbers(held.decode(errors="replace")))
    sizes = dict(database.execute("SELECT number, length(packed) FROM pieces"))
    unused = [number for number in sizes if str(number) not in used]
    database.executemany("DELETE FROM pieces WHERE number = ?", [(number,) for number in unused])
    return int(sum(sizes.values()) - sum(sizes[number] for number in unused))


def _numbers(held: str) -> list[str]:
    return held.removeprefix(_LISTED).split(",")


def _cut(document: bytes) -> Iterator[bytes]:
    objects = []
    for text in document.split(_BETWEEN_OBJECTS):
        objects.append(text)
        if zlib.crc32(text) % _OBJECTS_IN_A_PIECE == 0:
            yield _BETWEEN_OBJECTS.join(objects)
            objects = []
    if objects:
        yield _BETWEEN_OBJECTS.join(objects)
