"""Made-up shops for a first visit."""

from datetime import date

from .document import Product, Shop, monday_of


def coffee_shop(today: date) -> Shop:
    beans = Product(
        name="House blend coffee", unit="bags", stock=10, price=11.5, cost=6.5, salvage=3, demand=32, sd=8
    )
    return Shop(
        name="Corner coffee stall", start=monday_of(today), cash=380, weekly_costs=160, service=0.8,
        products=(beans,), example=True,
    )  # fmt: skip
