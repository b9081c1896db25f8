"""What the week log holds. An entry has all that its own arithmetic needs."""

from typing import Annotated

from pydantic import Field

from ..basics import DAYS_A_WEEK, Amount, Checked, Day, Money, Name, Share, Text, Units
from ..model import Basis, Interest, LateWeeks, PriceBreak, Supplied, Supplier

_MISCOUNT = 1.1
"""Sales this far over the shelf still look like a sell-out. Further over, the stock on record says nothing."""


class Line(Checked):
    """One product's week."""

    product: Name
    price: Amount
    """Net of tax."""
    tax: Amount = 0
    """Set aside for each unit sold."""
    cost: Amount
    breaks: tuple[PriceBreak, ...] = ()
    supplier: Text = ""
    lead_time: Units = 0
    credit_weeks: Units = 0
    spoils: bool = False
    fresh: Units | None = None
    """For goods that keep a few weeks: what came in earlier weeks and can still be sold in the next."""
    days_gone: Annotated[int, Field(ge=0, lt=DAYS_A_WEEK)] = 0
    """Before the opening stock and cash were known."""
    opening: Units
    arrived: Units = 0
    """From orders that were on record, in time for this week's trade."""
    arrived_late: Units = 0
    """The same, but so late in the week that a plan counts on them only from the next."""
    expected: Amount
    guess: Amount | None = None
    """The owner's typed figure, in a week whose sales may refine it."""
    advised: Units | None = None
    ordered: Units
    placed: Units = 0
    """The part of `ordered` that was on record, so that its goods and money are counted with the rest."""
    sold: Units
    """In the whole week."""
    sold_before: Units | None = None
    """In the days gone. Left out, it is their share of the week."""
    sold_out: bool = False
    stock: Units
    """As counted at the week's end."""

    def unit_cost(self, units: int) -> float:
        """In an order of that many."""
        if not self.breaks:
            return self.cost
        goods = Supplied(name=self.product, price=self.price, cost=self.cost, breaks=self.breaks)
        return goods.unit_cost(units)

    @property
    def unrecorded(self) -> int:
        """What was ordered beyond the order on record."""
        return self.ordered - self.placed

    @property
    def sold_since(self) -> int:
        """Since the opening stock and cash were known."""
        if self.sold_before is None:
            return self.sold - round(self.sold * self.days_gone / DAYS_A_WEEK)
        return self.sold - self.sold_before

    @property
    def delivered(self) -> int:
        """Earlier orders, and this week's own if it comes at once."""
        if self.lead_time == 0:
            return self.arrived + self.unrecorded
        return self.arrived

    @property
    def shelf(self) -> int:
        return self.opening + self.delivered

    @property
    def available(self) -> int:
        return self.shelf + self.arrived_late

    @property
    def looks_sold_out(self) -> bool:
        emptied = self.available <= self.sold_since <= self.available * _MISCOUNT
        return emptied and bool(self.sold or self.expected)


class Range(Checked):
    low: Money
    high: Money


class Entry(Checked):
    start: Day
    opening_cash: Money
    outgoings: Money
    """Running costs, bills, tax paid and money for orders on record, less other income."""
    other_trade: Amount = 0
    """The margin on goods that are not planned."""
    other_tax: Amount = 0
    """The tax collected on them."""
    late_share: Share = 0
    late_weeks: LateWeeks = 1
    came_late: Money = 0
    """Earlier weeks' takings that reached the bank."""
    overdraft_interest: Interest = 0
    cash: Money
    """The bank balance at the week's end."""
    cash_checked: bool = False
    """Whether the owner gave it, so that it does not follow the arithmetic."""
    shut: bool = False
    """The shop did not open, so the week says nothing about demand."""
    survival: Share | None = None
    service: Share | None = None
    basis: Basis | None = None
    sales_range: Range | None = None
    """Stated for `takings`, from what was known before the week's sales."""
    cash_range: Range | None = None
    lines: tuple[Line, ...]
    suppliers: tuple[Supplier, ...] = ()
    """Those whose terms of payment are more than a line's weeks of credit."""
    folded_takings: Money | None = None
    """An old week of a large shop is folded: its sales move to the products' histories, and this total stays."""
    folded_before: Money = 0
    """Likewise, the takings of the days before the opening cash was known."""

    @property
    def takings(self) -> float:
        """Of the planned products, net of tax, since the opening cash was known."""
        if self.folded_takings is not None:
            return self.folded_takings
        return sum(line.price * line.sold_since for line in self.lines)

    @property
    def days(self) -> int:
        """Since the opening cash was known."""
        return DAYS_A_WEEK - max((line.days_gone for line in self.lines), default=0)

    @property
    def whole_takings(self) -> float:
        """`takings` for all seven days."""
        if self.folded_takings is not None:
            return self.folded_takings + self.folded_before
        return sum(line.price * line.sold for line in self.lines)

    @property
    def tax_collected(self) -> float:
        return self.other_tax + sum(line.tax * line.sold_since for line in self.lines)
