"""Figures that join several solves: the recommendation, the trade-off curve and the what-ifs. No sentences."""

from .advice import Advice
from .curve import Frontier, frontier, sampled_frontier, target_for
from .levers import LEVERS, Trial, sweep, tornado, usual_range
from .recommendation import advise, as_solved, choose, recommend
from .searching import simulate
from .settings import Method, Settings
from .weeks_ahead import (
    cheaper_target,
    going_deeper,
    held_back,
    in_a_slump,
    next_week,
    obstacle_week,
    other_orders,
    outlook,
    slump_outlook,
    stockout_is_certain,
)
from .what_if import Remedy, what_would_it_take

__all__ = [
    "LEVERS",
    "Advice",
    "Frontier",
    "Method",
    "Remedy",
    "Settings",
    "Trial",
    "advise",
    "as_solved",
    "cheaper_target",
    "choose",
    "frontier",
    "going_deeper",
    "held_back",
    "in_a_slump",
    "next_week",
    "obstacle_week",
    "other_orders",
    "outlook",
    "recommend",
    "sampled_frontier",
    "simulate",
    "slump_outlook",
    "stockout_is_certain",
    "sweep",
    "target_for",
    "tornado",
    "usual_range",
    "what_would_it_take",
]
