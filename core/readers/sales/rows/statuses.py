"""Which rows are sales, by what their status and type columns say. What is not known is asked about."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ....basics import Ambiguous, Flags, InputError, counted, first_few
from ...tables.coded_column import Column, Whole
from ...tables.words import NO_VALUE, NO_WORDS, YES_WORDS, plain, tidy
from ..layout import Layout, Reading
from ..status_words import BESIDE_SALES, DOUBTS, MEANINGS, SALE_DOCUMENTS, WAYS_TO_BUY, Meaning
from .cells import Table

_ORDER = list(Meaning)
"""Where a row's columns disagree, the later meaning holds."""
_ANSWERS = {"sale": Meaning.SALE, "return": Meaning.RETURN, "skip": Meaning.SKIP}
_FLAGS = {"void flag": Meaning.VOID, "refund flag": Meaning.REFUNDED, "return flag": Meaning.RETURN}
_UNDOING = (Meaning.VOID, Meaning.REFUNDED, Meaning.RETURN, Meaning.PART_REFUNDED)
_NO_EVIDENCE = {"ok", "in", "product", "item", "service", "normal"}
"""These may be states of the USA, or kinds of goods."""
_PLAIN_STATUSES = (
    frozenset().union(*MEANINGS.values(), BESIDE_SALES[Meaning.MOVEMENT]) - WAYS_TO_BUY - _NO_EVIDENCE
)
_MOST_ASKED_SINGLY = 4
_NAMED = 8
_MOSTLY = 0.8


@dataclass(frozen=True)
class Statuses:
    meanings: Whole
    """For each row, a place in `Meaning`."""
    columns: list[tuple[Column, list[Meaning]]]
    """Each column that was used, with what each of its texts means. A flag goes by its header."""
    notes: list[str]

    def rows_that_are(self, meaning: Meaning) -> Flags:
        return np.asarray(self.meanings == _ORDER.index(meaning))

    def named(self, meaning: Meaning, among: Flags) -> dict[str, int]:
        """The statuses with this meaning, and how many of these rows have each."""
        found: Counter[str] = Counter()
        rows = among & self.rows_that_are(meaning)
        for column, meanings in self.columns:
            counts = np.bincount(column.codes[rows], minlength=len(meanings)).tolist()
            for text, its_meaning, count in zip(column.texts, meanings, counts, strict=True):
                if count and its_meaning == meaning:
                    found[tidy(text)] += count
        return dict(found.most_common())

    @property
    def name_their_sales(self) -> bool:
        return any(plain(text) in SALE_DOCUMENTS for column, _ in self.columns for text in column.texts)


def read_statuses(table: Table, layout: Layout, reading: Reading) -> Statuses:
    settled = dict.fromkeys(layout.till.summaries, Meaning.SUMMARY) | _answers(reading.statuses)
    rows = np.zeros(len(table.line), dtype=np.int8)
    used, notes = [], []
    for place, column in table.statuses.items():
        kind = layout.statuses[place]
        if kind.startswith("vague") and not _holds_statuses(column):
            if kind == "vague type" and len(column.texts) > 1:
                examples = first_few([f"“{tidy(text)}”" for text in column.texts if text.strip()], _NAMED)
                notes.append(
                    f"“{layout.headers[place]}” does not seem to say which rows are sales: {examples}."
                )
            kind = "aside"
        meanings = _meanings(column, kind, settled)
        ranks = np.array([_ORDER.index(meaning) for meaning in meanings], dtype=np.int8)
        rows = np.maximum(rows, ranks[column.codes])
        if kind in _FLAGS:
            column = Column([layout.headers[place]] * len(meanings), column.codes)
        used.append((column, meanings))
    return Statuses(rows, used, notes)


def unknown_are_sales(unknown: dict[str, int], all_rows: int, reading: Reading) -> bool:
    """Asks, unless the owner has said, or one status is on every row and so tells none apart."""
    if reading.unknown_statuses:
        return reading.unknown_statuses == "count"
    if not unknown or list(unknown.values()) == [all_rows]:
        return True
    if len(unknown) > _MOST_ASKED_SINGLY:
        raise Ambiguous(
            "unknown_statuses",
            f"it is not known whether rows with these statuses are sales: {quoted(unknown)}",
            {"count": "They are all sales", "skip": "Leave them all out"},
            likely="count",
        )
    status, rows = next(iter(unknown.items()))
    # Each choice carries the earlier answers, so that one setting holds them all.
    start = f"{reading.statuses};" if reading.statuses else ""
    start += f"{_key(status)}="
    raise Ambiguous(
        "statuses",
        f"it is not known what “{status}” means, which is on {counted(rows, 'rows')}",
        {f"{start}sale": "A sale", f"{start}return": "A return", f"{start}skip": "Not a sale: leave it out"},
        likely=f"{start}sale" if rows > all_rows / 2 else f"{start}skip",
    )


def kind_by_values(cells: list[str]) -> str | None:
    """For a column whose header is not known: its kind in `STATUS_COLUMNS`, if it is full of statuses."""
    words = [plain(cell) for cell in cells]
    if set(words) == {"in", "out"}:
        return "type"
    if sum(word in _PLAIN_STATUSES for word in words) <= _MOSTLY * len(words):
        return None
    return "aside" if SALE_DOCUMENTS.isdisjoint(words) else "type"


def quoted(statuses: dict[str, int]) -> str:
    return first_few([f"“{status}” ({counted(rows, 'rows')})" for status, rows in statuses.items()], _NAMED)


def _key(status: str) -> str:
    return plain(status) or status.strip().replace(";", "")


def _answers(text: str | None) -> dict[str, Meaning]:
    answers = {}
    for pair in filter(str.strip, (text or "").split(";")):
        status, _, answer = pair.rpartition("=")
        if answer.strip() not in _ANSWERS or not status.strip():
            raise InputError("statuses", f"{pair!r} must be a status and then =sale, =return or =skip")
        answers[_key(status)] = _ANSWERS[answer.strip()]
    return answers


def _words(column: Column) -> list[str]:
    return ["" if text.strip().casefold() in NO_VALUE else _key(text) for text in column.texts]


def _meanings(column: Column, kind: str, settled: dict[str, Meaning]) -> list[Meaning]:
    words = _words(column)
    if kind in _FLAGS:
        return [_FLAGS[kind] if _is_raised(word, kind) else Meaning.SALE for word in words]
    known = {word: _meaning(word) for word in words}
    if kind == "aside":
        known = {word: meaning if meaning in _UNDOING else Meaning.SALE for word, meaning in known.items()}
    else:
        known |= _by_their_company(known)
    if kind.endswith("type"):  # as a type, "Returned" is a row of its own, and not a mark on the sale
        known |= {word: Meaning.RETURN for word, meaning in known.items() if meaning == Meaning.REFUNDED}
    return [settled.get(word, known[word]) for word in words]


def _is_raised(word: str, kind: str) -> bool:
    if kind != "void flag":  # a figure under "Refund" is money
        return word in YES_WORDS
    return word not in NO_WORDS and bool(word.strip("0 "))


def _meaning(status: str) -> Meaning:
    if not status or status in MEANINGS[Meaning.SALE]:  # a "Tax invoice" is no tax
        return Meaning.SALE
    words = status.split()
    phrases = {" ".join(words[start:end]) for end in range(len(words) + 1) for start in range(end)}
    for meaning, known in MEANINGS.items():
        if not known.isdisjoint(phrases):
            return meaning if DOUBTS.isdisjoint(words) else Meaning.UNKNOWN
    return Meaning.UNKNOWN


def _holds_statuses(column: Column) -> bool:
    """A column called "Type" or "State" may hold kinds of goods, or places."""
    words = _words(column)
    if np.array([not word for word in words])[column.codes].mean() > 1 / 2:  # a reason for the odd row
        return False
    if not _PLAIN_STATUSES.isdisjoint(words) or {"in", "out"} <= set(words):
        return True
    is_known = np.array([_meaning(word) not in (Meaning.UNKNOWN, Meaning.SALE) for word in words])
    documents = SALE_DOCUMENTS.union(*BESIDE_SALES.values()) - {"in"}
    is_sale = np.array([not documents.isdisjoint(word.split()) for word in words])
    return bool((is_known | is_sale)[column.codes].mean() > 1 / 2)


def _by_their_company(known: dict[str, Meaning]) -> dict[str, Meaning]:
    """A "Purchase" is the shop's beside a "Sale", and the customer's beside a "Refund"."""
    found = {word: meaning for meaning, words in BESIDE_SALES.items() for word in words if word in known}
    others = {word: meaning for word, meaning in known.items() if word and word not in found}
    named_sales = any(not SALE_DOCUMENTS.isdisjoint(word.split()) for word in others)
    if named_sales and WAYS_TO_BUY.isdisjoint(others):
        return found
    unclear = named_sales or not {Meaning.MOVEMENT, Meaning.UNKNOWN}.isdisjoint(others.values())
    return dict.fromkeys(found, Meaning.UNKNOWN if unclear or "hold" in found else Meaning.SALE)
