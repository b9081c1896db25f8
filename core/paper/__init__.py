"""In: one of the cases of Chen and Archibald (2024), or a shop.
Out: what each of the paper's methods claims, and what it gives on fresh paths.
"""

from .cases import CASES, THREE_PERIODS, on_its_own
from .finding import BASELINE, Claim, Estimate, Finding
from .one_sample import MODELS, Attempt, Spread, every_form, sizes_for, spread
from .picture import PICTURED_WEEKS, Picture, picture_of
from .results.contents import PARTS
from .results.study import Row, Study, number_in
from .rolling import Rolling
from .solving import Effort, Form, Ties, WhenInfeasible
from .whole_shop import HINDSIGHT, Gain, ShopMethods, compare_on_shop
from .workbench import METHODS, Bench, usual_rolling

__all__ = [
    "BASELINE",
    "CASES",
    "HINDSIGHT",
    "METHODS",
    "MODELS",
    "PARTS",
    "PICTURED_WEEKS",
    "THREE_PERIODS",
    "Attempt",
    "Bench",
    "Claim",
    "Effort",
    "Estimate",
    "Finding",
    "Form",
    "Gain",
    "Picture",
    "Rolling",
    "Row",
    "ShopMethods",
    "Spread",
    "Study",
    "Ties",
    "WhenInfeasible",
    "compare_on_shop",
    "every_form",
    "number_in",
    "on_its_own",
    "picture_of",
    "sizes_for",
    "spread",
    "usual_rolling",
]
