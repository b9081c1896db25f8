"""In: a forecast, an import or a bank statement.
Out: what an owner should know of it, in sentences and tables.
"""

from .file_reading import NOT_USED, WeeksRead, columns_read, sales_in_words, weeks_read
from .forecast_notes import (
    RESTS_ON_SHARES,
    caveats,
    feasts_in_words,
    record_in_words,
    rests_on_shares,
    set_aside,
    staleness,
)
from .imported import import_done, import_notes, import_summary, twins_in_words, what_becomes_of
from .merges import look_alikes_in_words, merge_in_words, newcomers_in_words
from .shaded_days import Period, feast_periods, named_feasts, product_periods, shop_periods
from .shop_sales import RECENT_WEEKS, SalesOutlook, sales_outlook
from .statement_words import closing_in_words, morning_in_words, not_offered, repeating_in_words
from .the_year import (
    TRADES,
    country_in_words,
    event_in_words,
    rise_in_words,
    shop_feasts_in_words,
    stops_in_words,
    stray_in_words,
)

__all__ = [
    "NOT_USED",
    "RECENT_WEEKS",
    "RESTS_ON_SHARES",
    "TRADES",
    "Period",
    "SalesOutlook",
    "WeeksRead",
    "caveats",
    "closing_in_words",
    "columns_read",
    "country_in_words",
    "event_in_words",
    "feast_periods",
    "feasts_in_words",
    "import_done",
    "import_notes",
    "import_summary",
    "look_alikes_in_words",
    "merge_in_words",
    "morning_in_words",
    "named_feasts",
    "newcomers_in_words",
    "not_offered",
    "product_periods",
    "record_in_words",
    "repeating_in_words",
    "rests_on_shares",
    "rise_in_words",
    "sales_in_words",
    "sales_outlook",
    "set_aside",
    "shop_feasts_in_words",
    "shop_periods",
    "staleness",
    "stops_in_words",
    "stray_in_words",
    "twins_in_words",
    "weeks_read",
    "what_becomes_of",
]
