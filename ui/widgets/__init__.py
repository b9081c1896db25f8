"""In: a label and a value.
Out: the fields, tables and messages that every page draws with.
"""
