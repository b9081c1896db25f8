"""In: a chance, a small sum, or rows.
Out: each as all reports write it, in words or as a safe spreadsheet.
"""

from .chances import both, brief, odds, stated, target_in_words, target_shown
from .small_sums import least_worth_saying, weekly_purchases, weekly_units
from .spreadsheet import VERSION, Source, outcome_numbers, to_archive, to_csv, to_stamped_csv

__all__ = [
    "VERSION",
    "Source",
    "both",
    "brief",
    "least_worth_saying",
    "odds",
    "outcome_numbers",
    "stated",
    "target_in_words",
    "target_shown",
    "to_archive",
    "to_csv",
    "to_stamped_csv",
    "weekly_purchases",
    "weekly_units",
]
