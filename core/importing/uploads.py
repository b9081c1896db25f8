"""Files that an owner has handed over, and the answers about how to read them, which the shop remembers."""

import hashlib
import zlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from ..basics import Ambiguous, InputError
from ..readers import (
    ListReading,
    Period,
    ProductList,
    Reading,
    Sales,
    plain,
    read_product_list,
    read_sales_files,
    read_typed,
)
from ..shop import Shop
from .matching import as_the_shop_has_them

T = TypeVar("T", Sales, ProductList)

Answers = dict[str, str | int]
"""Fields of a `Reading` or a `ListReading`."""
Given = Mapping[str, object]
"""The answers, with any periods."""
Files = Sequence[tuple[str, bytes]]

_LAYOUTS_REMEMBERED = 20
_KEY_LENGTH = 16
_FOR_ONE_UPLOAD = ("week_start", "year", "overlap")


class Upload(Generic[T]):
    """It lives in memory alone, packed, so that it can be read again after an answer."""

    def __init__(
        self,
        files: Files,
        reader: Callable[[Files, Given, Shop], T],
        fitted: Callable[[Shop, T], T] = lambda _, read: read,
    ) -> None:
        """`fitted` follows changes in the shop that need no new reading."""
        self.answers: Answers = {}
        self.periods: dict[str, Period] = {}
        """By report. They are no `answers`, since next month's report has the same columns and other days."""
        self.recalled = False
        """Whether answers came from an earlier file with the same columns."""
        self._packed = [(name, zlib.compress(data, 1)) for name, data in files]
        self._reader: Callable[[Files, Given, Shop], T] = reader
        self._fitted: Callable[[Shop, T], T] = fitted
        self._layouts: set[str] = set()
        self._looked_up: set[str] = set()
        self._may_recall = True
        self._last: tuple[tuple[Given, int], T | InputError] | None = None

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self._packed]

    @property
    def files(self) -> Files:
        return [(name, zlib.decompress(packed)) for name, packed in self._packed]

    def read(self, shop: Shop) -> T | InputError:
        """What the files say, or the question that they raise, or why they are refused."""
        outcome: T | InputError = self._outcome(shop)
        # Each file shows its columns only when its turn comes, so one answer may bring the next to mind.
        while earlier := self._not_yet_recalled(shop):
            was_recalled, self.recalled = self.recalled, True
            self.answers.update(earlier)
            outcome = self._outcome(shop)
            if isinstance(outcome, InputError) and not isinstance(outcome, Ambiguous):
                for field in earlier:
                    del self.answers[field]
                self.recalled, self._may_recall = was_recalled, False
                outcome = self._outcome(shop)
        return outcome

    def forget(self) -> None:
        self.answers.clear()
        self.periods.clear()
        self.recalled = self._may_recall = False

    def with_more(self, files: Files) -> "Upload[T]":
        """The periods stay. The other answers may not suit the new files, or the table that they make together."""
        more = Upload(_named_apart([*self.files, *files]), self._reader)
        more.periods.update(self.periods)
        return more

    def remembered_in(self, shop: Shop) -> Shop:
        """For the next file with these columns. The shop's own calendar says when its weeks start."""
        answers = {field: value for field, value in self.answers.items() if field not in _FOR_ONE_UPLOAD}
        readings = {layout: known for layout, known in shop.readings.items() if layout not in self._layouts}
        if answers:
            readings.update(dict.fromkeys(sorted(self._layouts), answers))
        return shop.replace(readings=dict(list(readings.items())[-_LAYOUTS_REMEMBERED:]))

    def _not_yet_recalled(self, shop: Shop) -> Answers:
        """Earlier answers for the columns that have just come to light. What has been said since goes first."""
        layouts = self._layouts - self._looked_up if self._may_recall else set()
        self._looked_up |= layouts
        known = (answers for layout, answers in shop.readings.items() if layout in layouts)
        return {field: value for each in known for field, value in each.items() if field not in self.answers}

    def _outcome(self, shop: Shop) -> T | InputError:
        given: dict[str, object] = dict(self.answers)
        if self.periods:
            given["periods"] = tuple(self.periods.values())
        asked = (given, shop.start.weekday())
        if self._last is None or self._last[0] != asked:
            try:
                self._last = asked, self._reader(self.files, given, shop)
            except InputError as error:
                error.__context__ = None  # like its traceback, it would hold on to the rows
                self._last = asked, error.with_traceback(None)
            self._layouts |= _layouts_of(self._last[1])
        if not isinstance(self._last[1], InputError):
            self._last = asked, self._fitted(shop, self._last[1])
        return self._last[1]


def sales_upload(files: Files) -> Upload[Sales]:
    return Upload(
        _named_apart(files),
        lambda files, given, shop: read_sales_files(files, _reading(given, shop)),
        as_the_shop_has_them,
    )


def typed_upload(name: str, typed: str) -> Upload[Sales]:
    def read(files: Files, given: Given, shop: Shop) -> Sales:
        return read_typed(files[0][1].decode(), _reading(given, shop))

    return Upload([(name, typed.encode(errors="replace"))], read, as_the_shop_has_them)


def list_upload(name: str, data: bytes) -> Upload[ProductList]:
    def read(files: Files, given: Given, _: Shop) -> ProductList:
        return read_product_list(files[0][1], ListReading.of(**given))

    return Upload([(name, data)], read)


def _reading(given: Given, shop: Shop) -> Reading:
    return Reading.of(**{"week_start": shop.start.weekday(), **given})


def _named_apart(files: Files) -> Files:
    """A till may give each month's report the same name, and a period goes by its file's name."""
    uses: Counter[str] = Counter()
    named: list[tuple[str, bytes]] = []
    for name, data in files:
        uses[name] += 1
        named.append((name if uses[name] == 1 else f"{name} (file {len(named) + 1})", data))
    return named


def _layouts_of(outcome: Sales | ProductList | InputError) -> set[str]:
    """A digest of each header, since a file without one would put its first sale in the shop."""
    headers: list[Sequence[str]] = []
    if isinstance(outcome, Sales):
        headers = [outcome.layout.headers, *(preview.headers for preview in outcome.previews)]
    elif isinstance(outcome, ProductList):
        headers = [outcome.headers]
    elif isinstance(outcome, Ambiguous) and outcome.rows:
        headers = [outcome.rows[0]]
    worded = ("\n".join(map(plain, header)) for header in headers)
    return {
        hashlib.sha256(words.encode(errors="replace")).hexdigest()[:_KEY_LENGTH] for words in worded if words
    }
