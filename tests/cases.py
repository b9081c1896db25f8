from core import Demand, Problem

PAPER = Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10], service=0.9)

CALAMARI = Problem(
    cash=500, stock=10, price=12.5, cost=5.4, overhead=222, demand=[Demand(mean=30, sd=7)] * 13, service=0.8
)


def known(*units):
    return [Demand(mean=n, sd=0) for n in units]


AWKWARD_NAMES = ["=SUM(A1)", "<b>Tea</b>", "2*3*4", "Price ($) and cost ($)", "Crème 茶"]
