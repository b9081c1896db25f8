"""In: the owner's products, suppliers, bills, events and tax.
Out: the Shop page, and the forms that other pages borrow from it.
"""
