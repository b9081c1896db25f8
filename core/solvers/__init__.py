"""In: a problem.
Out: an order with its rule, and what that rule comes to on paths that it has not seen.
"""

from .cache import is_awaited, pinning, remembered
from .exact.bellman import SERVICE, SURVIVAL, Aim
from .exact.corners import Choice
from .exact.policy import Plan, failed_by_week
from .exact.search import Search
from .mip import load_ortools
from .paired import Paired, Pairing, PathFigures, Run, in_miniature
from .planner.market.laying_out import terms_of_shop
from .planner.market.scoring import CARRYING
from .planner.market.trading import Shelves, ShopRule, trade_weeks
from .planner.plan import ShopPlan, in_slower_trade, simulate_shop
from .planner.planner import Planned, Planner
from .planner.rule.ladder import Dials
from .planner.tuning import NOISE
from .quantile_rule import weekly_quantile
from .saa.solve import solve_saa, tie_level
from .saa.tally import paths_to_serve, tally
from .sampling import (
    COMPARING,
    FITTING,
    check_count,
    checked_paths,
    every_combination,
    generator,
    sample_paths,
    sample_tree,
)
from .scenario.solve_tree import solve_scenario
from .simulation import DEFAULT_PATHS, play, simulate_product, summarise

__all__ = [
    "CARRYING",
    "COMPARING",
    "DEFAULT_PATHS",
    "FITTING",
    "NOISE",
    "SERVICE",
    "SURVIVAL",
    "Aim",
    "Choice",
    "Dials",
    "Paired",
    "Pairing",
    "PathFigures",
    "Plan",
    "Planned",
    "Planner",
    "Run",
    "Search",
    "Shelves",
    "ShopPlan",
    "ShopRule",
    "check_count",
    "checked_paths",
    "every_combination",
    "failed_by_week",
    "generator",
    "in_miniature",
    "in_slower_trade",
    "is_awaited",
    "load_ortools",
    "paths_to_serve",
    "pinning",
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
    "trade_weeks",
    "weekly_quantile",
]
