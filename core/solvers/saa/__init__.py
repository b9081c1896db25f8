"""The sample average approximation, equations (27) to (29).

Read published.py for the model, then tally.py and compact.py for its quick form. solve.py runs either.
"""
