"""Any shop, in real or steady trade: a newsvendor rule for later weeks, and the SAA for this week's order.

Read newsvendor.py, pinches.py and rule.py, then first_order.py, then planner.py.
Arrays are (products, paths), and money is in ticks.
"""
