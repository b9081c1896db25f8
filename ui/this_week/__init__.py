"""In: the tab's shop and its answer.
Out: the This week page: the order, its reasons, and sending it.
"""
