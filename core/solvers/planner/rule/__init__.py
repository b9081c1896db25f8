"""In: a week's cash and shelves. Read `newsvendor.py`, `pinches.py`, then `shop_rule.py`.
Out: what to order of each product, in whole packs and within the cash.
"""
