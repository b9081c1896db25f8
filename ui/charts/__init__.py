"""In: a report's finished figures.
Out: an Altair chart. `figure.py` holds the colours and marks that all of them share.
"""
