"""Files that an owner has handed over, and the answers about how to read them, which the shop remembers."""

import hashlib
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from ..model import Ambiguous, InputError
from ..readers import (
    ListReading,
    ProductList,
    Reading,
    Sales,
    plain,
    read_product_list,
    read_sales_files,
    read_typed,
)
from .document import Shop
from .joining import as_the_shop_has_them

T = TypeVar("T", Sales, ProductList)

Answers = dict[str, str | int]
"""Fields of a `Reading` or a `ListReading`."""
Files = Sequence[tuple[str, bytes]]

_LAYOUTS_REMEMBERED = 20
_KEY_LENGTH = 16
_FOR_ONE_UPLOAD = ("week_start", "year", "overlap")


class Upload(Generic[T]):
    """It lives in memory alone, packed, so that it can be read again after an answer."""

    def __init__(
        self,
        files: Files,
        reader: Callable[[Files, Answers, Shop], T],
        fitted: Callable[[Shop, T], T] = lambda _, read: read,
    ) -> None:
        """`fitted` follows changes in the shop that need no new reading."""
        self.answers: Answers = {}
        self.recalled = False
        """Whether answers came from an earlier file with the same columns."""
        self._packed = [(name, zlib.compress(data, 1)) for name, data in files]
        self._reader: Callable[[Files, Answers, Shop], T] = reader
        self._fitted: Callable[[Shop, T], T] = fitted
        self._layouts: set[str] = set()
        self._last: tuple[tuple[Answers, int], T | InputError] | None = None

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self._packed]

    @property
    def files(self) -> Files:
        return [(name, zlib.decompress(packed)) for name, packed in self._packed]

    def read(self, shop: Shop) -> T | InputError:
        """What the files say, or the question that they raise, or why they are refused."""
        is_first_look = self._last is None
        outcome: T | InputError = self._outcome(shop)
        earlier = shop.readings.get(_layout_of(outcome)) if is_first_look else None
        if not earlier:
            return outcome
        self.answers.update(earlier)
        self.recalled = True
        outcome = self._outcome(shop)
        if isinstance(outcome, InputError) and not isinstance(outcome, Ambiguous):
            self.forget()
        return self._outcome(shop)

    def forget(self) -> None:
        self.answers.clear()
        self.recalled = False

    def remembered_in(self, shop: Shop) -> Shop:
        """For the next file with these columns. The shop's own calendar says when its weeks start."""
        answers = {field: value for field, value in self.answers.items() if field not in _FOR_ONE_UPLOAD}
        readings = {layout: known for layout, known in shop.readings.items() if layout not in self._layouts}
        if answers:
            readings.update(dict.fromkeys(sorted(self._layouts - {""}), answers))
        return shop.replace(readings=dict(list(readings.items())[-_LAYOUTS_REMEMBERED:]))

    def _outcome(self, shop: Shop) -> T | InputError:
        asked = (dict(self.answers), shop.start.weekday())
        if self._last is None or self._last[0] != asked:
            try:
                self._last = asked, self._reader(self.files, self.answers, shop)
            except InputError as error:
                error.__context__ = None  # like its traceback, it would hold on to the rows
                self._last = asked, error.with_traceback(None)
            self._layouts.add(_layout_of(self._last[1]))
        if not isinstance(self._last[1], InputError):
            self._last = asked, self._fitted(shop, self._last[1])
        return self._last[1]


def sales_upload(files: Files) -> Upload[Sales]:
    return Upload(
        files,
        lambda files, answers, shop: read_sales_files(files, _reading(answers, shop)),
        as_the_shop_has_them,
    )


def typed_upload(name: str, typed: str) -> Upload[Sales]:
    def read(files: Files, answers: Answers, shop: Shop) -> Sales:
        return read_typed(files[0][1].decode(), _reading(answers, shop))

    return Upload([(name, typed.encode(errors="replace"))], read, as_the_shop_has_them)


def list_upload(name: str, data: bytes) -> Upload[ProductList]:
    def read(files: Files, answers: Answers, _: Shop) -> ProductList:
        return read_product_list(files[0][1], ListReading.of(**answers))

    return Upload([(name, data)], read)


def _reading(answers: Mapping[str, object], shop: Shop) -> Reading:
    return Reading.of(**{"week_start": shop.start.weekday(), **answers})


def _layout_of(outcome: Sales | ProductList | InputError) -> str:
    """A digest of the header, since a file without one would put its first sale in the shop."""
    headers: Iterable[str] = ()
    if isinstance(outcome, Sales):
        headers = outcome.layout.headers
    elif isinstance(outcome, ProductList):
        headers = outcome.headers
    elif isinstance(outcome, Ambiguous) and outcome.rows:
        headers = outcome.rows[0]
    words = "\n".join(map(plain, headers))
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:_KEY_LENGTH] if words else ""
