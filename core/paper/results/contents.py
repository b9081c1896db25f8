"""The paper's tables and figures, by name."""

from collections.abc import Callable

from ...model import Progress
from .figures import fig1, fig2, fig3, fig5
from .study import Row, Study
from .tables import table3, table4, table5, table6

PARTS: dict[str, Callable[[Study, Progress], list[Row]]] = {
    "table3": table3,
    "table4": table4,
    "table5": table5,
    "table6": table6,
    "fig1": fig1,
    "fig2": fig2,
    "fig3": fig3,
    "fig5": fig5,
}
