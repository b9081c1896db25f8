"""In: the name of one of the paper's tables or figures.
Out: its printed values beside ours.
"""
