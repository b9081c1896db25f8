"""The sales of a file. Each is kept as a few small codes, so that the largest file fits in memory."""

from array import array
from collections import defaultdict

from ..model import MAX_SALES_FIGURES, MAX_SALES_WEEKS, InputError
from .products import Codes, Products
from .words import TOTAL, plain

_MOST_DATE_SPELLINGS = 30 * MAX_SALES_WEEKS
_MOST_QUANTITY_SPELLINGS = 200_000


class Records:
    def __init__(self) -> None:
        # Dates and amounts stay text, because how they are spelt is decided once the whole file is seen.
        self.days = Codes("dates", _MOST_DATE_SPELLINGS)
        self.amounts = Codes("quantities", _MOST_QUANTITY_SPELLINGS)
        self.products = Products()
        # For each record: its line in the file, and its three codes.
        self.line = array("i")
        self.day = array("i")
        self.product = array("i")
        self.amount = array("i")
        self.returned: set[int] = set()
        """The records whose amount comes off, whatever its sign."""
        self.money: dict[int, list[dict[str, str]]] = defaultdict(list)
        """For each product, the cells of its first sales that tell its price and cost, by their roles."""
        self.skipped: dict[str, array[int]] = defaultdict(lambda: array("i"))
        """For each reason, the lines."""

    def add(self, line: int, day: str, product: int, amount: str, returned: bool = False) -> None:
        if len(self.line) == MAX_SALES_FIGURES:
            raise InputError(
                "file", f"has over {MAX_SALES_FIGURES:,} sales, the limit; export a shorter period"
            )
        if returned:
            self.returned.add(len(self.line))
        self.line.append(line)
        self.day.append(self.days[day])
        self.product.append(product)
        self.amount.append(self.amounts[amount])

    def skip(self, line: int, row: list[str], reason: str) -> None:
        if not any(cell.strip() for cell in row):
            return
        if reason in ("no date", "no product") and any(TOTAL.match(plain(cell)) for cell in row if cell):
            reason = "a total"
        self.skipped[reason].append(line)
