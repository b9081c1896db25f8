"""In: a whole table and its layout.
Out: a journal, in which each row is a sale, a return, or left out with its reason.
"""
