"""In: one product in steady trade. Start at `bellman.py`.
Out: the best rule there is, by dynamic programming.
"""
