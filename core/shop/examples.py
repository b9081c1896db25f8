"""Made-up shops for a first visit."""

from datetime import date, timedelta

from .document import Bill, Product, Shop, monday_of


def coffee_shop(today: date) -> Shop:
    start = monday_of(today)
    beans = Product(
        name="House blend coffee", unit="bags", stock=10, price=11.5, cost=6.5, salvage=3, pack=6, demand=32, sd=8
    )  # fmt: skip
    rent = Bill(name="Rent", amount=320, first=start + timedelta(days=17), repeats="monthly")
    return Shop(
        name="Corner coffee stall", start=start, cash=510, weekly_costs=94, service=0.7, bills=(rent,),
        products=(beans,), example=True,
    )  # fmt: skip


def empty_shop(today: date) -> Shop:
    return Shop(
        start=monday_of(today), cash=0, products=(Product(name="My product", price=2, cost=1, demand=0),)
    )


EXAMPLES = {"Coffee stall": coffee_shop}
