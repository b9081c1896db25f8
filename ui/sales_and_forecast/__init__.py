"""In: the shop's past sales, or a new export.
Out: the Sales and forecast page.
"""
