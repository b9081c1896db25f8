"""Which names in a file of sales are one product, and which are no product."""

from functools import lru_cache

from ..model import MAX_SALES_PRODUCTS, InputError
from .words import NO_PRODUCT, TOTAL_ALONE, plain, tidy

ONLY_PRODUCT = "Sales"
"""The product's name in a file that names none."""

_LONGEST_NAME = 200
_SPELLINGS_REMEMBERED = 50_000


class Codes(dict[str, int]):
    """Numbers each distinct text as it is first seen."""

    def __init__(self, what: str, limit: int) -> None:
        self.what, self.limit = what, limit

    def __missing__(self, text: str) -> int:
        if len(self) == self.limit:
            raise InputError(
                "file", f"has over {self.limit:,} different {self.what}, the limit; export less of it"
            )
        return self.setdefault(text, len(self))


class Products:
    def __init__(self) -> None:
        self.names: list[str] = []
        """By code."""
        self._codes = Codes("products", MAX_SALES_PRODUCTS)
        self.code_of = lru_cache(_SPELLINGS_REMEMBERED)(self._code_of)

    def _code_of(self, name: str) -> int | str:
        """A product's code, or why the name is none."""
        name = tidy(name)[:_LONGEST_NAME]
        if name.casefold() in NO_PRODUCT:
            return "no product"
        if TOTAL_ALONE.fullmatch(plain(name)):
            return "a total"
        code = self._codes[name.casefold()]
        if code == len(self.names):
            self.names.append(name)
        elif self.names[code].islower():  # a spelling with capitals is the better one to show
            self.names[code] = name
        return code
