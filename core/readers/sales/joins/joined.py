"""Tables that belong together, as one: each line takes its order's date, and its product's name and price."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from operator import itemgetter

import numpy as np

from ....basics import InputError, counted, first_few
from ...tables.dates import day_of
from ...tables.sheet import rows_in_batches
from .join_keys import ROWS_AT_ONCE, Key, as_key, batches_of, heading
from .source import Source

_MOST_DIFFERENT = 200_000
_NAMED = 5


class Join:
    """A partner may have a million rows, so its keys are kept as hashes, and rows that say the same are kept once."""

    def __init__(self, lines: Source, partners: list[Source], key: Key) -> None:
        self.lines, self.partners, self.key = lines, partners, key
        self.gives_dates = not set(key.wanted).isdisjoint(partners[0].date_columns)
        self.lost = _Lost()
        self.said: list[list[str]] = []
        self.hashes, self.places = self._index()

    @property
    def has_namesakes(self) -> bool:
        """Whether the list says the same of two products, so that only their keys tell them apart."""
        gives_names = not self.gives_dates and not set(self.key.wanted).isdisjoint(
            self.partners[0].name_columns
        )
        return gives_names and len(self.said) < len(np.unique(self.hashes))

    def source(self) -> Source:
        """The partner's columns come first, so that a row with a cell too many still shows it."""
        return replace(self.lines, sheet=replace(self.lines.sheet, rows=self._rows))

    def note(self) -> str:
        own, theirs = self.lines.header[self.key.own], self.partners[0].header[self.key.partner]
        key = f"“{own}”" if own == theirs else f"“{own}”, which is “{theirs}” there"
        taken = ", ".join(f"“{self.partners[0].header[column]}”" for column in self.key.wanted)
        return f"{self.lines.name} was joined to {self._partners_name} on {key}, for {taken}."

    def warnings(self) -> list[str]:
        """After the rows have been read."""
        if not self.lost.rows:
            return []
        fate = "left out for want of a date" if self.gives_dates else "kept without what it would have added"
        keys = first_few(list(self.lost.keys), _NAMED)
        return [
            f"No partner in {self._partners_name} for {counted(self.lost.rows, 'rows')} of {self.lines.name}, "
            f"{fate}: {keys}."
        ]

    @property
    def _partners_name(self) -> str:
        return first_few([partner.name for partner in self.partners], _NAMED)

    def _index(self) -> tuple[np.ndarray, np.ndarray]:
        dates = self.partners[0].date_columns
        hashes, places, distinct = array("q"), array("i"), dict[tuple[str, ...], int]()
        for batch in batches_of(self.partners):
            batch = [row for row in batch if row[self.key.partner].strip()]
            cells = [_cells(batch, column, column in dates) for column in self.key.wanted]
            hashes.extend(map(hash, map(as_key, map(itemgetter(self.key.partner), batch))))
            places.extend(distinct.setdefault(said, len(distinct)) for said in zip(*cells, strict=True))
            if len(distinct) > _MOST_DIFFERENT:
                reason = (
                    f"has over {_MOST_DIFFERENT:,} different rows, the limit for a join; export less of it"
                )
                raise InputError(self._partners_name, reason)
        self.said = list(map(list, distinct))
        order = np.argsort(hashes, kind="stable")
        by_hash, by_place = np.asarray(hashes)[order], np.asarray(places)[order]
        clashes = np.flatnonzero((np.diff(by_hash) == 0) & (np.diff(by_place) != 0))
        if len(clashes):
            raise self._clash(int(by_hash[clashes[0]]))
        return by_hash, by_place

    def _clash(self, twice: int) -> InputError:
        cells = (row[self.key.partner] for batch in batches_of(self.partners) for row in batch)
        key = next(cell for cell in cells if hash(as_key(cell)) == twice)
        column = self.partners[0].header[self.key.partner]
        reason = (
            f"has two different rows whose “{column}” is {key!r}, so lines cannot be matched to it; keep one"
        )
        return InputError(self._partners_name, reason)

    def _rows(self) -> Iterator[list[str]]:
        rows, blank = self.lines.sheet.rows(), [""] * len(self.key.wanted)
        for row in islice(rows, self.lines.header_row):
            yield blank + row
        yield [heading(self.partners[0], column) for column in self.key.wanted] + next(rows)
        self.lost = lost = _Lost()
        own = self.key.own
        for batch in rows_in_batches(rows, ROWS_AT_ONCE):
            keys = [row[own] if own < len(row) else "" for row in batch]
            hashes = np.fromiter(map(hash, map(as_key, keys)), np.int64, len(keys))
            nearest = np.minimum(np.searchsorted(self.hashes, hashes), len(self.hashes) - 1)
            places = np.where(self.hashes[nearest] == hashes, self.places[nearest], -1).tolist()
            for row, key, place in zip(batch, keys, places, strict=True):
                yield (self.said[place] if place >= 0 else self._unmatched(key.strip(), lost)) + row

    def _unmatched(self, key: str, lost: "_Lost") -> list[str]:
        """A product that the list lacks goes by its code."""
        if key:
            lost.add(key)
        names = self.partners[0].name_columns
        return [key if column in names and not self.gives_dates else "" for column in self.key.wanted]


@dataclass
class _Lost:
    """The rows that found no partner."""

    rows: int = 0
    keys: dict[str, None] = field(default_factory=dict)

    def add(self, key: str) -> None:
        self.rows += 1
        if len(self.keys) < _MOST_DIFFERENT:
            self.keys[key] = None


def _cells(rows: list[list[str]], column: int, are_dates: bool) -> list[str]:
    cells = list(map(itemgetter(column), rows))
    if not are_dates:
        return cells
    days = {cell: day_of(cell) for cell in set(cells)}
    return list(map(days.__getitem__, cells))
