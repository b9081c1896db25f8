"""Shops to start from: an empty one, and the small generated examples that an owner can load."""

from datetime import date, timedelta
from typing import NamedTuple

from ..basics import WEEK
from ..model import Goods, Problem, Supplier, fields_of
from ..shop import STEPS, Bill, Override, Product, Shop, monday_of

_UNTIL_RENT = timedelta(days=17)


def coffee_shop(today: date) -> Shop:
    start = monday_of(today)
    beans = Product(
        name="House blend coffee",
        unit="bags",
        stock=10,
        price=11.5,
        cost=6.5,
        salvage=3,
        pack=12,
        demand=32,
        sd=12,
    )
    rent = Bill(name="Rent", amount=390, first=start + _UNTIL_RENT, repeats="monthly")
    return Shop(
        name="Corner coffee stall",
        start=start,
        cash=330,
        weekly_costs=30,
        bills=(rent,),
        products=(beans,),
        example=True,
    )


BLANK_PRODUCT = Product(name="My product", price=2, cost=1, demand=0)


def empty_shop(today: date) -> Shop:
    return Shop(start=monday_of(today), cash=0, products=(BLANK_PRODUCT,), missing=STEPS)


class _Grocery(NamedTuple):
    name: str
    supplier: str
    price: float
    cost: float
    sales: int
    """In a usual week."""
    pack: int
    stock: int
    fresh: bool = False


_GROCERIES = (
    _Grocery("Whole milk", "Dairy", price=1.65, cost=1.10, sales=120, pack=6, stock=0, fresh=True),
    _Grocery("Free-range eggs", "Dairy", price=2.90, cost=1.85, sales=55, pack=12, stock=20),
    _Grocery("Cheddar", "Dairy", price=4.20, cost=2.60, sales=28, pack=6, stock=12),
    _Grocery("Butter", "Dairy", price=2.80, cost=1.90, sales=24, pack=10, stock=14),
    _Grocery("Sourdough loaf", "Bakery", price=3.80, cost=1.90, sales=60, pack=1, stock=0, fresh=True),
    _Grocery("Croissants", "Bakery", price=1.50, cost=0.60, sales=90, pack=10, stock=0, fresh=True),
    _Grocery("Apples", "Market", price=0.55, cost=0.28, sales=160, pack=20, stock=50),
    _Grocery("Bananas", "Market", price=0.35, cost=0.18, sales=200, pack=20, stock=0, fresh=True),
    _Grocery("Potatoes", "Market", price=2.20, cost=1.10, sales=40, pack=10, stock=15),
    _Grocery("Tomatoes", "Market", price=1.90, cost=0.95, sales=45, pack=6, stock=0, fresh=True),
    _Grocery("Onions", "Market", price=1.20, cost=0.55, sales=30, pack=10, stock=12),
    _Grocery("Pasta", "Wholesaler", price=1.60, cost=0.85, sales=34, pack=12, stock=62),
    _Grocery("Basmati rice", "Wholesaler", price=2.70, cost=1.55, sales=18, pack=6, stock=33),
    _Grocery("Tinned tomatoes", "Wholesaler", price=0.95, cost=0.50, sales=48, pack=12, stock=85),
    _Grocery("Olive oil", "Wholesaler", price=8.50, cost=5.60, sales=9, pack=6, stock=18),
    _Grocery("Porridge oats", "Wholesaler", price=2.10, cost=1.15, sales=14, pack=6, stock=27),
    _Grocery("Dark chocolate", "Wholesaler", price=2.40, cost=1.25, sales=32, pack=12, stock=58),
    _Grocery("Orange juice", "Wholesaler", price=2.60, cost=1.60, sales=26, pack=8, stock=47),
    _Grocery("Ground coffee", "Roastery", price=6.90, cost=4.10, sales=20, pack=6, stock=40),
    _Grocery("Loose tea", "Roastery", price=4.50, cost=2.40, sales=10, pack=6, stock=21),
)
_WEEKS_TO_DELIVER = {"Dairy": 0, "Bakery": 0, "Market": 0, "Wholesaler": 1, "Roastery": 1}
_WEEKLY_SWING = 0.12
"""How much a grocery's sales vary, as a share, on top of Poisson's spread."""


def _product_of(grocery: _Grocery) -> Product:
    variance = grocery.sales + (_WEEKLY_SWING * grocery.sales) ** 2
    return Product(
        name=grocery.name,
        supplier=grocery.supplier,
        price=grocery.price,
        cost=grocery.cost,
        salvage=0 if grocery.fresh else round(grocery.cost / 2, 2),
        demand=grocery.sales,
        sd=round(variance**0.5, 1),
        pack=grocery.pack,
        stock=grocery.stock,
        spoils=grocery.fresh,
        lead_time=_WEEKS_TO_DELIVER[grocery.supplier],
    )


def grocer(today: date) -> Shop:
    start = monday_of(today)
    products = [_product_of(grocery) for grocery in _GROCERIES]
    return Shop.of(
        name="Village grocer",
        start=start,
        cash=1150,
        weekly_costs=440,
        products=products,
        example=True,
        suppliers=[Supplier(name="Wholesaler", minimum=120), Supplier(name="Dairy", credit_weeks=2)],
        bills=[Bill(name="Rent", amount=1100, first=start + _UNTIL_RENT, repeats="monthly")],
    )


EXAMPLES = {"Coffee stall": coffee_shop, "Grocer with 20 products": grocer}


def shop_of(problem: Problem, name: str, start: date) -> Shop:
    """`problem` as a shop. Its first week is the usual one, and weeks that differ are overrides."""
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
        name=name,
        start=start,
        weeks=problem.weeks,
        cash=problem.cash,
        weekly_costs=costs,
        cost_overrides=other_costs,
        overdraft=problem.overdraft,
        cushion=problem.cushion,
        service=problem.service,
        trade="steady",
        products=(product,),
        example=True,
    )
