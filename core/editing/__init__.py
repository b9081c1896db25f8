"""In: a shop, an empty or an example one included, and a change from a form.
Out: the changed shop, or an error that names the field.
"""

from .categories import NO_CATEGORY, SEVERAL, by_category, categories_of, checked_margin, with_category_rows
from .diary import Stray, clearance_of, strays, with_event, without_event
from .edit import (
    Path,
    changed,
    check,
    check_scenarios,
    own_products,
    value_at,
    with_deliveries,
    with_forecast,
    with_likes_followed,
    with_pick,
    with_product_rows,
    with_shelf_life,
    with_shelves,
    without_pick,
)
from .examples import BLANK_PRODUCT, EXAMPLES, coffee_shop, empty_shop, grocer, shop_of
from .histories import merged_history, rewritten, with_ruling, without_history
from .line_rules import NO_RULES, has_rules, weeks_of, with_clearance, with_rules
from .season_or_change import OpenRise, open_rise, with_rise_ruled
from .setting_up import has_sales_to_plan, missing_steps, owned, steps_made_up, with_step_done
from .stops import StoppedLine, stopped_lines, with_stops_ruled

__all__ = [
    "BLANK_PRODUCT",
    "EXAMPLES",
    "NO_CATEGORY",
    "NO_RULES",
    "SEVERAL",
    "OpenRise",
    "Path",
    "StoppedLine",
    "Stray",
    "by_category",
    "categories_of",
    "changed",
    "check",
    "check_scenarios",
    "checked_margin",
    "clearance_of",
    "coffee_shop",
    "empty_shop",
    "grocer",
    "has_rules",
    "has_sales_to_plan",
    "merged_history",
    "missing_steps",
    "open_rise",
    "own_products",
    "owned",
    "rewritten",
    "shop_of",
    "steps_made_up",
    "stopped_lines",
    "strays",
    "value_at",
    "weeks_of",
    "with_category_rows",
    "with_clearance",
    "with_deliveries",
    "with_event",
    "with_forecast",
    "with_likes_followed",
    "with_pick",
    "with_product_rows",
    "with_rise_ruled",
    "with_rules",
    "with_ruling",
    "with_shelf_life",
    "with_shelves",
    "with_step_done",
    "with_stops_ruled",
    "without_event",
    "without_history",
    "without_pick",
]
