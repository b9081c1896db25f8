"""What an import offers for each product, and the owner's say in it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto

from ..basics import InputError
from ..editing import NO_CATEGORY, by_category, checked_margin
from ..model import Supplier
from ..readers import ProductList, Sales
from ..shop import Label, Product
from .matching import Joined

Fields = dict[str, object]


class Held(Enum):
    """Why a product is not planned, or why one that is planned already stays as it was."""

    FAULT = auto()
    NO_PRICE = auto()
    NO_COST = auto()
    NOT_LISTED = auto()
    BY_CHOICE = auto()
    OVER_THE_LIMIT = auto()


class Remark(Enum):
    """What the owner should know about a product that is planned."""

    USUAL_PRICE = auto()
    COST_FROM_MARGIN = auto()
    COST_FROM_CATEGORY = auto()
    OWN_TAX_RATE = auto()
    NO_STOCK = auto()
    NO_SALES = auto()
    NOT_IN_THE_EXPORT = auto()
    FEW_WEEKS = auto()
    LEAST_LIFTED = auto()
    STILL_STOPPED = auto()
    LIKE_UNKNOWN = auto()


_LACKING = {Held.NO_PRICE: "price", Held.NO_COST: "cost"}


@dataclass(frozen=True)
class Choices:
    """The owner's say in an import. Products go by their names in `Import.offers`."""

    margin: float | None = None
    """As a share of the price without tax. It gives the costs that are missing."""
    price: float | None = None
    """For each product whose price no file gives."""
    keeps_weeks: int | None = None
    """For each new product of which the list does not say it."""
    typed: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    """Fields of a product, which go before those of the files. Even none say that it is wanted."""
    merges: Mapping[str, str] = field(default_factory=dict)
    apart: Collection[Label] = ()
    """Codes and names that are products of their own, however like another they look."""
    left_out: Collection[str] = frozenset()
    keep_partial: bool = False
    keep_closed: bool = False
    margins: Mapping[str, object] = field(default_factory=dict)
    """By category, in lower case. Each goes before `margin`."""

    def margin_of(self, category: str) -> float | None:
        own = self.margins.get(category.casefold())
        try:
            return self.margin if own is None else checked_margin(own)
        except InputError as error:
            raise error.within(category or NO_CATEGORY) from None

    def __post_init__(self) -> None:
        if self.margin is not None and not 0 < self.margin < 1:
            raise InputError(
                "margin", "must be a share of the price, above 0 and below 1, such as 0.4 for 40%"
            )


@dataclass
class Offer:
    """What would become of one product."""

    joined: Joined
    fields: Fields
    """All that is known of it, which may not be enough for a `product`."""
    weekly: float = 0
    """Its mean sales."""
    product: Product | None = None
    held: Held | None = None
    fault: InputError | None = None
    remarks: list[Remark] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.joined.name

    @property
    def price(self) -> float | None:
        price = self.fields.get("price")
        return price if isinstance(price, int | float) and price > 0 else None

    @property
    def category(self) -> str:
        return str(self.fields.get("category") or "")

    @property
    def takings(self) -> float:
        return self.weekly * (self.price or 0)


@dataclass(frozen=True, eq=False)
class Import:
    listed: ProductList | None
    sales: Sales | None
    choices: Choices
    start: date
    taxed: bool
    """Whether the shop's prices are known to include tax."""
    offers: list[Offer]
    """One for every product in the files or in other trade, in the order of the shop and then of the files."""
    suppliers: list[Supplier]
    twins: dict[str, str]
    """Merges to offer."""
    untouched: list[Product]
    """The shop's products that the files do not name."""
    joins: dict[str, list[Label]]
    """For each product that a rule has given a new code or name, all that would be apart if that were wrong."""

    @property
    def planned(self) -> list[Offer]:
        return [offer for offer in self.offers if offer.product]

    @property
    def first_fault(self) -> InputError | None:
        """Of the first row that is wrong, or lacks a price or a cost. A line that is stopped needs neither."""
        for offer in self.offers:
            fault = offer.fault
            if offer.held in _LACKING and offer.fields.get("reorder", True):
                fault = InputError(_LACKING[offer.held], "is empty; enter a value")
            if fault:
                row = offer.joined.listed
                return fault.within(f"row {row.line}" if row else offer.name)
        return None

    @property
    def lacks_prices(self) -> bool:
        return any(
            offer.held is Held.NO_PRICE or Remark.USUAL_PRICE in offer.remarks for offer in self.offers
        )

    @property
    def lacking_costs(self) -> dict[str, list[Offer]]:
        """By category, the products whose cost nothing but a margin gives."""
        from_a_margin = {Remark.COST_FROM_MARGIN, Remark.COST_FROM_CATEGORY}
        return by_category(
            (offer.category, offer)
            for offer in self.offers
            if "cost" not in offer.fields or from_a_margin.intersection(offer.remarks)
        )

    @property
    def held(self) -> dict[Held, list[Offer]]:
        """For each reason, the best sellers first."""
        found = defaultdict(list)
        for offer in best_first(self.offers):
            if offer.held:
                found[offer.held].append(offer)
        return dict(found)


def best_first(offers: Sequence[Offer]) -> list[Offer]:
    return sorted(offers, key=lambda offer: (-offer.takings, -offer.weekly))
