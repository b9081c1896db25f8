"""In: a shop, or one of its scenarios.
Out: its forecast, and the problem that the solvers take.
"""

from .events import events_ahead, events_until, moves, occasions
from .late_takings import late_takings_before, takings_to_come
from .other_trade import other_margin, other_week, other_week_until, unplanned, unpriced, usual_units
from .past_sales import KINDS, Past, ever_moved, past_of, recorded, unfitted_past
from .rounds import weeks_to_next_round, weeks_to_sell
from .scenarios import (
    Shift,
    as_shop,
    scenario_named,
    shifted,
    shop_and_scenarios,
    side_by_side,
    with_scenario,
    with_uploaded,
    without_scenario,
)
from .to_forecast import USUAL_SLUMP, demand_law, fan_of, forecast_of, slump_of
from .to_problem import (
    Asked,
    asked_by,
    assortment_of,
    before_bills,
    from_the_balance_on,
    own_cash,
    problem_of,
    running_costs,
    selling_week,
)

__all__ = [
    "KINDS",
    "USUAL_SLUMP",
    "Asked",
    "Past",
    "Shift",
    "as_shop",
    "asked_by",
    "assortment_of",
    "before_bills",
    "demand_law",
    "events_ahead",
    "events_until",
    "ever_moved",
    "fan_of",
    "forecast_of",
    "from_the_balance_on",
    "late_takings_before",
    "moves",
    "occasions",
    "other_margin",
    "other_week",
    "other_week_until",
    "own_cash",
    "past_of",
    "problem_of",
    "recorded",
    "running_costs",
    "scenario_named",
    "selling_week",
    "shifted",
    "shop_and_scenarios",
    "side_by_side",
    "slump_of",
    "takings_to_come",
    "unfitted_past",
    "unplanned",
    "unpriced",
    "usual_units",
    "weeks_to_next_round",
    "weeks_to_sell",
    "with_scenario",
    "with_uploaded",
    "without_scenario",
]
