"""What a trade-off curve shows, as a title that is true of the dots drawn."""

from collections.abc import Mapping, Sequence

from ...advice import CashCurve, Frontier
from ...basics import percent, roughly
from ...model import Outcome, Trade
from ..wording import odds
from .service_measures import ServiceMeasure

_TOO_SMALL_TO_CHOOSE_BY = 0.01
_STEPS = (0.01, 0.1)
"""Of service: the first whose price is large enough to state."""
_LASTS = "the chance that the cash lasts"


def noise_in(outcome: Outcome) -> float:
    """A smaller difference in survival is called none."""
    low, high = outcome.survival_interval or (0, 0)
    return max(_TOO_SMALL_TO_CHOOSE_BY, (high - low) / 2)


def earns_more(one: Outcome, other: Outcome) -> bool:
    return profit_of(one) - profit_of(other) > max(one.profit_noise, other.profit_noise)


def profit_of(point: Outcome) -> float:
    return point.profit or 0


def free_stretch(line: Sequence[Outcome]) -> Sequence[Outcome]:
    """The curve up to its bend, which is the fullest point that is not clearly less safe than the safest."""
    safest = max(line, key=_survival)
    least_safe = safest.survival - noise_in(safest)
    return line[: 1 + max(place for place, point in enumerate(line) if point.survival >= least_safe)]


def price_of_service(line: Sequence[Outcome], trade: Trade, measure: ServiceMeasure) -> str:
    """What a point of service costs in safety, on average from the bend to the curve's end."""
    bend, end = free_stretch(line)[-1], line[-1]
    if len(line) == 1:
        return f"One way of ordering is best, with {measure.at(end)}"
    if bend == end:
        return f"Fuller shelves cost no safety, even with {measure.at(end)}"
    past = f"Past {measure.at(bend)}"
    before, after = odds(bend.survival, trade), odds(end.survival, trade)
    if before == after:
        return f"{past}, fuller shelves cost a little safety, and {_LASTS} stays {after}"
    gained, lost = measure.of(end) - measure.of(bend), bend.survival - end.survival
    for step in _STEPS:
        if step <= gained and lost / gained * step >= _TOO_SMALL_TO_CHOOSE_BY:
            price = percent(lost / gained * step, 0)
            return f"{past}, each {percent(step, 0)} more takes about {price} off {_LASTS}, on average"
    return f"{past}, fuller shelves cut {_LASTS} from {before} to {after}"


def free_stretch_finding(free: Sequence[Outcome], currency: str, measure: ServiceMeasure) -> str:
    """What fuller shelves do to profit, where they cost no safety."""
    first, best, last = free[0], max(free, key=profit_of), free[-1]
    start = "At" if measure.shown(first) == measure.shown(last) else f"From {measure.shown(first)} to"
    said = f"{start} {measure.at(last)}, fuller shelves cost no safety"
    if earns_more(best, last):
        less = roughly(profit_of(best) - profit_of(last), currency)
        return f"{said}, but the fullest earn about {less} less than the best, at {measure.shown(best)}"
    if earns_more(last, first):
        more = roughly(profit_of(last) - profit_of(first), currency)
        return f"{said}, and earn about {more} more than the leanest, before any cost of holding the stock"
    return f"{said}, and make no clear difference to profit"


def cash_name(other: CashCurve, currency: str) -> str:
    return f"{roughly(abs(other.extra), currency)} {'more' if other.extra > 0 else 'less'} cash"


def cash_finding(own: Sequence[Outcome], family: Sequence[CashCurve], trade: Trade, currency: str) -> str:
    """Each curve is taken at its safest dot."""
    now = odds(max(map(_survival, own)), trade)
    others = {
        cash_name(each, currency): odds(max(map(_survival, each.curve.curve)), trade) for each in family
    }
    if set(others.values()) == {now}:
        return f"At its safest, {_LASTS} is {now}, and the same with {' or '.join(others)}"
    against = " and ".join(f"{chance} with {name}" for name, chance in others.items())
    return f"At its safest, {_LASTS} is {now}, against {against}"


def safest_finding(curves: Mapping[str, Frontier]) -> str:
    """Each curve is taken at its safest point, whatever its own target."""
    tops = {name: max(curve.curve, key=_survival) for name, curve in curves.items()}
    first, second = sorted(tops, key=lambda name: -tops[name].survival)[:2]
    if tops[first].survival - tops[second].survival <= max(noise_in(tops[first]), noise_in(tops[second])):
        return (
            f"At their safest, whatever their targets, {first} and {second} do not clearly differ in survival"
        )
    return f"At their safest, whatever their targets, the highest survival is with {first}"


def _survival(point: Outcome) -> float:
    return point.survival
