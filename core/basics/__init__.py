"""In: nothing of the shop's.
Out: what every room builds on: errors, checked inputs, array types, figures as phrases, and checkpoints.
"""

from .arrays import Flags, Floats, Ints, Numbers, compact
from .checked import Amount, Checked, Day, Money, Name, Share, Text, Units
from .checkpoints import at_checkpoints, cached_property, checkpoint, holding, idler
from .errors import Ambiguous, InputError, OutOfTime, SolveError
from .measures import DAYS_A_WEEK, PENNY_DECIMALS, WEEK, WEEKS_A_YEAR
from .phrases import (
    HALF_PENNY,
    as_day,
    as_money,
    as_percent,
    as_points,
    counted,
    first_few,
    percent,
    quantity,
    roughly,
)
from .recent import Recent

__all__ = [
    "DAYS_A_WEEK",
    "HALF_PENNY",
    "PENNY_DECIMALS",
    "WEEK",
    "WEEKS_A_YEAR",
    "Ambiguous",
    "Amount",
    "Checked",
    "Day",
    "Flags",
    "Floats",
    "InputError",
    "Ints",
    "Money",
    "Name",
    "Numbers",
    "OutOfTime",
    "Recent",
    "Share",
    "SolveError",
    "Text",
    "Units",
    "as_day",
    "as_money",
    "as_percent",
    "as_points",
    "at_checkpoints",
    "cached_property",
    "checkpoint",
    "compact",
    "counted",
    "first_few",
    "holding",
    "idler",
    "percent",
    "quantity",
    "roughly",
]
