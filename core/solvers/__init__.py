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
from .planner.buying_plan import Buying, expected_buying
from .planner.curve import baseline_among, first_to_meet, fullest_within, shown, traced, unbeaten
from .planner.market.laying_out import terms_of_shop
from .planner.market.scoring import CARRYING
from .planner.market.trading import Shelves, ShopRule, trade_weeks
from .planner.plan import ShopPlan, simulate_shop, with_other_orders
from .planner.planner import Planned, Planner
from .planner.rule.dials import AS_USUAL, Dials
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
    "AS_USUAL",
    "CARRYING",
    "COMPARING",
    "DEFAULT_PATHS",
    "FITTING",
    "SERVICE",
    "SURVIVAL",
    "Aim",
    "Buying",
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
    "baseline_among",
    "check_count",
    "checked_paths",
    "every_combination",
    "expected_buying",
    "failed_by_week",
    "first_to_meet",
    "fullest_within",
    "generator",
    "in_miniature",
    "is_awaited",
    "load_ortools",
    "paths_to_serve",
    "pinning",
    "play",
    "remembered",
    "sample_paths",
    "sample_tree",
    "shown",
    "simulate_product",
    "simulate_shop",
    "solve_saa",
    "solve_scenario",
    "summarise",
    "tally",
    "terms_of_shop",
    "tie_level",
    "traced",
    "trade_weeks",
    "unbeaten",
    "weekly_quantile",
    "with_other_orders",
]
