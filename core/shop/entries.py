"""What the week log holds. An entry has all that its own arithmetic needs."""

from ..model import Amount, Basis, Checked, Day, Money, Name, Share, Text, Units


class Line(Checked):
    """One product's week."""

    product: Name
    price: Amount
    cost: Amount
    supplier: Text = ""
    lead_time: Units = 0
    credit_weeks: Units = 0
    spoils: bool = False
    opening: Units
    arrived: Units = 0
    """From earlier orders."""
    expected: Amount
    guess: Amount | None = None
    """The owner's typed figure, in a week whose sales may refine it."""
    advised: Units | None = None
    ordered: Units
    sold: Units
    sold_out: bool = False
    stock: Units
    """As counted at the week's end."""

    @property
    def delivered(self) -> int:
        """Earlier orders, and this week's own if it comes at once."""
        if self.lead_time == 0:
            return self.arrived + self.ordered
        return self.arrived

    @property
    def shelf(self) -> int:
        return self.opening + self.delivered

    @property
    def looks_sold_out(self) -> bool:
        return self.sold >= self.shelf and bool(self.sold or self.expected)


class Entry(Checked):
    start: Day
    opening_cash: Money
    outgoings: Money
    """Running costs, bills and debts to suppliers, less other income."""
    cash: Money
    """The bank balance at the week's end."""
    survival: Share | None = None
    service: Share | None = None
    basis: Basis | None = None
    lines: tuple[Line, ...]
