"""One amount, count or percentage as it is typed into a form, and as the form shows it back.

A file has other cells that show what its dots and commas mean. A typed figure stands alone, so:
- a mark that can only be for decimals is for decimals: 4,50 and 4.50;
- a comma before three digits is for thousands, as in every figure that Tideover prints: 1,200;
- a dot before three digits is never guessed at: 1.200.
"""

import re
from dataclasses import dataclass

from .numbers import number

_SIGNS = re.compile(r"[-−+()]")
_CLEAR_SIGNS = ("", "+", "-", "−", "()")
_MOST_DECIMALS = 6
_PER_CENT = 100


@dataclass(frozen=True, repr=False)
class Unreadable:
    """Text that stands in for a figure until it is mended.

    It is no `str`, because the model would make a guess of its own at "1.200".
    """

    text: str
    cure: str

    def __repr__(self) -> str:
        """The model quotes what it refuses, after the field's name: "must be a number, not ..."."""
        return f"{self.text!r}. {self.cure}"


TypedFigure = float | Unreadable | None
"""None is an empty box."""


def read_money(text: str, currency: str = "") -> TypedFigure:
    """The usual currency signs are known. `currency` is the shop's own, which may be another."""
    text = text.strip()
    if not text:
        return None
    with_dot, with_comma = _readings(text, currency)
    if with_dot is None and with_comma is None:
        return Unreadable(text, "Type it like 12, 4.50 or 1,200")
    if with_dot is None:
        return with_comma
    if with_comma is not None and abs(with_comma) > abs(with_dot):
        return Unreadable(
            text, f"That can be read in two ways: type {write_count(with_dot)} or {with_comma:.0f}"
        )
    return with_dot


def read_count(text: str) -> TypedFigure:
    """Units or weeks. A fraction is kept, and the model refuses it where it needs a whole number."""
    count = read_money(text)
    if isinstance(count, float) and count.is_integer():
        return int(count)
    return count


def read_percent(text: str) -> TypedFigure:
    """As a share of one. No percentage runs to thousands, so either mark is for decimals."""
    text = text.strip()
    if not text:
        return None
    for per_cent in _readings(text, "%"):
        if per_cent is not None and 0 <= per_cent <= _PER_CENT:
            return round(per_cent / _PER_CENT, _MOST_DECIMALS + 2)
    return Unreadable(text, "Type a percentage from 0 to 100")


def write_money(amount: float) -> str:
    """With its pence, and any fraction of a penny."""
    if round(amount, 2) == round(amount, _MOST_DECIMALS):
        return f"{amount:.2f}"
    return write_count(amount)


def write_count(count: float) -> str:
    """1.125 gets a fourth decimal, so that it can be read in only one way."""
    text = _plain(count)
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def write_percent(share: float) -> str:
    return _plain(_PER_CENT * share)


def _plain(figure: float) -> str:
    return f"{figure:.{_MOST_DECIMALS}f}".rstrip("0").removesuffix(".")


def _readings(text: str, symbol: str) -> tuple[float | None, float | None]:
    """With a decimal dot, and with a decimal comma. `symbol` may stand before the figure or after it."""
    bare = text.removeprefix(symbol).removesuffix(symbol).strip()
    signs = "".join(_SIGNS.findall(bare))
    # A till's export ends a refund with a minus, but a person who types "5,-" means five.
    if signs not in _CLEAR_SIGNS or re.search(r"\d[^eE]*[-−]", bare):
        return None, None
    return number(bare, "dot"), number(bare, "comma")
