"""A column of text, kept as its distinct texts and a small code for each row."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ...basics import Flags, Floats

Whole = NDArray[np.signedinteger]
"""As narrow as its values allow, since a file may have millions of rows."""


class Codes(dict[str, int]):
    """Numbers each distinct text as it is first seen."""

    def __missing__(self, text: str) -> int:
        return self.setdefault(text, len(self))


@dataclass(frozen=True)
class Column:
    texts: list[str]
    """Each once."""
    codes: Whole
    """For each row, the place of its text."""

    @classmethod
    def of_one(cls, text: str, rows: int) -> Self:
        return cls([text], np.zeros(rows, dtype=np.int32))

    def where(self, test: Callable[[str], object]) -> Flags:
        return np.array([bool(test(text)) for text in self.texts], dtype=bool)[self.codes]

    def figures(self, read: Callable[[str], float | None]) -> Floats:
        """NaN where `read` gives None."""
        return np.array([read(text) for text in self.texts], dtype=float)[self.codes]

    def take(self, rows: Whole) -> Self:
        return replace(self, codes=self.codes[rows])
