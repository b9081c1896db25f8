"""In: a bank statement, as a table or as OFX.
Out: the balance, and the payments that repeat.
"""
