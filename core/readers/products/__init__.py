"""In: a till's list of products, or an owner's own sheet.
Out: a row of figures and terms for each product.
"""
