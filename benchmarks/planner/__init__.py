"""In: generated shops.
Out: the planner's speed, and its advice against plain rules and the optimum.
"""
