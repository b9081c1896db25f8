"""In: a problem whose survival is too low.
Out: the cash, the saving or the later bill that would make it safe.
"""
