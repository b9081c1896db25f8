"""How a text file's letters are stored."""

import codecs
import io
import re
from itertools import islice

from ...basics import Ambiguous

LONGEST_LINE = 20_000
"""As much of a line as is looked at to judge a file."""

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "cp949",
    "big5",
    "mac_roman",
    "cp850",
)
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[a-z][\x82-\x8b\x8e\x9f\xb3\xb9\xbf][a-z]")

_UTF16_SAMPLE_BYTES = 4000
_SAMPLE_LINES = 2000
_SAMPLE_BYTES = 200_000
_WESTERN_RUN = 1.6
"""Western accents stand alone, so their mean run of high bytes is shorter than this."""
_RUNS_TO_TRUST_DETECTOR = 20
_CLEAR_LEAD = 0.1
_EXAMPLE_WITHIN_BYTES = 2000
_EXAMPLE_LETTERS = 40


def encoding_of(data: bytes) -> tuple[str, tuple[str, ...]]:
    """The encoding, and a note where the file itself does not say."""
    for mark, codec in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return codec, ()
    start = data[:_UTF16_SAMPLE_BYTES]
    for codec, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > max(1, len(high_bytes) / 2):
            return codec, ()
    if data.isascii():
        return "utf-8", ()

    sample = b"".join(line[:LONGEST_LINE] for line in _accented_lines(data))
    rest, sound_letters = _UTF8_LETTER.subn(b"", sample)
    strays = len(_HIGH_BYTE.findall(rest))
    if not strays:
        return "utf-8", ()
    if sound_letters >= strays or data.startswith(codecs.BOM_UTF8):
        return "utf-8", ("A few characters are damaged. Check the names.",)
    codec = _code_page(data)
    return codec, (f"The file does not name its encoding, and was read as {codec}. Check the names.",)


def _accented_lines(data: bytes) -> list[bytes]:
    accented = (line for line in io.BytesIO(data) if not line.isascii())
    return list(islice(accented, _SAMPLE_LINES))


def _code_page(data: bytes) -> str:
    sample = b"".join(_accented_lines(data))[:_SAMPLE_BYTES]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    # Detectors misjudge short Western text, so that is recognised first.
    if sum(map(len, runs)) < _WESTERN_RUN * len(runs) and not _NOT_WESTERN.search(sample):
        return "cp1252"
    # A few words fit several code pages equally well.
    if len(set(runs)) >= _RUNS_TO_TRUST_DETECTOR:
        detected = _clearly_likeliest(sample)
        if detected:
            return detected
    raise _which_code_page(sample)


def _clearly_likeliest(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    found = list(from_bytes(sample, cp_isolation=list(_CODE_PAGES)))
    if found and all(found[0].coherence > other.coherence + _CLEAR_LEAD for other in found[1:]):
        return found[0].encoding
    return None


def _which_code_page(sample: bytes) -> Ambiguous:
    cells = re.split(rb"[,;\t\r\n]", sample[:_EXAMPLE_WITHIN_BYTES])
    example = max(cells, key=lambda cell: len(_HIGH_BYTE.findall(cell)))
    shown = {codec: example.decode(codec, "replace")[:_EXAMPLE_LETTERS] for codec in _CODE_PAGES}
    choices = {codec: text for codec, text in shown.items() if "\ufffd" not in text}
    return Ambiguous(
        "encoding", "the file does not say how its letters are stored", choices, next(iter(choices), None)
    )
