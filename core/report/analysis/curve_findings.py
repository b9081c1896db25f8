"""What a trade-off curve shows, as a title that is true of the dots drawn."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from ...advice import CashCurve, Frontier
from ...basics import roughly
from ...model import Outcome, Trade
from ..wording import odds
from .service_measures import ServiceMeasure

_TOO_SMALL_TO_CHOOSE_BY = 0.01
_LASTS = "the chance that the cash lasts"


def noise_in(outcome: Outcome) -> float:
    """A smaller difference in survival is called none."""
    low, high = outcome.survival_interval or (0, 0)
    return max(_TOO_SMALL_TO_CHOOSE_BY, (high - low) / 2)


def earns_more(one: Outcome, other: Outcome) -> bool:
    return profit_of(one) - profit_of(other) > max(one.profit_noise, other.profit_noise)


def profit_of(point: Outcome) -> float:
    return point.profit or 0


def survival_finding(dots: Sequence[Outcome], trade: Trade, measure: ServiceMeasure) -> str:
    dots = sorted(dots, key=measure.of)
    if len(dots) == 1:
        return f"One way of ordering is best, with {measure.at(dots[0])}"
    safest = max(dots, key=_survival)
    least_safe = safest.survival - max(map(noise_in, dots))
    runs = (list(run) for _, run in groupby(dots, key=lambda dot: dot.survival >= least_safe))
    safe = next(run for run in runs if safest in run)
    if len(safe) == len(dots):
        return f"{_raising(dots[0], dots[-1], measure)} makes no clear difference to {_LASTS}"
    if max(dots[0].survival, dots[-1].survival) < least_safe:
        return (
            f"The cash is safest with {measure.at(safe[0], safe[-1])}: "
            "the leanest shelves and the fullest are both riskier"
        )

    riskiest = min(dots, key=_survival)
    if measure.of(riskiest) >= measure.of(safe[-1]):
        start, end, verb = safe[-1], riskiest, "cuts"
    else:
        start, end, verb = riskiest, safe[0], "lifts"
    before, after = odds(start.survival, trade), odds(end.survival, trade)
    change = f"a little, and it stays {after}" if before == after else f"from {before} to {after}"
    return f"{_raising(start, end, measure)} {verb} {_LASTS} {change}"


def profit_finding(dots: Sequence[Outcome], currency: str, measure: ServiceMeasure) -> str:
    dots = sorted(dots, key=measure.of)
    best = max(dots, key=profit_of)
    about = roughly(profit_of(best), currency)
    if len(dots) == 1:
        return f"Profit is about {about}"
    runs = (list(run) for _, run in groupby(dots, key=lambda dot: earns_more(best, dot)))
    alike = next(run for run in runs if best in run)
    if len(alike) == len(dots):
        return f"The {measure.name} makes no clear difference to profit, which is up to about {about}"
    where = measure.at(alike[0], alike[-1])
    if profit_of(best) < 0:
        return f"The loss is smallest, at about {roughly(-profit_of(best), currency)}, with {where}"
    return f"Profit is highest, at about {about}, with {where}"


def cash_name(other: CashCurve, currency: str) -> str:
    return f"{roughly(abs(other.extra), currency)} {'more' if other.extra > 0 else 'less'} cash"


def cash_finding(own: Sequence[Outcome], family: Sequence[CashCurve], trade: Trade, currency: str) -> str:
    """Each curve is taken at its safest dot."""
    now = odds(max(map(_survival, own)), trade)
    others = {
        cash_name(each, currency): odds(max(map(_survival, each.curve.points)), trade) for each in family
    }
    if set(others.values()) == {now}:
        return f"At its safest, {_LASTS} is {now}, and the same with {' or '.join(others)}"
    against = " and ".join(f"{chance} with {name}" for name, chance in others.items())
    return f"At its safest, {_LASTS} is {now}, against {against}"


def safest_finding(curves: Mapping[str, Frontier]) -> str:
    """Each curve is taken at its safest point, whatever its own target."""
    tops = {name: max(curve.points, key=_survival) for name, curve in curves.items()}
    first, second = sorted(tops, key=lambda name: -tops[name].survival)[:2]
    if tops[first].survival - tops[second].survival <= max(noise_in(tops[first]), noise_in(tops[second])):
        return (
            f"At their safest, whatever their targets, {first} and {second} do not clearly differ in survival"
        )
    return f"At their safest, whatever their targets, the highest survival is with {first}"


def _survival(point: Outcome) -> float:
    return point.survival


def _raising(start: Outcome, end: Outcome, measure: ServiceMeasure) -> str:
    if measure.shown(start) == measure.shown(end):
        return f"Raising the {measure.name} a little, at {measure.shown(end)},"
    return f"Raising the {measure.name} from {measure.shown(start)} to {measure.shown(end)}"
