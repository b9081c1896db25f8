"""In: a till's exports. `weekly.py` lists the steps, and a new till goes in `tills.py`.
Out: units for each product and week, with an account of every row.
"""
