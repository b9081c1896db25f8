"""The model written out again with fractions, trying every order. It shares no code with the solvers."""

import random
from fractions import Fraction
from functools import cache
from itertools import product

from core import Demand, Problem


def exact(amount):
    return Fraction(str(amount))


def small_problem(seed, terms=False, weeks=(1, 2, 3, 3)):
    """Pennies, opening stock, no cash and weeks with no demand all turn up."""
    draw = random.Random(seed)
    demand = []
    for _ in range(draw.choice(weeks)):
        eighths = [0] * 6
        for units in draw.choices(draw.sample(range(6), 3), k=8):
            eighths[units] += 1
        demand.append(Demand(probabilities=[1] if draw.random() < 0.1 else [n / 8 for n in eighths]))
    cost = draw.choice([10, 35, 100, 149])
    price = cost + draw.randint(cost // 2, 2 * cost)
    fields = {
        "cash": draw.choice([0, *(draw.randint(2 * cost, 7 * cost) for _ in range(5))]) / 100,
        "stock": draw.choice([0, 0, 1, 3, 7]),
        "price": price / 100,
        "cost": cost / 100,
        "salvage": draw.choice([0, cost // 2, cost]) / 100,
        "overhead": [draw.randint(0, 4 * (price - cost)) / 100 for _ in demand],
        "service": draw.choice([0.3, 0.5, 0.7, 0.9]),
    }
    if terms:
        fields |= {"pack": draw.choice([1, 2, 3]), "min_order": draw.choice([0, 0, 3, 4])}
        fields[draw.choice(["overdraft", "cushion"])] = draw.randint(0, 2 * cost) / 100
        fields["cash"] = round(fields["cash"] - draw.choice([0, 0, cost / 100]), 2)
        fields["overhead"][draw.randrange(len(demand))] *= -1
    return Problem(demand=demand, **fields)


class Shop:
    def __init__(self, problem, cap=None):
        self.problem = problem
        self.price, self.cost, self.salvage = map(exact, (problem.price, problem.cost, problem.salvage))
        self.start = (
            exact(problem.cash) + exact(problem.overdraft) - exact(problem.cushion),
            problem.stock,
            True,
        )
        self.laws = [
            [(units, Fraction(chance)) for units, chance in enumerate(week.probabilities or ()) if chance]
            for week in problem.demand
        ]
        least = next(n for n in range(1, 1000) if n % problem.pack == 0 and n >= problem.min_order)
        self.cap = cap or max(law[-1][0] for law in self.laws) + least - 1

    def orders(self, cash, stock, alive):
        sold_as = range(self.problem.pack, self.cap - stock + 1, self.problem.pack)
        return [0] + [n for n in sold_as if alive and n >= self.problem.min_order and n * self.cost <= cash]

    def step(self, week, state, order, demand):
        cash, stock, alive = state
        sold = min(stock + order, demand)
        stock += order - sold
        cash += self.price * sold - self.cost * order - exact(self.problem.overhead[week])
        if week == self.problem.weeks - 1:
            cash += self.salvage * stock
        return (cash, stock, alive and cash >= 0), sold == demand


def best_value(problem, service_weight):
    """The highest survival + service_weight * service."""
    shop = Shop(problem)

    @cache
    def value(week, state, served):
        if week == problem.weeks:
            return state[2] + exact(service_weight) * served
        return max(
            sum(
                chance * value(week + 1, after, served and met)
                for demand, chance in shop.laws[week]
                for after, met in [shop.step(week, state, order, demand)]
            )
            for order in shop.orders(*state)
        )

    return value(0, shop.start, True)


def best_survival(problem, laws=None, cap=None):
    """The highest survival of any rule that meets the target, or None."""
    shop = Shop(problem, cap)
    laws = laws or shop.laws

    def unbeaten(pairs):
        kept = []
        for pair in sorted(set(pairs), reverse=True):
            if not kept or pair[1] > kept[-1][1]:
                kept.append(pair)
        return kept

    @cache
    def reachable(week, state, served):
        if week == problem.weeks:
            return [(Fraction(state[2]), Fraction(served))]
        found = []
        for order in shop.orders(*state):
            sums = [(0, 0)]
            for demand, chance in laws[week]:
                after, met = shop.step(week, state, order, demand)
                later = reachable(week + 1, after, served and met)
                sums = unbeaten((a + chance * x, b + chance * y) for (a, b), (x, y) in product(sums, later))
            found += sums
        return unbeaten(found)

    pairs = reachable(0, shop.start, True)
    return max((survival for survival, service in pairs if service >= exact(problem.service)), default=None)


def best_with_foresight(problem, paths, must_serve):
    """The SAA's optimum: the most paths that survive, and the first orders that achieve it."""
    shop = Shop(problem, cap=max(map(sum, paths)) + problem.stock + problem.pack + problem.min_order + 3)
    later = Shop(problem.replace(pack=1, min_order=0), cap=shop.cap)

    @cache
    def endings(path, week, state, order):
        after, met = shop.step(week, state, order, path[week])
        if week + 1 == len(path):
            return {(after[2], met)}
        wanted = [n for n in later.orders(*after) if n <= max(0, sum(path[week + 1 :]) - after[1])]
        return {(alive, met and ok) for n in wanted for alive, ok in endings(path, week + 1, after, n)}

    scores = {}
    for order in shop.orders(*shop.start):
        for picks in product(*(endings(tuple(path), 0, shop.start, order) for path in paths)):
            if sum(served for _, served in picks) >= must_serve:
                scores[order] = max(scores.get(order, 0), sum(alive for alive, _ in picks))
    best = max(scores.values(), default=None)
    return best, [order for order, score in scores.items() if score == best]
