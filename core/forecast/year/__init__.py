"""In: a shop's past weeks and its country.
Out: what feasts and peaks do to trade, and the doubt about a season seldom seen.
"""
