"""In: the rule, and a sample of paths. Read `columns.py`, `choosing.py`, then `rounds.py`.
Out: the rule's dials for every product, as the SAA chooses them.
"""
