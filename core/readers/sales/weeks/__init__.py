"""In: the journals of all files.
Out: products, each counted once, by day and by week.
"""
