"""What the SAA adds: this week's order against the rule's own, with the same rule in later weeks.

Both orders meet the same fresh paths, in batches, and the spread between batches gives the noise. Survival is
in points. Profit is in hundredths of a week's margin, over the whole plan.
"""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.measure import wrong
from benchmarks.planner.estimates import Estimate
from core import Assortment, Item, Supplier, recommend, simulate
from core.model import OrderSource
from core.solvers import Planner, ShopPlan
from core.solvers.planner.rule.shop_rule import ShopsRule
from tests.generated import tight_shop

_SHOPS_OF_EACH_KIND = 12
_PRODUCTS = (1, 3, 5, 8)
_FRESH_SEEDS = range(1001, 1011)
_PATHS_IN_A_BATCH = 2_000
_WEEKS_IN_A_PACK = 1.5
_WEEKS_IN_A_MINIMUM = 1.6
_WEEKS_OF_SHORT_CASH = 0.6
_OVERHEAD_EASED = 0.85
"""The terms below cost money, and a shop that is sure to fail cannot tell two orders apart."""
_WHY_THE_SAME: dict[OrderSource, str] = {
    "saa": "the SAA picks the rule's order",
    "rule after a check": "the rule's order stands after the check",
    "rule after a time-out": "the rule's order stands after a time-out",
}


class Gain(NamedTuple):
    source: OrderSource
    changed: bool
    survival: Estimate
    profit: Estimate

    @property
    def worse(self) -> bool:
        """Clearly behind in one figure, and not clearly ahead in the other."""
        figures = (self.survival, self.profit)
        behind = any(figure.mean < -figure.noise for figure in figures)
        ahead = any(figure.mean > figure.noise for figure in figures)
        return behind and not ahead


def _purchases(item: Item) -> float:
    return item.cost * item.demand[0].mean


def _with_large_packs(shop: Assortment) -> Assortment:
    return shop.with_products(lambda item: {"pack": max(2, round(_WEEKS_IN_A_PACK * item.demand[0].mean))})


def _with_binding_minimums(shop: Assortment) -> Assortment:
    weekly = sum(map(_purchases, shop.products))
    wholesaler = Supplier(name="Wholesaler", minimum=round(_WEEKS_IN_A_MINIMUM * weekly))
    from_one = shop.with_products(lambda _: {"supplier": wholesaler.name})
    return from_one.replace(suppliers=[wholesaler], cash=shop.cash + wholesaler.minimum)


def _with_short_cash(shop: Assortment) -> Assortment:
    return shop.replace(cash=round(_WEEKS_OF_SHORT_CASH * sum(map(_purchases, shop.products))))


_KINDS: dict[str, Callable[[Assortment], Assortment]] = {
    "large packs": _with_large_packs,
    "binding minimums": _with_binding_minimums,
    "short cash": _with_short_cash,
}


def saa(shops: int = _SHOPS_OF_EACH_KIND) -> None:
    print("Gain over the rule's order: survival in points, and profit in % of a week's margin.")
    for kind, with_terms in _KINDS.items():
        gains = []
        for seed in range(shops):
            plain = tight_shop(seed, _PRODUCTS[seed % len(_PRODUCTS)], minimums=False)
            overhead = round(_OVERHEAD_EASED * plain.overhead[0])
            gain = _gain(with_terms(plain.replace(service="auto", trade="real", overhead=overhead)))
            gains.append(gain)
            name = f"{kind}, shop {seed}"
            figures = (
                f"survival {gain.survival}, profit {gain.profit}"
                if gain.changed
                else _WHY_THE_SAME[gain.source]
            )
            print(f"  {name:28}{figures}{'  WORSE' if gain.worse else ''}", flush=True)
            if gain.worse:
                wrong.append(name)
        print(
            f"{kind}: another order in {sum(gain.changed for gain in gains)} of {shops} shops, and a worse one in "
            f"{sum(gain.worse for gain in gains)}. Survival {Estimate.of([gain.survival.mean for gain in gains])}, "
            f"profit {Estimate.of([gain.profit.mean for gain in gains])}."
        )


def _gain(shop: Assortment) -> Gain:
    advice = recommend(shop)
    plan = advice.rule
    assert isinstance(plan, ShopPlan)
    rules_order = ShopsRule(Planner(shop).shop.whole, plan.dials).first_orders()
    if rules_order == plan.orders:
        return Gain(advice.source, False, Estimate(0, 0), Estimate(0, 0))
    margin = sum((item.price - item.cost) * item.demand[0].mean for item in shop.products)
    survival, profit = [], []
    for seed in _FRESH_SEEDS:
        advised = simulate(shop, plan, paths=_PATHS_IN_A_BATCH, seed=seed)
        rules = simulate(shop, plan.starting_with(rules_order), paths=_PATHS_IN_A_BATCH, seed=seed)
        survival.append(100 * (advised.survival - rules.survival))
        profit.append(100 * (advised.profit - rules.profit) / margin)
    return Gain(advice.source, True, Estimate.of(survival), Estimate.of(profit))
