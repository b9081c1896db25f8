"""Chen and Archibald (2024): the paper's cases, methods and tables."""

from .cases import CASES
from .contents import PARTS
from .rolling import Rolling, WhenInfeasible
from .study import Row, Study, number_in
from .workbench import METHODS, MODELS, Bench, Finding

__all__ = [
    "CASES",
    "METHODS",
    "MODELS",
    "PARTS",
    "Bench",
    "Finding",
    "Rolling",
    "Row",
    "Study",
    "WhenInfeasible",
    "number_in",
]
