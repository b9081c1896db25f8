"""Made-up shops for a first visit."""

from datetime import date, timedelta

from ..model import Goods, Problem, Supplier, fields_of
from .document import WEEK, Bill, Override, Product, Shop, monday_of


def coffee_shop(today: date) -> Shop:
    start = monday_of(today)
    beans = Product(
        name="House blend coffee", unit="bags", stock=10, price=11.5, cost=6.5, salvage=3, pack=6, demand=32, sd=8
    )  # fmt: skip
    rent = Bill(name="Rent", amount=320, first=start + timedelta(days=17), repeats="monthly")
    return Shop(
        name="Corner coffee stall", start=start, cash=500, weekly_costs=94, service=0.6, bills=(rent,),
        products=(beans,), example=True,
    )  # fmt: skip


BLANK_PRODUCT = Product(name="My product", price=2, cost=1, demand=0)


def empty_shop(today: date) -> Shop:
    return Shop(start=monday_of(today), cash=0, products=(BLANK_PRODUCT,))


_GROCERIES = (
    # name, supplier, price, cost, sales a week, case, stock
    ("Whole milk", "Dairy", 1.65, 1.10, 120, 6, 0), ("Free-range eggs", "Dairy", 2.90, 1.85, 55, 12, 20),
    ("Cheddar", "Dairy", 4.20, 2.60, 28, 6, 12), ("Butter", "Dairy", 2.80, 1.90, 24, 10, 14),
    ("Sourdough loaf", "Bakery", 3.80, 1.90, 60, 1, 0), ("Croissants", "Bakery", 1.50, 0.60, 90, 10, 0),
    ("Apples", "Market", 0.55, 0.28, 160, 20, 50), ("Bananas", "Market", 0.35, 0.18, 200, 20, 0),
    ("Potatoes", "Market", 2.20, 1.10, 40, 10, 15), ("Tomatoes", "Market", 1.90, 0.95, 45, 6, 0),
    ("Onions", "Market", 1.20, 0.55, 30, 10, 12), ("Pasta", "Wholesaler", 1.60, 0.85, 34, 12, 62),
    ("Basmati rice", "Wholesaler", 2.70, 1.55, 18, 6, 33), ("Tinned tomatoes", "Wholesaler", 0.95, 0.50, 48, 12, 85),
    ("Olive oil", "Wholesaler", 8.50, 5.60, 9, 6, 18), ("Porridge oats", "Wholesaler", 2.10, 1.15, 14, 6, 27),
    ("Dark chocolate", "Wholesaler", 2.40, 1.25, 32, 12, 58), ("Orange juice", "Wholesaler", 2.60, 1.60, 26, 8, 47),
    ("Ground coffee", "Roastery", 6.90, 4.10, 20, 6, 40), ("Loose tea", "Roastery", 4.50, 2.40, 10, 6, 21),
)  # fmt: skip
_FRESH = ("Whole milk", "Sourdough loaf", "Croissants", "Bananas", "Tomatoes")


def grocer(today: date) -> Shop:
    start = monday_of(today)
    products = [
        Product(
            name=name, supplier=supplier, price=price, cost=cost, demand=sales, pack=pack, stock=stock,
            sd=round((sales + (0.12 * sales) ** 2) ** 0.5, 1), spoils=name in _FRESH,
            salvage=0 if name in _FRESH else round(cost / 2, 2), lead_time=int(supplier in ("Wholesaler", "Roastery")),
        )
        for name, supplier, price, cost, sales, pack, stock in _GROCERIES
    ]  # fmt: skip
    return Shop.of(
        name="Village grocer", start=start, cash=1400, weekly_costs=560, service=0.45, products=products, example=True,
        suppliers=[Supplier(name="Wholesaler", minimum=120), Supplier(name="Dairy", credit_weeks=2)],
        bills=[Bill(name="Rent", amount=1100, first=start + timedelta(days=17), repeats="monthly")],
    )  # fmt: skip


EXAMPLES = {"Coffee stall": coffee_shop, "Grocer with 20 products": grocer}


def shop_of(problem: Problem, name: str, start: date) -> Shop:
    dates = [start + week * WEEK for week in range(problem.weeks)]
    first, costs = problem.demand[0], problem.overhead[0]
    overrides = {
        day: Override(mean=week.mean, sd=week.sd)
        for day, week in zip(dates, problem.demand, strict=True)
        if week != first
    }
    product = Product.of(
        name="Product", demand=first.mean, sd=first.sd, overrides=overrides, **fields_of(Goods, problem)
    )
    other_costs = {day: paid for day, paid in zip(dates, problem.overhead, strict=True) if paid != costs}
    return Shop(
        name=name, start=start, weeks=problem.weeks, cash=problem.cash, weekly_costs=costs,
        cost_overrides=other_costs, overdraft=problem.overdraft, cushion=problem.cushion,
        service=problem.service, products=(product,), example=True,
    )  # fmt: skip
