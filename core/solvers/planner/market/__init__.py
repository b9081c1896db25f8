"""In: a shop's terms, an ordering rule and paths of demand.
Out: the weeks as they would be traded and invoiced, and their scores.
"""
