"""In: any shop, in real or steady trade. Read `rule/`, then `saa/`, then `planner.py`.
Out: how each product is stocked, and so this week's order. Arrays are (products, paths), and money is in ticks.
"""
