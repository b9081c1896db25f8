"""A large document as the browser's store holds it: compressed, and spelt in letters that any browser keeps."""

import base64
import zlib

from core import InputError
from core.limits import MAX_FILE_BYTES

_PACKED = "zlib:"
_SMALL_CHARACTERS = 16_000


def packed(document: str) -> str:
    if len(document) <= _SMALL_CHARACTERS:
        return document
    return _PACKED + base64.b64encode(zlib.compress(document.encode())).decode()


def unpacked(stored: str) -> str:
    if not stored.startswith(_PACKED):
        return stored
    reader = zlib.decompressobj()
    try:
        document = reader.decompress(base64.b64decode(stored.removeprefix(_PACKED)), MAX_FILE_BYTES).decode()
    except (ValueError, zlib.error):
        document = ""
    if not (document and reader.eof):
        raise InputError("file", "is damaged, cut off or over 50 MB when unpacked; restore a backup")
    return document
