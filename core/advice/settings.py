"""How a recommendation is to be found."""

from typing import Annotated, Literal

from pydantic import Field

from ..basics import Checked, Share
from ..limits import DEFAULT_SECONDS, MAX_SAMPLES, MAX_SECONDS
from ..model import Formulation, Solver

Method = Literal["auto", "saa", "scenario", "baseline", "simulated"]

DEFAULT_SAMPLES = 2000
DEFAULT_TREE_SIZE = 5
"""Draws for each week."""


class Settings(Checked):
    """The keyword arguments of `recommend`, which describes them."""

    method: Method = "auto"
    solver: Solver = "cpsat"
    max_sacrifice: Share = 0.05
    samples: Annotated[int, Field(ge=1, le=MAX_SAMPLES)] | None = None
    tree: bool = False
    formulation: Formulation = "compact"
    assigned_service: Share | None = None
    seed: Annotated[int, Field(ge=0)] = 0
    time_limit: Annotated[float, Field(gt=0, le=MAX_SECONDS)] = DEFAULT_SECONDS
