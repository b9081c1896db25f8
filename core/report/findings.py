"""The paper's methods, side by side in words."""

from ..advice import Advice
from ..model import Outcome, percent, roughly
from ..paper import Finding
from .chances import brief


def planner_rows(advice: Advice) -> list[dict[str, str]]:
    """The advice between its baseline and its bound."""

    def row(method: str, outcome: Outcome) -> dict[str, str]:
        return {
            "Method": method,
            "Order": f"{outcome.order:,}",
            "Survival": brief(outcome, "survival"),
            "Service": brief(outcome, "service"),
            "Profit": roughly(outcome.profit or 0),
        }

    rows = [row("Archibald's baseline", advice.baseline), row("Tideover's advice", advice)]
    if advice.survival_bound is not None:
        foresight = Outcome(
            order=0, survival=advice.survival_bound, service=0, basis="simulated", paths=advice.paths
        )
        bound = {"Method": "Hindsight bound", "Survival": brief(foresight, "survival")}
        rows.append(dict.fromkeys(rows[0], "") | bound)
    return rows


def finding_row(found: Finding) -> dict[str, str]:
    """A row of a table."""
    return {
        "Method": found.method,
        "Order": "" if found.order is None else f"{found.order:,}",
        "In-sample": "" if found.in_sample is None else percent(found.in_sample, 2),
        "Survival": brief(found.result, "survival") if found.result else "",
        "Service": brief(found.result, "service") if found.result else "",
        "Bound": "" if found.bound is None else percent(found.bound, 2),
        "Time": f"{found.seconds:.1f} s",
    }
