"""From an assortment to its `Terms`: every amount in ticks, and every date in weeks."""

import math
from collections.abc import Iterable, Sequence
from datetime import date

import numpy as np

from ....basics import WEEK, WEEKS_A_YEAR, Floats, Ints
from ....forecast import DemandModel
from ....model import Assortment, Books, Item, Supplier, in_ticks, terms_of
from .terms import KEEPS, NO_BREAKS, Bank, Breaks, Minimum, Terms

_BUSIEST_TRADE = 10
"""The most times its forecast that a shop is taken to sell, in judging whether its money can be counted."""
_FEW_UNITS = 2**20
"""Single precision counts up to 16 times as many exactly."""
_PENNY = 0.01
_PRICE_DECIMALS = 4
_ANY_MONDAY = date(2001, 1, 1)
"""For terms that count weeks, and need no calendar."""


def terms_of_shop(shop: Assortment) -> Terms:
    items = shop.products
    one_of_each = {item.supplier: item for item in items}
    by_name = {name: terms_of(item, shop.suppliers) for name, item in one_of_each.items()}
    suppliers = [by_name[item.supplier] for item in items]
    shares_now = [supplier.share_now(item.lead_time) for item, supplier in zip(items, suppliers, strict=True)]
    most_units = [_most_units(item, supplier) for item, supplier in zip(items, suppliers, strict=True)]
    most_takings = sum(item.price * units for item, units in zip(items, most_units, strict=True))
    most_held = max(
        units + sum(item.on_order) + max(supplier.minimum, supplier.free_over or 0) / item.cost
        for item, units, supplier in zip(items, most_units, suppliers, strict=True)
    )

    other_trade = shop.other_trade or (0,) * shop.weeks
    break_costs = [
        (step.cost, share) for item, share in zip(items, shares_now, strict=True) for step in item.breaks
    ]
    cuts = [(week, place) for place, item in enumerate(items) for week in range(len(item.price_kept))]
    last_weeks = [KEEPS if (week := shop.last_week_of(item)) is None else week for item in items]
    amounts: dict[str, Sequence[float]] = {
        "price": [item.price for item in items],
        "cost": [item.cost for item in items],
        "cost now": [item.cost * share for item, share in zip(items, shares_now, strict=True)],
        "cut price": [
            round(items[place].price * items[place].price_kept[week], _PRICE_DECIMALS) for week, place in cuts
        ],
        "salvage": [item.salvage for item in items],
        "minimum": [supplier.minimum for supplier in suppliers],
        "fee": [supplier.delivery_fee for supplier in suppliers],
        "free over": [supplier.free_over or 0 for supplier in suppliers],
        "break cost": [cost for cost, _ in break_costs],
        "break cost now": [cost * share for cost, share in break_costs],
        "saved": [item.saved for item in items],
        "other trade": other_trade,
        "owed": shop.owed,
        "takings due": shop.takings_due,
        # Interest and late takings are rounded to a tick, which must then be no coarser than a bank's.
        "coin": [_PENNY, shop.overdraft] if shop.late_share or shop.overdraft_interest else [0, 0],
    }
    all_amounts = [amount for own in amounts.values() for amount in own]
    ticks = in_ticks(shop, all_amounts, most_takings + _BUSIEST_TRADE * sum(other_trade))
    ends = np.cumsum([len(own) for own in amounts.values()])
    money = dict(zip(amounts, np.split(_floats(ticks.amounts), ends[:-1]), strict=True))

    books = Books(
        tick=ticks.tick,
        floor=shop.floor,
        cash=ticks.cash,
        overhead=ticks.overhead,
        stock=_floats(item.stock for item in items),
        price=money["price"],
        cost=money["cost"],
        salvage=money["salvage"] * (np.isin(last_weeks, range(shop.weeks)) | (not shop.real)),
        pack=_floats(item.pack for item in items),
        smallest_order=_floats(item.smallest_order for item in items),
    )
    last_arrival = shop.weeks + max(item.lead_time for item in items)
    last_paid = shop.weeks if shop.real else shop.weeks - 1
    return Terms(
        books=books,
        trades_on=shop.real,
        lead=np.array([item.lead_time for item in items]),
        cost_now=money["cost now"],
        wait=_waits(shop, by_name),
        every=np.array([supplier.order_every for supplier in suppliers]),
        first_round=np.array([supplier.weeks_to_order(shop.start) for supplier in suppliers]),
        breaks=_breaks(items, money),
        life=np.array([min(item.life or KEEPS, KEEPS) for item in items]),
        prices=_prices(money, cuts),
        fetches=money["salvage"],
        last_week=np.array(last_weeks),
        season_ends=DemandModel.of(shop).season_ends,
        reorder=np.array([item.reorder for item in items]),
        least=_floats(item.min_stock for item in items),
        most=_floats(math.inf if item.max_stock is None else item.max_stock for item in items),
        on_order=np.column_stack([_by_week(item.on_order, last_arrival, last_arrival) for item in items]),
        owed=_by_week(money["owed"], last_paid, shop.weeks),
        other_trade=money["other trade"],
        ordered_already=np.array([item.ordered_already for item in items]),
        minimums=_minimums(suppliers, money),
        bank=Bank(
            late_share=shop.late_share,
            late_weeks=shop.late_weeks,
            takings_due=_by_week(money["takings due"], last_paid, shop.weeks),
            weekly_interest=shop.overdraft_interest / WEEKS_A_YEAR,
            overdraft=money["coin"][1],
        ),
        set_aside=shop.set_aside,
        unit_type=np.float32 if most_held < _FEW_UNITS else np.float64,
    )


def _most_units(item: Item, supplier: Supplier) -> float:
    """That the shop could ever have."""
    demand = [week.mean for week in item.demand]
    largest_break = item.breaks[-1].units if item.breaks else 0
    last_round = (supplier.order_every - 1) * demand[-1]
    in_all = sum(demand) + max(last_round, sum(week.mean for week in item.later_demand))
    return item.stock + item.min_stock + item.smallest_order + largest_break + _BUSIEST_TRADE * in_all


def _prices(money: dict[str, Floats], cuts: list[tuple[int, int]]) -> Floats:
    """`cuts` are the week and the product of each cut price."""
    weeks_cut = max((week + 1 for week, _ in cuts), default=0)
    prices = np.tile(money["price"], (weeks_cut + 1, 1))
    if cuts:
        prices[tuple(np.transpose(cuts))] = money["cut price"]
    return prices


def _floats(figures: Iterable[float]) -> Floats:
    return np.fromiter(figures, dtype=float)


def _by_week(figures: Iterable[float], latest: int, last: int) -> Floats:
    """An entry for each week up to `last`. Whatever comes after `latest` is counted in that week."""
    totals = np.zeros(last + 1)
    for week, figure in enumerate(figures):
        totals[min(week, latest)] += figure
    return totals


def _waits(shop: Assortment, suppliers: dict[str, Supplier]) -> Ints:
    days = [(shop.start or _ANY_MONDAY) + week * WEEK for week in range(shop.weeks)]
    kinds = [(item.supplier, item.lead_time) for item in shop.products]
    waits = {
        (name, lead_time): [(suppliers[name].rest_due(day, lead_time) - day) // WEEK for day in days]
        for name, lead_time in set(kinds)
    }
    return np.array([waits[kind] for kind in kinds]).T


def _breaks(items: Sequence[Item], money: dict[str, Floats]) -> Breaks:
    products = [place for place, item in enumerate(items) if item.breaks]
    if not products:
        return NO_BREAKS
    most = max(len(items[place].breaks) for place in products)
    figures, done = [], 0
    for place in products:
        item = items[place]
        steps = np.minimum(np.arange(most), len(item.breaks) - 1)
        units = [item.breaks[step].units for step in steps]
        off = -np.diff(money["break cost"][done + steps], prepend=money["cost"][place])
        off_now = -np.diff(money["break cost now"][done + steps], prepend=money["cost now"][place])
        figures.append([units, list(map(item.order_covering, units)), off, off_now])
        done += len(item.breaks)
    by_break = np.array(figures, dtype=float).transpose(1, 2, 0)[..., None]
    return Breaks._make([np.array(products), *by_break, money["saved"][products, None]])


def _minimums(suppliers: list[Supplier], money: dict[str, Floats]) -> tuple[Minimum, ...]:
    members: dict[str, list[int]] = {}
    for product, supplier in enumerate(suppliers):
        if supplier.minimum or supplier.delivery_fee:
            members.setdefault(supplier.name.casefold(), []).append(product)

    def minimum(products: list[int]) -> Minimum:
        first = products[0]
        free_over = math.inf if suppliers[first].free_over is None else money["free over"][first]
        fee_now = suppliers[first].fee_is_paid_now
        return Minimum(money["minimum"][first], np.array(products), money["fee"][first], free_over, fee_now)

    return tuple(map(minimum, members.values()))
