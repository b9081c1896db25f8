"""In: a problem and the settings.
Out: the recommendation, the trade-off curve, sweeps and comparisons: figures, and no sentences.
"""

from ..solvers import is_awaited, pinning
from .advice import EVEN_ODDS, Advice
from .cash_levels import CashCurve, ShortOfCash, cash_family, short_of_cash
from .comparing import MEASURES, Compared, Comparison, Measure, Measured, compare
from .curve import Frontier, curve_for, frontier, sampled_frontier, target_for
from .from_exact import PROFIT_PATHS
from .levers import LEVERS, Ranked, Tornado, Trial, moved, steps_between, sweep, tornado, usual_range
from .recommendation import advise, advise_on, as_asked, as_solved, cost_of, recommend
from .settings import Method, Settings
from .simulating import simulate
from .weeks_ahead import (
    cheaper_target,
    going_deeper,
    heedless_outlook,
    in_a_slump,
    next_week,
    obstacle_week,
    ordering_instead,
    other_orders,
    outlook,
    stockout_is_certain,
    through_a_longer_plan,
)
from .what_if.confirmed import USUAL_GOAL, what_would_it_take
from .what_if.remedies import Remedy

__all__ = [
    "EVEN_ODDS",
    "LEVERS",
    "MEASURES",
    "PROFIT_PATHS",
    "USUAL_GOAL",
    "Advice",
    "CashCurve",
    "Compared",
    "Comparison",
    "Frontier",
    "Measure",
    "Measured",
    "Method",
    "Ranked",
    "Remedy",
    "Settings",
    "ShortOfCash",
    "Tornado",
    "Trial",
    "advise",
    "advise_on",
    "as_asked",
    "as_solved",
    "cash_family",
    "cheaper_target",
    "compare",
    "cost_of",
    "curve_for",
    "frontier",
    "going_deeper",
    "heedless_outlook",
    "in_a_slump",
    "is_awaited",
    "moved",
    "next_week",
    "obstacle_week",
    "ordering_instead",
    "other_orders",
    "outlook",
    "pinning",
    "recommend",
    "sampled_frontier",
    "short_of_cash",
    "simulate",
    "steps_between",
    "stockout_is_certain",
    "sweep",
    "target_for",
    "through_a_longer_plan",
    "tornado",
    "usual_range",
    "what_would_it_take",
]
