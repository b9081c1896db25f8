"""In: one product and a tree of demand.
Out: the orders of the paper's multi-stage model, (9) to (26).
"""
