"""The paper's methods, side by side in words."""

from ..model import percent
from ..paper import Finding
from .chances import brief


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
