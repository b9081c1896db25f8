"""In: each week's mean and spread, fitted or guessed.
Out: paths of demand for a whole shop.
"""
