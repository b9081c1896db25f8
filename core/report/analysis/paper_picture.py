"""The paper's picture as a table, and what it shows."""

from ...basics import as_percent, as_points, counted, percent
from ...model import Outcome
from ...paper import BASELINE, Picture
from ..wording import brief, outcome_numbers

EXACT, SAA, LOWER, UPPER = "Exact rule", "Rolling SAA", "Lower bound", "Upper bound"


def picture_finding(picture: Picture) -> str:
    """The SAA at its highest target, against the baseline."""
    saa, baseline = picture.targets[-1].saa, picture.baseline
    _, high = saa.survival_interval or (saa.survival, saa.survival)
    before, after = percent(baseline.service, 0), percent(saa.service, 0)
    said = f"Service is {after} with the SAA and {before} with the baseline"
    if baseline.survival <= high:
        return f"{said}, and the SAA gives up no clear survival"
    return f"{said}, and the SAA gives up {as_points(baseline.survival - saa.survival)} of survival"


def picture_caption(picture: Picture) -> str:
    targets = ", ".join(as_percent(each.target) for each in picture.targets)
    exact = "exact" if picture.baseline.basis == "exact" else "simulated"
    return (
        f"The SAA aims at a service of {targets}, in windows of {counted(picture.rolling.window, 'periods')}. It is "
        f"simulated on {picture.rolling.paths:,} fresh paths, with 95% intervals. The other rules' chances are "
        f"{exact}. The lower bound is Bonferroni's rule, and the upper is statistical, at 95% confidence."
    )


def picture_numbers(picture: Picture) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = [
        {"method": method, "target": target, **outcome_numbers(outcome)}
        for method, target, outcome in _followed(picture, every_point=True)
    ]
    for each in picture.targets:
        if each.upper is not None:
            bound = {"survival": each.upper, "service": each.target, "basis": "upper bound"}
            rows.append({"method": UPPER, "target": each.target, **bound})
    return rows


def picture_table(picture: Picture) -> list[dict[str, str]]:
    rows = [
        {
            "Method": method,
            "Target": "none" if target is None else as_percent(target),
            "First order": f"{outcome.order:,}",
            "Survival": brief(outcome, "survival"),
            "Service": brief(outcome, "service"),
        }
        for method, target, outcome in _followed(picture, every_point=False)
    ]
    for each in picture.targets:
        if each.upper is not None:
            cells = {"Target": as_percent(each.target), "Survival": f"{percent(each.upper)} (at most)"}
            rows.append(dict.fromkeys(rows[0], "") | {"Method": UPPER} | cells)
    return rows


def _followed(picture: Picture, *, every_point: bool) -> list[tuple[str, float | None, Outcome]]:
    """Each rule, with its target. Without `every_point`, the exact curve is given near the targets alone."""
    rules: list[tuple[str, float | None, Outcome]] = [(BASELINE, None, picture.baseline)]
    exact = picture.exact if every_point else _just_past_each_target(picture)
    rules += [(EXACT, None, point) for point in exact]
    rules += [(SAA, each.target, each.saa) for each in picture.targets]
    return rules + [(LOWER, each.target, each.lower) for each in picture.targets if each.lower]


def _just_past_each_target(picture: Picture) -> tuple[Outcome, ...]:
    """The curve's points weigh service against survival, and have no target of their own."""
    firsts = []
    for each in picture.targets:
        firsts += [point for point in picture.exact if point.service >= each.target][:1]
    return tuple(dict.fromkeys(firsts))
