"""How far things that should not matter move this week's order, line by line, as a share of its cost."""

from collections.abc import Sequence
from statistics import median

from benchmarks.measure import wrong
from benchmarks.planner.shops_with_terms import REPORTED_SEEDS, WEEKS, shop_with_terms
from core import Assortment, Item, recommend

_FAR = 0.15
_MOST_MOVED_FAR, _MOST_IN_THE_MIDDLE = 2, 0.03
_MORE_CASH = 1.01
_MUST_NOT_MOVE = ("the list reversed", "a product that never sells")


def moved(shop: Assortment, other: Assortment, seed: int = 0) -> float:
    first = recommend(shop)
    names = (item.name for item in other.products)
    units = dict(zip(names, recommend(other, seed=seed).orders, strict=True))
    lines = zip(shop.products, first.orders, strict=True)
    return sum(item.cost * abs(units[item.name] - own) for item, own in lines) / max(first.spend, 1)


def steady(seeds: Sequence[int] = REPORTED_SEEDS) -> None:
    unsold = Item.of(name="Never sells", price=2, cost=1, lead_time=6, demand=[0] * WEEKS)
    moves: dict[str, list[float]] = {name: [] for name in ("another seed", "1% more cash", *_MUST_NOT_MOVE)}
    for seed in seeds:
        shop = shop_with_terms(seed)
        shares = (
            moved(shop, shop, seed=1),
            moved(shop, shop.replace(cash=round(shop.cash * _MORE_CASH, 2))),
            moved(shop, shop.replace(products=shop.products[::-1])),
            moved(shop, shop.replace(products=[unsold, *shop.products])),
        )
        for own, share in zip(moves.values(), shares, strict=True):
            own.append(share)
    for name, own in moves.items():
        far = sum(share > _FAR for share in own)
        print(
            f"  {name}: median {median(own):.1%}, most {max(own):.1%}; {far} of {len(own)} by over {_FAR:.0%}"
        )
        if name in _MUST_NOT_MOVE and any(own):
            wrong.append(name)
        elif far > _MOST_MOVED_FAR or median(own) >= _MOST_IN_THE_MIDDLE:
            print("    missed")
