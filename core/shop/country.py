"""The countries that an owner can pick, and the one that a currency suggests."""

import unicodedata
from functools import cache

from ..forecast import countries
from .document import Shop

_CURRENCIES = {
    "AE": "AED",
    "AU": "A$ AU$ AUD",
    "BD": "৳ BDT",
    "BR": "R$ BRL",
    "CA": "C$ CA$ CAD",
    "CH": "CHF",
    "CN": "元 CNY RMB",
    "CZ": "Kč CZK",
    "DK": "DKK",
    "GB": "£ GBP",
    "GH": "₵ GH₵ GHS",
    "HK": "HK$ HKD",
    "HU": "Ft HUF",
    "ID": "Rp IDR",
    "IL": "₪ ILS",
    "IN": "₹ INR",
    "JP": "円 JPY",
    "KE": "KSh KES",
    "KR": "₩ KRW",
    "MX": "MX$ MXN",
    "MY": "RM MYR",
    "NG": "₦ NGN",
    "NO": "NOK",
    "NZ": "NZ$ NZD",
    "PH": "₱ PHP",
    "PK": "PKR",
    "PL": "zł PLN",
    "RO": "RON",
    "SA": "SAR",
    "SE": "SEK",
    "SG": "S$ SGD",
    "TH": "฿ THB",
    "TR": "₺ TRY",
    "UA": "₴ UAH",
    "US": "US$ USD",
    "VN": "₫ VND",
    "ZA": "R ZAR",
}
"""Those that many countries share, such as $, € and kr, tell nothing."""
_BY_CURRENCY = {sign.casefold(): code for code, signs in _CURRENCIES.items() for sign in signs.split()}
_SPELLINGS = {
    "AX": "Åland Islands",
    "BL": "Saint Barthélemy",
    "BQ": "Bonaire, Sint Eustatius and Saba",
    "CD": "DR Congo",
    "CW": "Curaçao",
    "GW": "Guinea-Bissau",
    "HK": "Hong Kong",
    "HM": "Heard Island and McDonald Islands",
    "RE": "Réunion",
    "SH": "Saint Helena, Ascension and Tristan da Cunha",
    "ST": "São Tomé and Príncipe",
    "TL": "Timor-Leste",
}
"""The library's names are made from identifiers, which have no accents or punctuation."""
_SMALL_WORDS = ("And", "Of", "The")


@cache
def country_names() -> dict[str, str]:
    """By ISO 3166 code, in the order of the alphabet."""
    names = {code: _SPELLINGS.get(code) or _as_written(name) for code, name in countries().items()}
    return dict(sorted(names.items(), key=lambda each: unicodedata.normalize("NFD", each[1].casefold())))


def _as_written(name: str) -> str:
    return " ".join(word.lower() if word in _SMALL_WORDS else word for word in name.split())


def country_by_currency(currency: str) -> str:
    """Empty where the currency does not tell."""
    return _BY_CURRENCY.get(currency.casefold(), "")


def with_country_assumed(shop: Shop) -> Shop:
    return shop.replace(country=shop.country or country_by_currency(shop.currency))
