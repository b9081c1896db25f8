"""The base of every input: frozen, validated, and wrong only with a message that names the field."""

import math
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from ..limits import MAX_MONEY, MAX_UNITS
from .errors import InputError

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

Money = Annotated[float, Field(ge=-MAX_MONEY, le=MAX_MONEY)]
Amount = Annotated[float, Field(ge=0, le=MAX_MONEY)]
Units = Annotated[int, Field(ge=0, le=MAX_UNITS)]
Share = Annotated[float, Field(ge=0, le=1)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=200)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Day = Annotated[date, Field(ge=date(1970, 1, 1), le=date(2200, 1, 1))]

_BY_WEEK = {"demand", "overhead"}
_REASONS = {
    "missing": "is missing; enter a value",
    "extra_forbidden": "is not a known field; check its spelling",
    "finite_number": "must be a finite number, not {input}",
    "float_parsing": "must be a number, not {input!r}",
    "float_type": "must be a number, not {input!r}",
    "int_parsing": "must be a whole number, not {input!r}",
    "int_type": "must be a whole number, not {input!r}",
    "int_from_float": "must be a whole number, not {input}",
    "greater_than": "must be above {gt:,.15g}, not {input}",
    "greater_than_equal": "must be at least {ge:,.15g}, not {input}",
    "less_than": "must be below {lt:,.15g}, not {input}",
    "less_than_equal": "must be at most {le:,.15g} (the limit), not {input}",
    "too_long": "has {actual_length:,} entries, and the limit is {max_length:,}",
    "too_short": "needs at least {min_length}; add one",
    "literal_error": "must be {expected}, not {input!r}",
    "string_too_long": "is longer than the limit of {max_length} characters",
    "date_from_datetime_parsing": "must be a date such as 2027-01-31, not {input!r}",
    "string_too_short": "is empty; enter a name",
}


class Checked(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    __slots__ = ("_hash",)

    if not TYPE_CHECKING:  # hidden, so that type checkers still see each subclass's own fields

        def __init__(self, /, **fields):
            try:
                super().__init__(**fields)
            except ValidationError as error:
                raise _explain(error.errors()[0]) from None
            object.__setattr__(self, "__pydantic_fields_set__", _shared(frozenset(self.model_fields_set)))

    def __hash__(self) -> int:
        """Worked out once, since a large shop is the key to many remembered answers."""
        try:
            return int(object.__getattribute__(self, "_hash"))
        except AttributeError:
            values = tuple(self.__dict__[name] for name in self.__pydantic_fields__)
            object.__setattr__(self, "_hash", hash(values))
            return hash(self)

    @classmethod
    def of(cls, /, **fields: object) -> Self:
        """Build from loosely typed values, such as text from a form."""
        return cls(**fields)

    def replace(self, **changes: object) -> Self:
        """A changed copy, validated afresh. What does not change is not copied, so shops share their parts."""
        if all(name in self.__dict__ and _same(self.__dict__[name], new) for name, new in changes.items()):
            return self
        values = {name: self.__dict__[name] for name in self.__pydantic_fields__}
        return self.of(**{**values, **changes})


@lru_cache(maxsize=256)
def _shared(names: frozenset[str]) -> set[str]:
    """Pydantic gives each object its own set of the fields given, which is larger than the object itself."""
    return set(names)


def _same(old: object, new: object) -> bool:
    return old is new or (isinstance(old, int | float | str) and type(old) is type(new) and old == new)


def _explain(fault: "ErrorDetails") -> InputError:
    place = _place(fault["loc"])
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, InputError):  # raised by one of our own checks, and worded already
        parts = [part for part in (*place, cause.field) if part]
        return InputError(", ".join(parts), cause.reason)
    return InputError(", ".join(place), _reason(fault))


def _place(location: Sequence[int | str]) -> list[str]:
    """Pydantic's ("products", 0, "price") as ["products", "row 1", "price"]."""
    place: list[str] = []
    for part in location:
        if isinstance(part, str):
            place.append(part)
        elif place and place[-1] in _BY_WEEK:
            place.append(f"week {part + 1}")
        else:
            place.append(f"row {part + 1}")
    return place


def _reason(fault: "ErrorDetails") -> str:
    given = fault["input"]
    if given is None or (isinstance(given, str) and not given.strip()):
        return "is empty; enter a value"
    if isinstance(given, float) and math.isnan(given):
        return "is empty or not a number (NaN); enter a number"
    context = fault.get("ctx", {})
    limits = [context.get(kind) for kind in ("gt", "ge", "lt", "le")]
    limit_is_a_date = any(isinstance(limit, date | str) for limit in limits)
    if fault["type"] in _REASONS and not limit_is_a_date:
        return _REASONS[fault["type"]].format(input=given, **context)
    return fault["msg"]
