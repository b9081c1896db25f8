"""The feasts that move a shop's trade: their dates in any year, and which of them a country keeps."""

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

_PROBED_YEARS = (2022, 2024, 2026)
"""In each of these the two Easters differ, and no feast meets another in all three."""
_NEARBY_DAYS = 2
_MOTHERS_DAY_LATE_IN_MAY = ("FR", "SE", "MA", "TN", "DZ")
_MOTHERS_DAY_EARLY_IN_MAY = ("ES", "PT", "HU", "LT", "RO")
_MOTHERING_SUNDAY = ("GB", "IE", "NG")
_MOTHERS_DAY_ON_10_MAY = ("MX", "GT", "SV")


@dataclass(frozen=True)
class Feast:
    name: str
    dates: Dating
    run_up: int
    after: int
    """These two are the weeks that it may move, before and after its own."""
    kept: Literal["everywhere", "widely", "locally"] = "locally"
    """With no country given, the first is always allowed for, and the second needs less evidence than the third."""


def _holiday(country: str, name: str) -> Dating:
    """From the calendar of a country whose public holiday falls on the feast itself."""

    def dates(year: int) -> list[date]:
        days = sorted(day for day, names in _holidays(country, year).items() if name in names)
        return [
            day for day in days if not any(timedelta(0) < day - other < timedelta(weeks=1) for other in days)
        ]

    return dates


@lru_cache(maxsize=512)
def _holidays(country: str, year: int) -> dict[date, str]:
    import holidays  # only a dated history needs it

    empty = holidays.country_holidays(country)
    kinds = [kind for kind in empty.supported_categories if kind != "school"]
    english = "en_US" if "en_US" in empty.supported_languages else None
    return dict(
        holidays.country_holidays(country, years=year, observed=False, categories=kinds, language=english)
    )


def _sunday_in_may(nth: int) -> Dating:
    return lambda year: [date(year, 5, 1 if nth > 0 else 31) + relativedelta(weekday=SU(nth))]


def _black_friday(year: int) -> list[date]:
    return [date(year, 11, 1) + relativedelta(weekday=TH(4)) + timedelta(days=1)]


def _mothers_day(country: str) -> Feast:
    dates = _sunday_in_may(2)
    if country in _MOTHERING_SUNDAY:
        return Feast("Mother's Day", lambda year: [easter(year) - timedelta(weeks=3)], 1, 0)
    if country in _MOTHERS_DAY_ON_10_MAY:
        return Feast("Mother's Day", lambda year: [date(year, 5, 10)], 1, 0)
    if country in _MOTHERS_DAY_LATE_IN_MAY:
        dates = _sunday_in_may(-1)
    elif country in _MOTHERS_DAY_EARLY_IN_MAY:
        dates = _sunday_in_may(1)
    return Feast("Mother's Day", dates, 1, 0)


_CHRISTMAS = Feast("Christmas", lambda year: [date(year, 12, 25)], 6, 2, "everywhere")
_BLACK_FRIDAY = Feast("Black Friday", _black_friday, 0, 1, "widely")
_PUBLIC = (
    Feast("Easter", lambda year: [easter(year)], 2, 1, "widely"),
    Feast("Orthodox Easter", lambda year: [easter(year, EASTER_ORTHODOX)], 2, 1),
    Feast("Lunar New Year", _holiday("SG", "Chinese New Year"), 3, 2),
    Feast("Eid al-Fitr", _holiday("SG", "Eid al-Fitr"), 4, 1),
    Feast("Eid al-Adha", _holiday("SG", "Eid al-Adha"), 1, 1),
    Feast("Diwali", _holiday("SG", "Diwali"), 3, 1),
    Feast("Thanksgiving", _holiday("CA", "Thanksgiving"), 1, 0),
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
    def has_a_holiday_near(day: date) -> bool:
        return any(abs((holiday - day).days) <= _NEARBY_DAYS for holiday in _holidays(country, day.year))

    return country in countries() and all(has_a_holiday_near(feast.dates(year)[0]) for year in _PROBED_YEARS)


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
