"""Tideover's forecast beside its peers, on real shops' sales: `python -m benchmarks.forecasts FOLDER`.

FOLDER has a CSV file for each source of data, with a row for each shop and product:

    shop,product,price,2024-01-01,2024-01-08,...
    bakery,baguette,0.9,165,168,...

A date is a week's first day, and under it are the units sold, or nothing where the product was not on sale.
A price may be empty. The peers are listed in requirements.txt here, and are best given their own environment.
"""
