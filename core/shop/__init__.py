"""A shop as its owner knows it, with names and dates, and how it becomes a problem."""

from .balance import with_balance
from .bills import Due, bills_ahead, schedule, with_bills, with_largest_postponed
from .document import STEPS, WEEK, Bill, Figures, Product, Repeats, Shop, Step, TakenAs, monday_of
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
from .orders import (
    Consignment,
    consignments,
    placed_orders,
    with_delivery_late,
    with_order_placed,
    with_received,
    without_order,
)
from .other_trade import other_week, unplanned, with_other_trade
from .past_sales import KINDS, Past, past_of
from .paying import Payable, payables, with_paid, with_payment_late
from .product_file import read_products, with_products
from .relived import Replayed, replay
from .saved_format import from_json, to_json
from .scenarios import as_shop, scenario_named, side_by_side, with_scenario, with_uploaded, without_scenario
from .setting_up import missing_steps, owned, with_step_done
from .store import Conflict, Revision, StorageError, Store, Unusable
from .tax import tax_owed, with_tax_paid
from .to_forecast import USUAL_SLUMP, demand_law, fan_of, forecast_of, slump_of
from .to_problem import Asked, asked_by, assortment_of, before_bills, problem_of, running_costs

__all__ = [
    "BLANK_PRODUCT",
    "EXAMPLES",
    "KINDS",
    "STEPS",
    "USUAL_SLUMP",
    "WEEK",
    "Asked",
    "Bill",
    "Conflict",
    "Consignment",
    "Due",
    "Entry",
    "Figures",
    "Past",
    "Path",
    "Payable",
    "Product",
    "Repeats",
    "Replayed",
    "Revision",
    "Shop",
    "Step",
    "StorageError",
    "Store",
    "TakenAs",
    "Unusable",
    "as_shop",
    "as_typed",
    "asked_by",
    "assortment_of",
    "before_bills",
    "bills_ahead",
    "blank_entry",
    "caught_up",
    "changed",
    "coffee_shop",
    "consignments",
    "demand_law",
    "empty_shop",
    "fan_of",
    "filled_entry",
    "forecast_of",
    "from_json",
    "grocer",
    "missing_steps",
    "monday_of",
    "other_week",
    "own_products",
    "owned",
    "past_of",
    "payables",
    "placed_orders",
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
    "tax_owed",
    "to_json",
    "unplanned",
    "value_at",
    "weeks_behind",
    "with_balance",
    "with_bills",
    "with_closed_week",
    "with_corrected_week",
    "with_deliveries",
    "with_delivery_late",
    "with_forecast",
    "with_largest_postponed",
    "with_order_placed",
    "with_other_trade",
    "with_paid",
    "with_payment_late",
    "with_product_rows",
    "with_products",
    "with_received",
    "with_ruling",
    "with_sales",
    "with_scenario",
    "with_step_done",
    "with_tax_paid",
    "with_uploaded",
    "without_history",
    "without_order",
    "without_scenario",
]
