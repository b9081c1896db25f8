"""The weeks ahead under the advice, on the one path on which everything sells as forecast."""

from typing import NamedTuple

import numpy as np

from ..forecast import Paths
from ..model import Assortment, Ints, Problem, Question, Rule, books_of
from ..solvers import ShopPlan, play, terms_of_shop, trade_plan


class ForecastWeek(NamedTuple):
    takings: float
    """With other trade's margin, and in steady trade what is sold off at the end."""
    paid_for_stock: float
    cash: float


def as_forecast(problem: Question, rule: Rule | ShopPlan) -> list[ForecastWeek]:
    if isinstance(problem, Assortment):
        assert isinstance(rule, ShopPlan)
        return _of_shop(problem, rule)
    assert not isinstance(rule, ShopPlan)
    return _of_product(problem, rule)


def _whole_units(problem: Question) -> Ints:
    """(weeks, products, 1). Rounding the running total lets a slow seller sell now and then."""
    means = np.array([[week.mean for week in product.demand] for product in problem.products]).T
    units = np.diff(np.rint(means.cumsum(axis=0)), axis=0, prepend=0)
    return np.asarray(units[..., None], dtype=np.int64)


def _of_shop(shop: Assortment, plan: ShopPlan) -> list[ForecastWeek]:
    terms = terms_of_shop(shop)
    books = terms.books
    path = Paths(_whole_units(shop).astype(np.float32), np.ones((shop.weeks, 1), dtype=np.float32))
    weeks, before = [], float(books.cash)
    for week, traded in enumerate(trade_plan(terms, plan, path)):
        takings = float(books.price @ traded.sold[:, 0] + traded.other_trade[0])
        if week == shop.weeks - 1:
            takings += float(books.salvage @ traded.stock[:, 0])
        cash = float(traded.cash[0])
        paid = before + takings - books.overhead[week] - cash
        weeks.append(
            ForecastWeek(float(books.money(takings)), float(books.money(paid)), float(books.balance(cash)))
        )
        before = cash
    return weeks


def _of_product(problem: Problem, rule: Rule) -> list[ForecastWeek]:
    books = books_of(problem)
    weeks = []
    for week, played in enumerate(play(problem, rule, _whole_units(problem)[:, 0])):
        takings = problem.price * int(played.sold[0])
        if week == problem.weeks - 1:
            takings += problem.salvage * int(played.stock[0])
        paid = problem.cost * int(played.order[0])
        weeks.append(ForecastWeek(takings, paid, float(books.balance(played.cash[0]))))
    return weeks
