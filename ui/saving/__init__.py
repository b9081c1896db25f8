"""In: a tab's shop, each time it changes.
Out: the shop kept on disk or in the browser, with undo and backups.
"""
