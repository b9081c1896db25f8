"""In: the shop and its scenarios.
Out: the Compare page: scenarios side by side, and sweeps.
"""
