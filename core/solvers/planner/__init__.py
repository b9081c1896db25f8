"""In: any shop, in real or steady trade. Read `rule/`, then `first_order/`, then `planner.py`.
Out: this week's order and a rule for later weeks. Arrays are (products, paths), and money is in ticks.
"""
