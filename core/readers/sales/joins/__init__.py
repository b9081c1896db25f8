"""In: several tables, as files or as sheets.
Out: one table, in which each line has its order's date and its product's name.
"""
