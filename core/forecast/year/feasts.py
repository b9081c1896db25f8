"""The feasts that move a shop's trade: their dates in any year, and which of them a country keeps."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import Literal

from dateutil.easter import EASTER_ORTHODOX, easter
from dateutil.relativedelta import SU, TH, relativedelta

from ...basics import InputError

Dating = Callable[[int], list[date]]
"""A feast's dates in one year. The lunar year is shorter, so there may be two."""

_PROBED_YEAR = 2024
"""Its two Easters lie five weeks apart, so a holiday's date tells which is meant."""
_NEARBY_DAYS = 3
_NOT_THE_COUNTRYS = ("school", "armenian", "hebrew", "islamic")
"""Kinds of holiday that only pupils have, or the people of one faith."""


@dataclass(frozen=True)
class Feast:
    name: str
    dates: Dating
    run_up: int
    after: int
    """These two are the weeks that it may move, before and after its own."""
    kept: Literal["everywhere", "widely", "locally"] = "locally"
    """With no country given, the first is always allowed for, and the second needs less evidence than the third."""
    holiday: str = ""
    """A pattern for the names of the public holidays that show it to be kept."""


def _holiday(country: str, name: str) -> Dating:
    """From the calendar of a country whose public holiday falls on the feast itself."""

    def dates(year: int) -> list[date]:
        days = sorted(day for day, names in _holidays(country, year).items() if name in names)
        return [
            day for day in days if not any(timedelta(0) < day - other < timedelta(weeks=1) for other in days)
        ]

    return dates


@lru_cache(maxsize=512)
def _holidays(country: str, year: int, region: str | None = None) -> dict[date, str]:
    import holidays  # only a dated history needs it

    empty = holidays.country_holidays(country)
    kinds = [kind for kind in empty.supported_categories if kind not in _NOT_THE_COUNTRYS]
    english = "en_US" if "en_US" in empty.supported_languages else None
    return dict(
        holidays.country_holidays(country, region, year, observed=False, categories=kinds, language=english)
    )


def _on(month: int, day: int) -> Dating:
    return lambda year: [date(year, month, day)]


def _sunday(month: int, nth: int) -> Dating:
    """The last is -1."""
    return lambda year: [date(year, month, 1) + relativedelta(day=1 if nth > 0 else 31, weekday=SU(nth))]


def _french_mothers_day(year: int) -> list[date]:
    """It gives way to Pentecost."""
    (day,) = _sunday(5, -1)(year)
    return [day + timedelta(weeks=day == easter(year) + timedelta(weeks=7))]


def _black_friday(year: int) -> list[date]:
    return [date(year, 11, 1) + relativedelta(weekday=TH(4)) + timedelta(days=1)]


_MOTHERS_DAYS: dict[str, Dating] = {
    "NO": _sunday(2, 2),
    "GE": _on(3, 3),
    "AL BA BG MD ME MK RS": _on(3, 8),
    "GB GG IE IM JE NG": lambda year: [easter(year) - timedelta(weeks=3)],
    "AE BH EG IQ JO KW LB LY OM PS QA SA SD SY YE": _on(3, 21),
    "SI": _on(3, 25),
    "AO CV ES HU LT MZ PT RO": _sunday(5, 1),
    "KR": _on(5, 8),
    "GT MX SV": _on(5, 10),
    "PY": _on(5, 15),
    "PL": _on(5, 26),
    "BO": _on(5, 27),
    "NI": _on(5, 30),
    "DO DZ HT MA MU SE TN": _sunday(5, -1),
    "FR MC": _french_mothers_day,
    "LU": _sunday(6, 2),
    "TH": _on(8, 12),
    "CR": _on(8, 15),
    "BY": _on(10, 14),
    "AR": _sunday(10, 3),
    "RU": _sunday(11, -1),
    "PA": _on(12, 8),
    "ID": _on(12, 22),
}
"""By the countries that do not keep it on the second Sunday of May."""


def _mothers_day(country: str) -> Feast:
    own = (dates for codes, dates in _MOTHERS_DAYS.items() if country in codes.split())
    return Feast("Mother's Day", next(own, _sunday(5, 2)), 1, 0)


_CHRISTMAS = Feast("Christmas", _on(12, 25), 6, 2, "everywhere")
_BLACK_FRIDAY = Feast("Black Friday", _black_friday, 0, 1, "widely")
_HOLY_WEEK = "Easter|Good Friday|Holy|Maundy|Tourism Week"
"""The last is its name in Uruguay."""
_PUBLIC = (
    Feast("Easter", lambda year: [easter(year)], 2, 1, "widely", _HOLY_WEEK),
    Feast("Orthodox Easter", lambda year: [easter(year, EASTER_ORTHODOX)], 2, 1, holiday=_HOLY_WEEK),
    Feast("Lunar New Year", _holiday("SG", "Chinese New Year"), 3, 2, holiday="New Year|Spring Festival"),
    Feast("Eid al-Fitr", _holiday("SG", "Eid al-Fitr"), 4, 1, holiday="Fitr"),
    Feast("Eid al-Adha", _holiday("SG", "Eid al-Adha"), 1, 1, holiday="Adha"),
    Feast("Diwali", _holiday("SG", "Diwali"), 3, 1, holiday="Diwali|Deepavali|Tihar"),
    Feast("Thanksgiving", _holiday("CA", "Thanksgiving"), 1, 0, holiday="Thanksgiving"),
)
"""Those that are public holidays where they are kept. Thanksgiving in the United States is Black Friday's week."""

FEAST_NAMES = tuple(feast.name for feast in (_CHRISTMAS, _BLACK_FRIDAY, _mothers_day(""), *_PUBLIC))


@cache
def feasts_of(country: str) -> dict[Feast, bool]:
    """Every feast, and whether the country keeps it. `country` is an ISO 3166 code, or empty if it is not known."""
    mothers_days = [_mothers_day(country)] if country else [_mothers_day(""), _mothers_day("GB")]
    kept = {feast: bool(country) for feast in (_BLACK_FRIDAY, *mothers_days)}
    return {_CHRISTMAS: True} | kept | {feast: _is_kept(feast, country) for feast in _PUBLIC}


def _is_kept(feast: Feast, country: str) -> bool:
    """Whether a holiday has its name and date, in the whole country or in most of its regions, such as cantons."""
    if country not in countries():
        return False
    import holidays

    def is_a_holiday(region: str | None) -> bool:
        return any(
            abs((day - its_day).days) <= _NEARBY_DAYS and re.search(feast.holiday, names)
            for day, names in _holidays(country, _PROBED_YEAR, region).items()
        )

    its_day = feast.dates(_PROBED_YEAR)[0]
    regions = holidays.country_holidays(country).subdivisions
    return is_a_holiday(None) or 2 * sum(map(is_a_holiday, regions)) > len(regions)


def country_code(given: str, field: str = "") -> str:
    """Empty stays empty."""
    code = given.strip().upper()
    if code and code not in countries():
        raise InputError(
            field, f"{given!r} is no country that Tideover knows; give its two letters, such as GB or US"
        )
    return code


@cache
def countries() -> dict[str, str]:
    """The names of those whose feasts are known, by ISO 3166 code."""
    from holidays.registry import COUNTRIES

    return {codes[1]: key.replace("_", " ").title() for key, codes in COUNTRIES.items()}
