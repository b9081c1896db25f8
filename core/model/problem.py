"""The question: one product, its cash, and the weeks ahead."""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from .checked import Amount, Checked, Money, Share, Units
from .demand import Demand
from .errors import InputError
from .limits import MAX_MONEY, MAX_UNITS, MAX_WEEKS, MONEY_DECIMALS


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
        if round(self.cost, MONEY_DECIMALS) == 0:
            raise InputError("cost", f"is too small: money is counted to {MONEY_DECIMALS} decimals")
        if round(self.cost, MONEY_DECIMALS) >= round(self.price, MONEY_DECIMALS):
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
        return -(-max(self.min_order, units) // self.pack) * self.pack if units > 0 else 0


class Account(Checked):
    """The bank account, what is paid from it each week, and the service that is asked for."""

    cash: Money
    overhead: tuple[Money, ...]
    service: Share = 0.9
    overdraft: Amount = 0
    cushion: Amount = 0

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

    @model_validator(mode="before")
    @classmethod
    def _week_by_week(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "demand" not in given:
            return given
        demand = weekly_demand(given["demand"])
        if "overhead" not in given:
            return {**given, "demand": demand}
        return {**given, "demand": demand, "overhead": each_week("overhead", given["overhead"], len(demand))}

    @property
    def products(self) -> tuple[Self]:
        return (self,)

    def with_products(self, changes: Callable[[Self], dict[str, Any]]) -> Self:
        return self.replace(**changes(self))


def weekly_demand(given: Any) -> list[Any]:
    weeks = _listed(given)
    if not 1 <= len(weeks) <= MAX_WEEKS:
        raise InputError("demand", f"covers {len(weeks)} weeks; give from 1 to {MAX_WEEKS} (the limit)")
    return [week if isinstance(week, Demand | Mapping) else {"mean": week} for week in weeks]


def each_week(field: str, given: Any, weeks: int) -> list[Any]:
    """One figure repeated, or a list that has one for each week."""
    figures = _listed(given)
    if len(figures) not in (1, weeks):
        raise InputError(
            field, f"has {len(figures)} figures but demand has {weeks}; give one, or one for each week"
        )
    return figures * (weeks // len(figures))


def _listed(given: Any) -> list[Any]:
    single = isinstance(given, str | Mapping | Demand) or not isinstance(given, Iterable)
    return [given] if single else list(given)
