"""In: a shop and its advice. Each folder here is a room with a door of its own.
Out: finished figures, sentences and tables, the same for both front ends.
"""
