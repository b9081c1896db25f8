"""The week and the penny, in which every room counts."""

from datetime import timedelta

WEEK = timedelta(weeks=1)
DAYS_A_WEEK = 7
WEEKS_A_YEAR = 52
PENNY_DECIMALS = 2
