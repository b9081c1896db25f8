"""In: the rule, and a sample of paths.
Out: this week's order, by the paper's two-stage SAA, checked against the rule's own.
"""
