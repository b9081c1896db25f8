"""In: the shop, or one of its products.
Out: the Methods page: the paper's methods side by side.
"""
