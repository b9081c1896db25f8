"""Several products, their suppliers, and one bank account."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Literal, Self

from pydantic import (
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    field_validator,
    model_validator,
)

from ..basics import WEEK, Amount, Checked, Day, InputError, Share, Units
from ..limits import MAX_CREDIT_WEEKS, MAX_INTEREST, MAX_PRODUCTS, MAX_WEEKS
from .demand import Demand
from .problem import USUAL_TARGET, Account, Goods, Problem, each_week, weekly_demand
from .results import ServiceField
from .supply import Supplied, Supplier, terms_of

STEADY_FOOTFALL = 0.1
GUESSED_FOOTFALL = 0.2
GUESSED_DRIFT = 0.078
"""With no sales to go by, a week's takings are 20% uncertain. This drift makes a quarter's 19% uncertain."""
USUAL_LASTING, MOST_LASTING = 0.25, 0.6
"""Of a product's own surprise."""

WEEKS_TO_CLEAR = 13
"""How far past an order's own weeks the rule looks, to see what becomes of its leftovers."""

_NOISE_DECIMALS = 9
"""A quotient is rounded to these before it is rounded up, so that floating point adds no unit."""

Trade = Literal["real", "steady"]
"""In real trade part of each surprise lasts, and the shop trades on. Steady trade is the paper's."""


def _share_or_auto(given: object, check: ValidatorFunctionWrapHandler) -> object:
    try:
        return check(given.strip().casefold() if isinstance(given, str) else given)
    except ValidationError:
        raise InputError("", f"must be auto or a number from 0 to 1, not {given!r}") from None


Target = Annotated[Share | Literal["auto"], WrapValidator(_share_or_auto)]
"""A service to reach, or "auto": the most profitable ordering that is within a point of the safest."""

Footfall = Annotated[float, Field(ge=0, le=1)]
Drift = Annotated[float, Field(ge=0, le=0.2)]
Lasting = Annotated[float, Field(ge=0, le=MOST_LASTING)]
LateWeeks = Annotated[int, Field(ge=1, le=MAX_CREDIT_WEEKS)]
Interest = Annotated[float, Field(ge=0, le=MAX_INTEREST)]


class Item(Supplied):
    """A product of an `Assortment`. `on_order[n]` units, already paid for, arrive at the start of week n from 0.

    With `ordered_already`, this week's order has been placed, and no more is advised until next week.
    `saved` is what price breaks took off the cost of those units. It counts as profit as they sell.
    `later_demand` is for the weeks after the plan, in real trade. Past those, trade goes on as in the last of them.
    `price_kept[n]` is the share of the price that is charged in week n, where there is a cut.
    """

    demand: tuple[Demand, ...]
    later_demand: tuple[Demand, ...] = ()
    price_kept: Annotated[tuple[Share, ...], Field(max_length=2 * MAX_WEEKS)] = ()
    on_order: Annotated[tuple[Units, ...], Field(max_length=MAX_WEEKS + 1)] = ()
    ordered_already: bool = False
    saved: Amount = 0

    @field_validator("demand", mode="before")
    @classmethod
    def _week_by_week(cls, given: object) -> object:
        return weekly_demand(given)

    @field_validator("later_demand", mode="before")
    @classmethod
    def _week_by_week_if_any(cls, given: object) -> object:
        return () if given in ((), []) else weekly_demand(given)


class Assortment(Account):
    """A shop whose products share the cash and the overhead.

    - `owed[n]`: what earlier orders on credit will cost in week n from 0.
    - `other_trade[n]`: the margin expected in week n on goods that are not planned. It moves with the shop's trade.
    - `late_share`, `late_weeks`: that share of the takings reaches the bank so many weeks after the sale.
      `takings_due[n]` is what earlier sales will bring in during week n.
    - `overdraft_interest`: a yearly rate, charged each week on what the balance is under zero as the week starts.
    - `start`: the first day of week 0. Only a last sale, and suppliers' terms that have dates, need it.
    - `service`: a target, or "auto".
    - `served`: a target for the share of demand served, which takes the place of `service`.
    - `trade`: "real" or "steady". Left out, it is real for several products and steady for one.
    - `footfall`: the standard deviation, as a share, of a weekly factor on all products. It is part of a
      product's stated spread. Left out, it is 20% in real trade, and 10% for several products in steady trade.
    - `drift`: the same for the weekly step of a level that all products follow. Left out, it is 7.8% in real
      trade and nothing in steady trade. At 0, no surprise lasts.
    - `lasting`: where there is drift, the share of a product's own surprise that lasts. Left out, it is a quarter.
    """

    products: Annotated[tuple[Item, ...], Field(min_length=1, max_length=MAX_PRODUCTS)]
    suppliers: tuple[Supplier, ...] = ()
    owed: tuple[Amount, ...] = ()
    other_trade: Annotated[tuple[Amount, ...], Field(max_length=MAX_WEEKS)] = ()
    service: Target = USUAL_TARGET
    served: Share | None = None
    trade: Trade | None = None
    footfall: Footfall | None = None
    drift: Drift | None = None
    lasting: Lasting | None = None
    late_share: Share = 0
    late_weeks: LateWeeks = 1
    takings_due: Annotated[tuple[Amount, ...], Field(max_length=MAX_WEEKS + 1)] = ()
    overdraft_interest: Interest = 0
    start: Day | None = None

    @model_validator(mode="before")
    @classmethod
    def _one_overhead_for_all_weeks(cls, given: object) -> object:
        if not isinstance(given, Mapping):
            return given
        # Whatever is missing or misshapen here is left to the fields' own checks, which word it better.
        with suppress(KeyError, IndexError, TypeError, AttributeError):
            first = given["products"][0]
            demand = first["demand"] if isinstance(first, dict) else first.demand
            weeks = len(weekly_demand(demand))
            return {**given, "overhead": each_week("overhead", given["overhead"], weeks)}
        return given

    @model_validator(mode="after")
    def _products_agree(self) -> Self:
        no_name_twice("products", [product.name for product in self.products])
        no_name_twice("suppliers", [supplier.name for supplier in self.suppliers])
        if self.start is None and any(supplier.needs_dates for supplier in self.suppliers):
            raise InputError(
                "start", "is missing, and a supplier's terms have dates; give this week's first day"
            )
        if self.start is None and any(product.last_sale for product in self.products):
            raise InputError("start", "is missing, and a product has a last sale; give this week's first day")
        if len(self.other_trade) not in (0, self.weeks):
            raise InputError("other_trade", f"must have a figure for each of the {self.weeks} weeks, or none")
        for row, product in enumerate(self.products, start=1):
            if len(product.demand) != self.weeks:
                raise InputError(
                    f"products, row {row}, demand", f"must cover {self.weeks} weeks, as the first does"
                )
        return self

    @classmethod
    def around(cls, problem: Problem) -> "Assortment":
        item = Item.of(name="Product", demand=problem.demand, **fields_of(Goods, problem))
        return cls.of(products=[item], service=problem.service, **fields_of(Account, problem))

    @property
    def real(self) -> bool:
        if self.trade is None:
            return len(self.products) > 1
        return self.trade == "real"

    @property
    def target(self) -> tuple[ServiceField, float] | None:
        """The measure and the level to reach. None is "auto"."""
        if self.served is not None:
            return "share_served", self.served
        return None if self.service == "auto" else ("service", self.service)

    @property
    def shared(self) -> tuple[float, float]:
        """The footfall and the drift in force."""
        footfall, drift = 0.0, 0.0
        if self.real:
            footfall, drift = GUESSED_FOOTFALL, GUESSED_DRIFT
        elif len(self.products) > 1:
            footfall = STEADY_FOOTFALL
        if self.footfall is not None:
            footfall = self.footfall
        if self.drift is not None:
            drift = self.drift
        return footfall, drift

    def last_week_of(self, product: Item) -> int | None:
        """The week, from 0, of its last sale. It is negative if that has passed."""
        return (product.last_sale - self.start) // WEEK if product.last_sale and self.start else None

    def with_products(self, changes: Callable[[Item], Mapping[str, object]]) -> Self:
        return self.replace(products=[product.replace(**changes(product)) for product in self.products])

    def beyond_one_product_models(self) -> list[str]:
        """What the exact solver and the paper's models cannot honour."""
        first = self.products[0]
        supplier = terms_of(first, self.suppliers)
        terms = {
            "several products": len(self.products) > 1,
            "a lead time": first.lead_time or any(first.on_order[1:]),
            "goods that spoil": first.life,
            "supplier credit": supplier.credit_weeks or supplier.credit_to_month_end or any(self.owed),
            "order rounds": supplier.order_every > 1 or supplier.weeks_to_order(self.start),
            "a delivery fee": supplier.delivery_fee,
            "price breaks": first.breaks,
            "a price cut": first.price_kept,
            "the owner's word on the line": not first.reorder
            or first.last_sale
            or first.min_stock
            or first.max_stock,
            "late takings": self.late_share or any(self.takings_due),
            "interest": self.overdraft_interest and self.overdraft,
            "other trade": any(self.other_trade),
            "an order already placed": first.ordered_already,
            "real trade": self.real,
            "footfall or drift": any(self.shared) and not self.real,
        }
        return [term for term, present in terms.items() if present]

    def alone(self, index: int) -> Problem:
        """One product, with the shop's whole account.

        It is delivered at once, keeps, and is paid for on the spot. Its goods on order count as stock.
        """
        product = self.products[index]
        fields = fields_of(Account, self) | fields_of(Goods, product)
        fields["stock"] = product.stock + sum(product.on_order)
        least_value = terms_of(product, self.suppliers).minimum
        least_units = math.ceil(round(least_value / product.cost, _NOISE_DECIMALS))
        fields["min_order"] = max(product.min_order, least_units)
        service = USUAL_TARGET if self.service == "auto" else self.service
        return Problem.of(demand=product.demand, service=service, **fields)


Question = Problem | Assortment
"""Either kind of problem. Both have `products`, an `Account` and a service target."""


def simplest(question: Question) -> Question:
    """As a `Problem` wherever that loses nothing, since a `Problem` is solved exactly."""
    if isinstance(question, Problem) or question.beyond_one_product_models():
        return question
    return question if question.service == "auto" or question.served is not None else question.alone(0)


def without_target(question: Question) -> Question:
    """For work in which the target plays no part. "auto" then no longer keeps it from being a `Problem`."""
    if isinstance(question, Problem):
        return question.replace(service=0)
    return simplest(question.replace(service=0, served=None))


def trade_of(question: Question) -> Trade:
    return "real" if isinstance(question, Assortment) and question.real else "steady"


def as_assortment(question: Question) -> Assortment:
    return Assortment.around(question) if isinstance(question, Problem) else question


def fields_of(kind: type[Checked], holder: Checked) -> dict[str, object]:
    """The values that `holder` has for the fields of `kind`."""
    return {field: getattr(holder, field) for field in kind.model_fields}


def no_name_twice(field: str, names: Sequence[str]) -> None:
    seen = set()
    for row, name in enumerate(names, start=1):
        if name.casefold() in seen:
            raise InputError(f"{field}, row {row}, name", f"{name!r} is used twice; rename one")
        seen.add(name.casefold())
