"""The problem: one product, its cash, and the weeks ahead.

Each week the shop orders, sells what it can, and pays its overhead. A rule for ordering has two chances:

    survival = P(no week ends with cash below the floor)
    service  = P(no week has a stock-out)

The problem is to find the rule with the highest survival whose service meets the target.

A `Problem` is `Goods`, an `Account`, and each week's `Demand`. books.py says how a week changes them.
assortment.py states the same problem for several products, suppliers' terms and real trade.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Self

from pydantic import Field, model_validator

from ..basics import Amount, Checked, InputError, Money, Share, Units
from ..limits import MAX_MONEY, MAX_UNITS, MAX_WEEKS, MONEY_DECIMALS
from .demand import Demand

USUAL_TARGET = 0.9

_SPELT_OUT = (Demand, Mapping)


class Goods(Checked):
    """What a product costs and fetches, how it is sold to the shop, and how much is on the shelf."""

    stock: Units = 0
    price: Annotated[float, Field(gt=0, le=MAX_MONEY)]
    cost: Annotated[float, Field(gt=0, le=MAX_MONEY)]
    salvage: Amount = 0
    pack: Annotated[int, Field(ge=1, le=MAX_UNITS)] = 1
    min_order: Units = 0

    @model_validator(mode="after")
    def _sells_at_a_profit(self) -> Self:
        cost = round(self.cost, MONEY_DECIMALS)
        price = round(self.price, MONEY_DECIMALS)
        if cost == 0:
            raise InputError("cost", f"is too small: money is counted to {MONEY_DECIMALS} decimals")
        if cost >= price:
            raise InputError("cost", f"{self.cost:.15g} must be below the price, {self.price:.15g}")
        if self.salvage > self.cost:
            raise InputError("salvage", f"{self.salvage:.15g} must not be above the cost, {self.cost:.15g}")
        return self

    @property
    def smallest_order(self) -> int:
        """The least that the supplier sells: whole packs, and at least the minimum."""
        return self.order_covering(1)

    def order_covering(self, units: int) -> int:
        """The least that the supplier sells of at least `units`, or nothing if none are needed."""
        if units <= 0:
            return 0
        wanted = max(self.min_order, units)
        packs = (wanted + self.pack - 1) // self.pack
        return packs * self.pack


class Account(Checked):
    """The bank account, and what is paid from it each week."""

    cash: Money
    overhead: tuple[Money, ...]
    overdraft: Amount = 0
    cushion: Amount = 0
    set_aside: Amount = 0
    """Bills due before this week's order. They are off `cash` already, and count against the profit."""

    @model_validator(mode="after")
    def _one_floor(self) -> Self:
        if self.overdraft and self.cushion:
            raise InputError("cushion", "cannot be combined with an overdraft; set one of them to 0")
        return self

    @property
    def weeks(self) -> int:
        return len(self.overhead)

    @property
    def floor(self) -> float:
        """The balance under which the shop has failed."""
        return self.cushion - self.overdraft


class Problem(Account, Goods):
    """A shop with one product. The paper's symbols are in brackets.

    - `cash` (C0) and `stock` (I0): what the shop has now.
    - `price` (p), `cost` (v) and `salvage` (gamma): for each unit sold, bought, and left at the end.
    - `overhead` (H): one figure, or one for each week. A negative figure is net income.
    - `demand` (D): for each week, a mean or a `Demand`.
    - `service` (1 - epsilon): the target chance of no stock-out in any week.
    - `pack` and `min_order`: the supplier's terms, in units.
    - `overdraft` or `cushion`: how far below zero cash may go, or how far above it must stay.

    >>> Problem(cash=130, price=5, cost=1, overhead=80, demand=[10, 20, 10]).overhead
    (80.0, 80.0, 80.0)
    """

    demand: tuple[Demand, ...]
    service: Share = USUAL_TARGET

    @model_validator(mode="before")
    @classmethod
    def _week_by_week(cls, given: object) -> object:
        """Spell out the short forms: a bare mean for a week's demand, and one overhead for all weeks."""
        if not isinstance(given, dict) or "demand" not in given:
            return given
        fields = dict(given)
        fields["demand"] = weekly_demand(given["demand"])
        if "overhead" in given:
            fields["overhead"] = each_week("overhead", given["overhead"], len(fields["demand"]))
        return fields

    @property
    def products(self) -> tuple[Self]:
        """The problem is its own only product, so that it reads like an `Assortment`."""
        return (self,)

    def with_products(self, changes: Callable[[Self], Mapping[str, object]]) -> Self:
        """A copy in which the product has the fields that `changes` gives for it."""
        return self.replace(**changes(self))


def weekly_demand(given: object) -> list[object]:
    """An entry for each week, ready to be checked as a `Demand`. A bare figure is the week's mean."""
    weeks = _listed(given)
    if not 1 <= len(weeks) <= MAX_WEEKS:
        raise InputError("demand", f"covers {len(weeks)} weeks; give from 1 to {MAX_WEEKS} (the limit)")
    return [week if isinstance(week, _SPELT_OUT) else {"mean": week} for week in weeks]


def each_week(field: str, given: object, weeks: int) -> list[object]:
    """One figure repeated, or a list that has one for each week."""
    figures = _listed(given)
    if len(figures) == 1:
        return figures * weeks
    if len(figures) != weeks:
        raise InputError(
            field, f"has {len(figures)} figures but demand has {weeks}; give one, or one for each week"
        )
    return figures


def _listed(given: object) -> list[object]:
    if isinstance(given, list | tuple):
        return list(given)
    if isinstance(given, str | Mapping | Demand):  # these can be iterated over, but each is one figure
        return [given]
    if isinstance(given, Iterable):
        return list(given)
    return [given]
