"""In: a new owner's figures and files, a step at a time.
Out: the Set up page, and a shop of their own.
"""
