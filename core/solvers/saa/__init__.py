"""In: one product and a sample of paths. `published.py` is the paper's (27) to (29), `compact.py` its quick form.
Out: the first order that is best for that sample.
"""
