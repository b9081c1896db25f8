"""A shop as its owner knows it, with names and dates, and how it becomes a problem."""

from .bills import Due, schedule, with_bills, with_largest_postponed
from .document import WEEK, Bill, Figures, Product, Repeats, Shop, TakenAs, monday_of
from .edit import Path, changed, own_products, value_at, with_deliveries, with_forecast, with_product_rows
from .entries import Entry
from .examples import BLANK_PRODUCT, EXAMPLES, coffee_shop, empty_shop, grocer, shop_of
from .importing import with_ruling, with_sales, without_history
from .log import (
    as_typed,
    blank_entry,
    caught_up,
    filled_entry,
    reckoned,
    weeks_behind,
    with_closed_week,
    with_corrected_week,
)
from .past_sales import KINDS, Past, past_of
from .product_file import read_products, with_products
from .relived import Replayed, replay
from .saved_format import from_json, to_json
from .scenarios import as_shop, scenario_named, side_by_side, with_scenario, with_uploaded, without_scenario
from .store import Conflict, Revision, StorageError, Store, Unusable
from .to_forecast import USUAL_SLUMP, demand_law, fan_of, forecast_of, slump_of
from .to_problem import Asked, asked_by, assortment_of, before_bills, problem_of, running_costs

__all__ = [
    "BLANK_PRODUCT",
    "EXAMPLES",
    "KINDS",
    "USUAL_SLUMP",
    "WEEK",
    "Asked",
    "Bill",
    "Conflict",
    "Due",
    "Entry",
    "Figures",
    "Past",
    "Path",
    "Product",
    "Repeats",
    "Replayed",
    "Revision",
    "Shop",
    "StorageError",
    "Store",
    "TakenAs",
    "Unusable",
    "as_shop",
    "as_typed",
    "asked_by",
    "assortment_of",
    "before_bills",
    "blank_entry",
    "caught_up",
    "changed",
    "coffee_shop",
    "demand_law",
    "empty_shop",
    "fan_of",
    "filled_entry",
    "forecast_of",
    "from_json",
    "grocer",
    "monday_of",
    "own_products",
    "past_of",
    "problem_of",
    "read_products",
    "reckoned",
    "replay",
    "running_costs",
    "scenario_named",
    "schedule",
    "shop_of",
    "side_by_side",
    "slump_of",
    "to_json",
    "value_at",
    "weeks_behind",
    "with_bills",
    "with_closed_week",
    "with_corrected_week",
    "with_deliveries",
    "with_forecast",
    "with_largest_postponed",
    "with_product_rows",
    "with_products",
    "with_ruling",
    "with_sales",
    "with_scenario",
    "with_uploaded",
    "without_history",
    "without_scenario",
]
