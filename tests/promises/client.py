"""A program written for release 1's library. It is run on the built wheel, and is never edited to pass."""

import math
from datetime import date

import numpy as np

from tideover import core

# Demand is certain: 30 units cost 60 and bring in 150, so the week closes on 90 - 60 + 150 - 20 = 160.
certain = core.Problem(cash=90, price=5, cost=2, overhead=20, demand=[core.Demand(mean=30, sd=0)])
advice = core.recommend(certain)
assert isinstance(advice, core.Advice)
assert (advice.order, advice.spend, advice.target_met) == (30, 60, True)
assert math.isclose(core.simulate(certain, advice.rule, paths=100).closing_cash, 160)

# Ten units meet Poisson demand of mean 10 with a chance of 0.583.
chancy = core.Problem(cash=100, price=5, cost=1, overhead=0, demand=[10])
ten = core.simulate(chancy, lambda week, cash, stock: np.maximum(10 - stock, 0), paths=20_000, seed=1)
assert abs(ten.service - 0.583) < 0.015

# The paper's three periods.
paper = core.Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10], service=0.9)
assert core.recommend(paper, samples=100).order == 23
assert isinstance(core.frontier(paper).baseline, core.Outcome)
assert [remedy.change for remedy in core.what_would_it_take(certain, 0.9)] == ["cash", "costs", "price"]

# Due on the Friday of the second week.
rent = core.Bill(name="Rent", amount=400, first=date(2027, 1, 15), repeats="monthly")
assert list(core.with_bills(paper, [rent], start=date(2027, 1, 4)).overhead) == [80, 480, 80]

tea = core.Item(name="Tea", price=5, cost=2, demand=[20] * 2, pack=6, supplier="Importer")
buns = core.Item(name="Buns", price=2, cost=0.8, demand=[60] * 2, spoils=True)
shop = core.Assortment(
    cash=300, overhead=50, products=[tea, buns], suppliers=[core.Supplier(name="Importer")]
)
tea_order, bun_order = core.recommend(shop).orders
assert tea_order % 6 == 0
assert 0 < 2 * tea_order + 0.8 * bun_order <= 300

try:
    certain.replace(cost=6)
except core.InputError as error:
    assert "cost" in str(error)
else:
    raise AssertionError("a cost above the price was accepted")

print(core.__file__)
