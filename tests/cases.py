from datetime import date

from core import Assortment, Demand, Item, Problem

MONDAY = date(2027, 1, 4)

PAPER = Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10], service=0.9)

CALAMARI = Problem(
    cash=500, stock=10, price=12.5, cost=5.4, overhead=222, demand=[Demand(mean=30, sd=7)] * 13, service=0.8
)


def known(*units):
    return [Demand(mean=n, sd=0) for n in units]


def item(name="Tea", demand=(10, 10, 10), **terms):
    """Its demand is known, so that its weeks can be worked by hand."""
    return Item(**{"name": name, "price": 5, "cost": 2, "demand": known(*demand), **terms})


def shop(*items, **figures):
    usual = {"cash": 1000, "overhead": 0, "service": "auto", "trade": "real"}
    return Assortment(products=items, **usual | figures)


AWKWARD_NAMES = ["=SUM(A1)", "<b>Tea</b>", "2*3*4", "Price ($) and cost ($)", "Crème 茶"]
