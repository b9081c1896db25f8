"""In: a table's first rows.
Out: its layout: where it starts, and which column holds what.
"""
