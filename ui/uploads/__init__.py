"""In: files that are dropped on any page.
Out: the reader's questions, what was understood, and the owner's say before an import.
"""
