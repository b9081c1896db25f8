"""Ways of finding an order, and of judging one."""

from .cache import remembered
from .exact.bellman import SERVICE, SURVIVAL, Aim
from .exact.corners import Choice
from .exact.policy import Plan, failed_by_week
from .exact.search import Search
from .mip import load_ortools
from .planner.plan import ShopPlan, in_slower_trade, simulate_shop, trade_plan
from .planner.planner import Planned, Planner
from .planner.rule import Dials
from .planner.terms import terms_of_shop
from .planner.trading import Shelves, ShopRule, trade_weeks
from .saa.solve import solve_saa, tie_level
from .saa.tally import paths_to_serve, tally
from .sampling import (
    FITTING,
    JUDGING,
    check_count,
    checked_paths,
    generator,
    sample_paths,
    sample_tree,
    weekly_draws,
)
from .scenario.solve_tree import best_plan, solve_scenario
from .simulation import DEFAULT_PATHS, Played, play, simulate_product, summarise

__all__ = [
    "DEFAULT_PATHS",
    "FITTING",
    "JUDGING",
    "SERVICE",
    "SURVIVAL",
    "Aim",
    "Choice",
    "Dials",
    "Plan",
    "Planned",
    "Planner",
    "Played",
    "Search",
    "Shelves",
    "ShopPlan",
    "ShopRule",
    "best_plan",
    "check_count",
    "checked_paths",
    "failed_by_week",
    "generator",
    "in_slower_trade",
    "load_ortools",
    "paths_to_serve",
    "play",
    "remembered",
    "sample_paths",
    "sample_tree",
    "simulate_product",
    "simulate_shop",
    "solve_saa",
    "solve_scenario",
    "summarise",
    "tally",
    "terms_of_shop",
    "tie_level",
    "trade_plan",
    "trade_weeks",
    "weekly_draws",
]
