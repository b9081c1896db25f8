"""In: a week's export or typed figures, and the bank balance.
Out: the Week log page: Monday's close, and the closed weeks.
"""
