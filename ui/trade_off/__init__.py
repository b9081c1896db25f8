"""In: the trade-off curve around the answer.
Out: the Trade-off page, and the target that the owner picks on it.
"""
