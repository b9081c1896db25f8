"""In: finished figures from the core.
Out: an Altair chart. `figure.py` holds the colours and marks that all of them share.
"""
