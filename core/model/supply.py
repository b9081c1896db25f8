"""Suppliers and their terms: when they take an order, what it costs, and when it is paid for."""

import math
from collections.abc import Sequence
from datetime import date
from typing import Annotated, Self

from dateutil.relativedelta import relativedelta
from pydantic import ConfigDict, Field, model_validator

from ..basics import WEEK, Amount, Checked, Day, InputError, Name, Share, Text, Units
from ..limits import (
    MAX_BREAKS,
    MAX_CREDIT_WEEKS,
    MAX_LEAD_TIME,
    MAX_MONEY,
    MAX_ROUND_WEEKS,
    MAX_UNITS,
    MONEY_DECIMALS,
)
from .problem import Goods

_LAST_DAY = 31


class Supplier(Checked):
    """Amounts are for the goods of one order, at what they cost.

    - `minimum`: the least that it takes.
    - `order_every`, `next_order`: it takes orders every so many weeks, next in the week of that date, or this week.
    - `credit_weeks`: an order is paid for that long after it is placed. With `credit_to_month_end` instead, it is
      paid for on the last day of the month after.
    - `deposit`: the share that is paid with the order. The rest is due on delivery, and any credit runs from then.
    - `delivery_fee`, `free_over`: a fee for each order, waived from that amount up. It is paid with the order's
      first money.
    """

    # The exact solver ignores a new term unless `Assortment.beyond_one_product_models` names it.

    name: Text
    minimum: Amount = 0
    credit_weeks: Annotated[int, Field(ge=0, le=MAX_CREDIT_WEEKS)] = 0
    credit_to_month_end: bool = False
    order_every: Annotated[int, Field(ge=1, le=MAX_ROUND_WEEKS)] = 1
    next_order: Day | None = None
    deposit: Share | None = None
    delivery_fee: Amount = 0
    free_over: Amount | None = None

    @model_validator(mode="after")
    def _terms_agree(self) -> Self:
        if self.credit_weeks and self.credit_to_month_end:
            raise InputError("credit_weeks", "cannot be combined with credit to the month's end; choose one")
        if self.free_over is not None and not self.delivery_fee:
            raise InputError(
                "free_over", "waives a delivery fee, and there is none; give the fee, or leave this empty"
            )
        return self

    @property
    def needs_dates(self) -> bool:
        return self.credit_to_month_end or self.next_order is not None

    def weeks_to_order(self, start: date | None) -> int:
        """From the week that begins on `start` until it next takes an order. A date that has passed sets the rhythm."""
        if self.next_order is None or start is None:
            return 0
        weeks = (self.next_order - start) // WEEK
        return weeks if weeks >= 0 else weeks % self.order_every

    def rest_due(self, placed: date, lead_time: int) -> date:
        """The day on which all but the deposit is paid."""
        counted_from = placed if self.deposit is None else placed + lead_time * WEEK
        if self.credit_to_month_end:
            return counted_from + relativedelta(months=1, day=_LAST_DAY)
        return counted_from + self.credit_weeks * WEEK

    def share_now(self, lead_time: int) -> float:
        """Of the goods' cost, what leaves the bank with the order."""
        waits = self.credit_weeks or self.credit_to_month_end or (self.deposit is not None and lead_time)
        return (self.deposit or 0) if waits else 1

    @property
    def fee_is_paid_now(self) -> bool:
        return self.deposit is not None or bool(self.share_now(lead_time=0))

    def fee_for(self, goods: float) -> float:
        """For an order whose goods cost that much."""
        is_waived = self.free_over is not None and round(goods - self.free_over, MONEY_DECIMALS) >= 0
        return 0 if is_waived or not goods else self.delivery_fee


class PriceBreak(Checked):
    """Every unit costs `cost` in an order of at least `units`. A saved shop calls that figure "from"."""

    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True)

    units: Annotated[int, Field(ge=1, le=MAX_UNITS, validation_alias="from", serialization_alias="from")]
    cost: Annotated[float, Field(gt=0, le=MAX_MONEY)]


class Supplied(Goods):
    """Goods with a name, that come from somewhere and may not keep."""

    name: Name
    category: Text = ""
    """For settings that are made for many products at once, and for their seasons and events."""
    supplier: Text = ""
    lead_time: Annotated[int, Field(ge=0, le=MAX_LEAD_TIME)] = 0
    spoils: bool = False
    keeps_weeks: Annotated[int, Field(ge=1)] | None = None
    breaks: Annotated[tuple[PriceBreak, ...], Field(max_length=MAX_BREAKS)] = ()
    reorder: bool = True
    """Without it, the product is never ordered again, and its stock still sells."""
    last_sale: Day | None = None
    """Nothing sells after that day, and what is left then fetches its salvage."""
    min_stock: Units = 0
    max_stock: Units | None = None
    """The least and the most on the shelf as a delivery comes in. Only today's cash overrules the least."""

    @model_validator(mode="after")
    def _limits_agree(self) -> Self:
        most = self.max_stock
        if most is not None and self.min_stock > most:
            raise InputError(
                "min_stock", f"{self.min_stock:,} is over the most, {most:,}; lower it, or raise the most"
            )
        if most is not None and self.reorder and self.smallest_order > most:
            raise InputError(
                "max_stock",
                f"{most:,} is under the smallest order, {self.smallest_order:,}; raise it, or stop ordering this",
            )
        if self.min_stock and not self.reorder:
            raise InputError(
                "min_stock", "cannot be kept for a product that is not reordered; clear one of the two"
            )
        return self

    @model_validator(mode="after")
    def _more_costs_less(self) -> Self:
        units, cost = 0, self.cost
        for row, step in enumerate(self.breaks, start=1):
            place = f"breaks, row {row}"
            if step.units <= units:
                raise InputError(
                    f"{place}, from", f"must be above the row before, {units:,}; list the smallest first"
                )
            if step.cost >= cost:
                raise InputError(
                    f"{place}, cost", f"{step.cost:.15g} must be below {cost:.15g}; lower or remove it"
                )
            if step.cost < self.salvage:
                raise InputError(
                    f"{place}, cost", f"must not be below the salvage, {self.salvage:.15g}; lower that"
                )
            units, cost = step.units, step.cost
        return self

    @property
    def life(self) -> int | None:
        """The weeks in which a delivery can be sold, or None if it keeps. `spoils` alone means one."""
        if self.keeps_weeks is None and self.spoils:
            return 1
        return self.keeps_weeks

    def unit_cost(self, units: int) -> float:
        """In an order of that many."""
        return next((step.cost for step in reversed(self.breaks) if units >= step.units), self.cost)


def terms_of(product: Supplied, suppliers: Sequence[Supplier]) -> Supplier:
    """A supplier that is not listed has no terms."""
    for supplier in suppliers:
        if supplier.name.casefold() == product.supplier.casefold():
            return supplier
    return Supplier(name=product.supplier)


def cost_of_order(
    products: Sequence[Supplied], suppliers: Sequence[Supplier], orders: Sequence[int]
) -> tuple[float, float]:
    """What the goods cost in all, and what leaves the bank with the order, fees and all."""
    goods: dict[str, list[float]] = {}
    terms: dict[str, Supplier] = {}
    paid_now = []
    for product, units in zip(products, orders, strict=True):
        if units:
            name, value = product.supplier.casefold(), units * product.unit_cost(units)
            if name not in terms:
                terms[name] = terms_of(product, suppliers)
            goods.setdefault(name, []).append(value)
            paid_now.append(value * terms[name].share_now(product.lead_time))
    values = {name: math.fsum(lines) for name, lines in goods.items()}
    paid_now += [terms[name].fee_for(value) for name, value in values.items() if terms[name].fee_is_paid_now]
    return round(math.fsum(values.values()), MONEY_DECIMALS), round(math.fsum(paid_now), MONEY_DECIMALS)
