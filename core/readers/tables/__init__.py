"""In: bytes in any format and encoding.
Out: rows of text, and the dates, numbers and words in their cells.
"""
