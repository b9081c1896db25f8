"""A shop as its owner knows it, with names and dates, and how it becomes a problem."""

from .balance import caught_up, weeks_behind, with_balance
from .bills import Due, bills_ahead, schedule, with_bills, with_largest_postponed
from .cash_calendar import CashCalendar, calendar_of
from .document import STEPS, WEEK, Bill, Figures, Product, Repeats, Shop, Step, TakenAs, monday_of
from .edit import Path, changed, own_products, value_at, with_deliveries, with_forecast, with_product_rows
from .entries import Entry
from .examples import BLANK_PRODUCT, EXAMPLES, coffee_shop, empty_shop, grocer, shop_of
from .histories import with_ruling, without_history
from .importing import (
    Choices,
    Held,
    Import,
    Offer,
    Remark,
    best_first,
    import_of,
    joined_by_sku_alone,
    with_import,
    with_sales,
)
from .log import with_closed_week, with_corrected_week
from .monday import Answers, Closing, PartWeek, WeeksMissing, closed_from_export
from .orders import (
    Consignment,
    consignments,
    placed_orders,
    with_delivery_late,
    with_order_placed,
    with_received,
    without_order,
)
from .other_trade import other_margin, other_week, unplanned, unpriced, usual_units, with_other_trade
from .past_sales import KINDS, Past, past_of
from .paying import Payable, payables, with_paid, with_payment_late
from .ranges import RANGE_CHANCE, Judged, Measure, judged, with_ranges
from .reckoning import as_typed, blank_entry, filled_entry, reckoned
from .relived import Replayed, replay
from .saved_format import from_json, to_json
from .scenarios import as_shop, scenario_named, side_by_side, with_scenario, with_uploaded, without_scenario
from .setting_up import missing_steps, owned, with_step_done
from .store import Conflict, Revision, StorageError, Store, Unusable
from .tax import tax_owed, with_tax_paid
from .to_forecast import USUAL_SLUMP, demand_law, fan_of, forecast_of, slump_of
from .to_problem import Asked, asked_by, assortment_of, before_bills, problem_of, running_costs
from .uploads import Upload, list_upload, sales_upload, typed_upload

__all__ = [
    "BLANK_PRODUCT",
    "EXAMPLES",
    "KINDS",
    "RANGE_CHANCE",
    "STEPS",
    "USUAL_SLUMP",
    "WEEK",
    "Answers",
    "Asked",
    "Bill",
    "CashCalendar",
    "Choices",
    "Closing",
    "Conflict",
    "Consignment",
    "Due",
    "Entry",
    "Figures",
    "Held",
    "Import",
    "Judged",
    "Measure",
    "Offer",
    "PartWeek",
    "Past",
    "Path",
    "Payable",
    "Product",
    "Remark",
    "Repeats",
    "Replayed",
    "Revision",
    "Shop",
    "Step",
    "StorageError",
    "Store",
    "TakenAs",
    "Unusable",
    "Upload",
    "WeeksMissing",
    "as_shop",
    "as_typed",
    "asked_by",
    "assortment_of",
    "before_bills",
    "best_first",
    "bills_ahead",
    "blank_entry",
    "calendar_of",
    "caught_up",
    "changed",
    "closed_from_export",
    "coffee_shop",
    "consignments",
    "demand_law",
    "empty_shop",
    "fan_of",
    "filled_entry",
    "forecast_of",
    "from_json",
    "grocer",
    "import_of",
    "joined_by_sku_alone",
    "judged",
    "list_upload",
    "missing_steps",
    "monday_of",
    "other_margin",
    "other_week",
    "own_products",
    "owned",
    "past_of",
    "payables",
    "placed_orders",
    "problem_of",
    "reckoned",
    "replay",
    "running_costs",
    "sales_upload",
    "scenario_named",
    "schedule",
    "shop_of",
    "side_by_side",
    "slump_of",
    "tax_owed",
    "to_json",
    "typed_upload",
    "unplanned",
    "unpriced",
    "usual_units",
    "value_at",
    "weeks_behind",
    "with_balance",
    "with_bills",
    "with_closed_week",
    "with_corrected_week",
    "with_deliveries",
    "with_delivery_late",
    "with_forecast",
    "with_import",
    "with_largest_postponed",
    "with_order_placed",
    "with_other_trade",
    "with_paid",
    "with_payment_late",
    "with_product_rows",
    "with_ranges",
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
