"""What the demo shop sells, and who supplies it. Every name and figure is made up."""

from typing import Literal, NamedTuple

from ..model import Supplier

Season = Literal["level", "summer", "winter", "christmas"]


class Good(NamedTuple):
    name: str
    price: float
    cost: float
    sales: int
    """In a usual week."""
    pack: int
    season: Season = "level"
    keeps_weeks: int | None = None


class Shelf(NamedTuple):
    category: str
    supplier: Supplier
    lead_time: int
    goods: tuple[Good, ...]


_BAKERY = Supplier(name="Mill Lane Bakery", credit_weeks=1)
_DAIRY = Supplier(name="Hill Farm Dairy", credit_weeks=2)
_GROWERS = Supplier(name="Valley Growers", credit_weeks=1)
_WHOLESALER = Supplier(name="County Wholesale", minimum=250)
_IMPORTER = Supplier(name="Levante Imports")

_BREAD = (
    Good("Sourdough loaf", 4.20, 2.20, 95, 5, keeps_weeks=1),
    Good("Seeded rye", 3.90, 2.05, 35, 5, keeps_weeks=1),
    Good("Baguette", 2.10, 1.00, 70, 5, "summer", keeps_weeks=1),
    Good("Croissant", 1.90, 0.85, 120, 10, keeps_weeks=1),
    Good("Cinnamon bun", 2.60, 1.20, 60, 6, "winter", keeps_weeks=1),
    Good("Fruit cake", 7.50, 4.10, 10, 2, "christmas", keeps_weeks=6),
)
_CHILLED = (
    Good("Whole milk 1 l", 1.55, 1.05, 170, 6, keeps_weeks=1),
    Good("Free-range eggs", 2.80, 1.80, 90, 12, keeps_weeks=3),
    Good("Salted butter", 3.20, 2.10, 42, 10, keeps_weeks=6),
    Good("Greek yoghurt", 2.70, 1.65, 38, 6, "summer", keeps_weeks=2),
    Good("Double cream", 2.30, 1.40, 26, 6, "christmas", keeps_weeks=2),
    Good("Mature cheddar", 5.40, 3.30, 48, 6, keeps_weeks=8),
    Good("Blue cheese", 5.90, 3.60, 16, 4, "christmas", keeps_weeks=4),
    Good("Brie", 4.80, 2.90, 22, 4, keeps_weeks=3),
    Good("Goat's cheese", 4.50, 2.75, 14, 4, "summer", keeps_weeks=3),
    Good("Vanilla ice cream", 5.50, 3.20, 16, 6, "summer"),
)
_PRODUCE = (
    Good("Apples 1 kg", 2.90, 1.55, 62, 10, keeps_weeks=3),
    Good("Bananas 1 kg", 1.60, 0.90, 70, 10, keeps_weeks=1),
    Good("Lemons, net of 4", 1.70, 0.85, 30, 10, keeps_weeks=3),
    Good("Vine tomatoes", 2.60, 1.35, 55, 6, "summer", keeps_weeks=1),
    Good("Salad leaves", 2.20, 1.10, 44, 6, "summer", keeps_weeks=1),
    Good("Potatoes 2 kg", 2.70, 1.35, 52, 10, "winter", keeps_weeks=4),
    Good("Carrots 1 kg", 1.40, 0.65, 46, 10, "winter", keeps_weeks=3),
    Good("Onions 1 kg", 1.50, 0.70, 40, 10, keeps_weeks=6),
    Good("Chestnut mushrooms", 1.95, 1.05, 32, 6, "winter", keeps_weeks=1),
)
_PANTRY = (
    Good("Porridge oats", 2.60, 1.50, 24, 12, "winter"),
    Good("Granola", 4.90, 3.00, 20, 6),
    Good("Bread flour", 2.80, 1.70, 18, 10),
    Good("Basmati rice", 3.40, 2.10, 17, 10),
    Good("Tinned tomatoes", 1.20, 0.70, 64, 24),
    Good("Chickpeas", 1.10, 0.62, 34, 24),
    Good("Lentil soup", 2.40, 1.45, 22, 12, "winter"),
    Good("Wildflower honey", 6.80, 4.40, 15, 6),
    Good("Strawberry jam", 3.90, 2.35, 16, 6),
    Good("Onion chutney", 4.20, 2.50, 9, 6, "christmas"),
    Good("Peanut butter", 3.80, 2.40, 13, 6),
)
_DRINKS = (
    Good("Ground coffee", 7.20, 4.50, 40, 12),
    Good("Breakfast tea", 3.90, 2.30, 26, 12, "winter"),
    Good("Drinking chocolate", 5.20, 3.15, 9, 6, "winter"),
    Good("Cloudy apple juice", 3.60, 2.15, 32, 12),
    Good("Elderflower cordial", 4.40, 2.65, 12, 6, "summer"),
    Good("Ginger beer", 1.90, 1.05, 44, 24, "summer"),
    Good("Sparkling water", 1.20, 0.60, 40, 24, "summer"),
)
_TREATS = (
    Good("Dark chocolate", 3.20, 1.85, 46, 12),
    Good("Chocolate truffles", 8.90, 5.30, 10, 6, "christmas"),
    Good("Shortbread", 3.80, 2.20, 20, 12, "christmas"),
    Good("Oatcakes", 2.20, 1.25, 24, 12),
    Good("Sea salt crisps", 2.40, 1.35, 52, 12, "summer"),
    Good("Roasted almonds", 3.90, 2.45, 14, 12),
    Good("Clotted cream fudge", 4.50, 2.55, 8, 6, "christmas"),
)
_DELI = (
    Good("Extra virgin olive oil", 12.50, 8.20, 22, 12),
    Good("Balsamic vinegar", 7.90, 4.80, 8, 6),
    Good("Bronze-cut pasta", 2.90, 1.60, 48, 24),
    Good("Risotto rice", 4.10, 2.45, 11, 12, "winter"),
    Good("Basil pesto", 3.90, 2.25, 24, 12),
    Good("Green olives", 4.20, 2.45, 22, 12, "summer"),
    Good("Artichoke hearts", 5.20, 3.20, 7, 6),
    Good("Anchovies", 3.80, 2.30, 9, 12),
    Good("Fennel salami", 6.50, 4.00, 18, 6, keeps_weeks=10),
    Good("Amaretti", 5.90, 3.40, 8, 6, "christmas"),
)

SHELVES = (
    Shelf("Bakery", _BAKERY, 0, _BREAD),
    Shelf("Dairy and eggs", _DAIRY, 0, _CHILLED),
    Shelf("Fruit and veg", _GROWERS, 0, _PRODUCE),
    Shelf("Pantry", _WHOLESALER, 2, _PANTRY),
    Shelf("Drinks", _WHOLESALER, 2, _DRINKS),
    Shelf("Treats", _WHOLESALER, 2, _TREATS),
    Shelf("Deli", _IMPORTER, 3, _DELI),
)
SUPPLIERS = tuple(dict.fromkeys(shelf.supplier for shelf in SHELVES))
WHOLESALER = _WHOLESALER.name
