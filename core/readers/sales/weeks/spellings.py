"""What stays the same in a product's name when its punctuation slips, or the price in it changes."""

import re
import unicodedata

from ...tables.words import plain

_MOST_PRICE_CHANGE = 1.5
"""A price that moves by a larger factor belongs to another size or kind."""
_PENCE = 100

_FIGURE = r"\d{1,3}(?:[.,' ]\d{3})+(?:[.,]\d\d)?(?!\d)|\d+(?:[.,]\d\d?)?(?!\d)"
_SIGN = r"(?:\b(?:us|ca|au|nz|hk|[acrs]))?[$£€¥₹₩₽₺₪฿₱]"
_CODE = r"(?:usd|eur|euros?|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|inr|zar|kr|rs|zł|kč)"
_PRICE = re.compile(
    rf"(?:{_SIGN}|\b{_CODE}\.?|@) ?(?P<after>{_FIGURE})(?:[.,:]-)?"
    rf"|(?<![\w.,])(?P<before>\d+(?:[.,]\d{{3}})*(?:[.,]\d\d?)?)(?: ?[$£€¥₹₽₺](?! ?\d)| ?{_CODE}\b\.?|[,:]-)"
    r"|(?<![\w.,])(?P<pence>\d\d)[p¢](?!\w)",
    re.IGNORECASE,
)
_LEFT_BY_A_PRICE = re.compile(r"[(\[]\s*[)\]]|^[\s,:@|/–—-]+|[\s,:@|/–—-]+$")
_WORTH_ITS_PRICE = re.compile(
    r"gift ?(?:card|cert)|e ?gift|voucher|token|top ?up|donation|deposit|gutschein|cadeau|regalo|gavekort"
    r"|presentkort|vale presente"
)
_APOSTROPHE = re.compile(r"(?<!\d)['’‘`´]")
# Marks mean something in 1.5, .5, -5, 12", 5*, ** and the grade A-.
_STRAY = re.compile(
    r"[.,;:!?_…·](?!\d)|(?<=[^\W\d])[.,;:_](?=\d)|(?<!\d)[\"“”]|(?<![\d*])\*(?![\d*])"
    r"|(?<!\b[^\W\d])[-–—](?!\d)|[-–—](?=[^\W\d])"
)


def sku_key(sku: str) -> str:
    """A spreadsheet drops the zeros in front of a number."""
    return sku.lstrip("0") if sku.isdecimal() else sku.casefold()


def spelling(name: str) -> str:
    """The same for "Jam", "jam." and "Jam!"."""
    folded = unicodedata.normalize("NFKC", _APOSTROPHE.sub("", name)).casefold()
    return " ".join(_STRAY.sub(" ", folded).split()) or folded


def stem(name: str) -> str:
    """The same for "Rye loaf - $8", "Rye loaf (8,50 €)" and "Rye loaf."."""
    return spelling(without_price(name))


def without_price(name: str) -> str:
    """A gift card keeps its price, which is what tells one from another."""
    rest, prices = _PRICE.subn(" ", name)
    if not prices or _WORTH_ITS_PRICE.search(plain(name)):
        return name
    rest = " ".join(_LEFT_BY_A_PRICE.sub("", _LEFT_BY_A_PRICE.sub("", rest)).split())
    return rest if plain(rest) else name


def price_in(name: str) -> float | None:
    """The last one that the name states."""
    found = list(_PRICE.finditer(name))
    if not found:
        return None
    if found[-1]["pence"]:
        return int(found[-1]["pence"]) / _PENCE
    figure = found[-1]["after"] or found[-1]["before"]
    decimals = re.search(r"[.,](\d\d?)$", figure)
    whole = re.sub(r"\D", "", figure[: decimals.start()] if decimals else figure)
    return float(f"{whole}.{decimals[1] if decimals else 0}")


def price_change(old: float | None, new: float | None) -> float:
    """As a factor of 1 or more. It is 1 where either is not known."""
    return max(old / new, new / old) if old and new else 1


def could_be_repriced(old: float | None, new: float | None) -> bool:
    return price_change(old, new) <= _MOST_PRICE_CHANGE
