"""A generated shop with a long tail: a few best sellers, and most products selling less than once a week."""

from datetime import date

import numpy as np

from core.basics import WEEK
from core.model import Supplier
from core.shop import Bill, History, Product, Shop

MONDAY = date(2027, 1, 4)
SUPPLIERS = 24
YEAR = 52


def catalogue(seed, products, *, costs=0.8, weeks_of_cash=1.0, start=MONDAY):
    """With a year of sales for each product.

    Running costs and rent take the share `costs` of the margin. The cash is in weeks of purchases.
    """
    draw = np.random.default_rng(seed)
    pace = draw.lognormal(-0.7, 1.5, products) * (draw.random(products) > 0.1)  # a tenth never sells
    season = 1 + 0.2 * np.sin(np.arange(YEAR) * 2 * np.pi / YEAR + draw.uniform(0, 2 * np.pi))
    trade = season * np.exp(draw.normal(0, 0.1, YEAR) + draw.normal(0, 0.02, YEAR).cumsum())
    sales = draw.poisson(pace[:, None] * trade * draw.gamma(16, 1 / 16, (products, YEAR)))
    usual = pace * trade[-8:].mean()

    goods = [_product(number, draw, usual[number], sales[number], start) for number in range(products)]
    purchases = sum(product.cost * product.demand for product in goods)
    margin = sum((product.price - product.cost) * product.demand for product in goods)
    suppliers = [
        Supplier(
            name=f"Supplier {number}",
            minimum=round(purchases / SUPPLIERS / 2) * (number % 4 == 0),
            credit_weeks=4 * (number % 5 == 1),
        )
        for number in range(SUPPLIERS)
    ]
    rent = Bill(name="Rent", amount=round(costs * margin * 1.3), first=start + 2 * WEEK, repeats="monthly")
    return Shop(
        name="Generated catalogue",
        start=start,
        cash=round(weeks_of_cash * purchases),
        weekly_costs=round(costs * margin * 0.7),
        bills=(rent,),
        suppliers=tuple(suppliers),
        products=tuple(goods),
    )


def _product(number, draw, usual, sales, start):
    supplier = int(draw.integers(SUPPLIERS))
    cost = round(float(draw.lognormal(1.8, 0.7)) + 0.2, 2)
    lead_time = supplier % 3
    pack = int(draw.choice([1, 6, 12])) if usual > 2 else int(draw.choice([1, 1, 1, 3]))
    fresh = lead_time == 0 and usual > 2 and draw.random() < 0.3
    return Product(
        name=f"Product {number}",
        supplier=f"Supplier {supplier}",
        cost=cost,
        price=round(cost * draw.uniform(1.5, 2.6), 2),
        demand=round(float(usual), 2),
        history=History(first=start - YEAR * WEEK, units=tuple(sales.tolist())),
        stock=0 if fresh else int(draw.poisson(1 + usual * (lead_time + draw.uniform(0.5, 2.5)))),
        pack=pack,
        lead_time=lead_time,
        keeps_weeks=int(draw.choice([1, 2])) if fresh else None,
    )
