"""In: a running dashboard, driven through Chromium.
Out: how long its visitors and owners wait, and the memory that they take.
"""
