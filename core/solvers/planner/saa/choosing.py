"""The SAA's model, on OR-Tools. x[i, k] picks column k for choice i, and each figure is the gain over the centre.

    maximise    sum of (earned[i, k] + worth of lasting * lasting[i, k] - doubt[i, k]) x[i, k]
    subject to  sum over k of x[i, k] = 1                 for each group's fullness, and each dial of the whole shop
                sum of service[i, k] x[i, k] >= floor     in one measure, if there is a target

The rule is the recourse in every column, and cannot see ahead. It also makes this week's order from the choice, so
that order obeys the cash, packs, minimums, fees and breaks whatever is picked.

The doubt grows with a step's length, and with a dial's distance from where it started. So a dial moves only as far
as the sample clearly rewards, and another sample gives much the same order.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....basics import Floats, Numbers
from ....model import SampledSolve, ServiceField, Solver
from ... import mip
from ..rule.dials import Dials
from .columns import EARNED, LASTING, SERVICE, SHARE_SERVED, STEPS, Columns, Sample

WORTH_OF_LASTING = 20
"""In weeks of margin. So a point of survival is bought for up to a fifth of a week's margin."""

FIGURE_OF: dict[ServiceField, int] = {"share_served": SHARE_SERVED, "service": SERVICE}

_DOUBT_OF_A_STEP, _DOUBT_OF_A_DISTANCE = 0.02, 0.05
"""In weeks of margin: for the whole shop: for a step of the whole reach, and for each unit of a long distance."""
_DOUBT_OF_A_SHORT_ORDER = 0.03
"""It moves the order by a supplier's whole minimum, so a gain that small is not worth it."""
_WORTH_OF_LEANNESS = 5
"""To the baseline, in weeks of margin: a point less served is worth a quarter of a point of survival."""
_WHOLE_STEPS = 10**6
"""CP-SAT takes whole numbers, so a week's margin, and full service, count as this many."""
_NEAR_ENOUGH = 1e-4
"""Of a week's margin: the search ends once no choice can be better by more."""
_NEAR_ENOUGH_ON_A_FLOOR = 5e-3
_MOST_OF_THE_REACH = 0.8
"""A floor asks for no more than this share of the service within reach, so that there is still a choice."""


class Aim(NamedTuple):
    worth_of_lasting: float = WORTH_OF_LASTING
    survival_alone: bool = False
    """Archibald's aim, with ties going to leaner shelves."""
    measure: ServiceField | None = None
    floor: float = math.inf
    """The service to gain on the centre, in that measure."""

    def worth(self, gains: Floats) -> Floats:
        """In weeks of margin, as are the next two."""
        earned = 0 if self.survival_alone else gains[..., EARNED]
        return np.asarray(earned + self.worth_of_lasting * gains[..., LASTING])

    def doubt_of_fullness(self, fullness: Numbers) -> Floats:
        """If the whole shop had it. A floor on service, or survival alone, is reason enough for any."""
        return np.asarray(_doubt_of_distance(fullness) * (self.measure is None and not self.survival_alone))

    def doubt_of_caution(self, caution: Numbers | float) -> Floats:
        distance = np.log(caution / Dials().caution)
        return np.asarray(_doubt_of_distance(distance) * (self.measure is None))


class Chosen(NamedTuple):
    dials: Dials | None
    """None unless the solve was finished."""
    report: SampledSolve


class _Choice(NamedTuple):
    gains: Floats
    """(columns, figures)"""
    worth: Floats
    picks: list[mip.Variable]


def choose(sample: Sample, columns: Columns, aim: Aim, solver: Solver, seconds: float) -> Chosen:
    model = mip.new_model(len(STEPS) * (len(sample.shares) + 2) + len(columns.short_orders) + 1, "products")

    def one_of(gains: Floats, doubt: Numbers) -> _Choice:
        picks = [model.new_bool_var(None) for _ in gains]
        model.add(mip.total(picks, np.ones(len(picks))) == 1)
        leanness = -_WORTH_OF_LEANNESS * gains[:, SHARE_SERVED] * sample.earning_share * aim.survival_alone
        return _Choice(gains, aim.worth(gains) + leanness - doubt, picks)

    centre, steps, doubt = (
        columns.centre,
        columns.reach * STEPS,
        _DOUBT_OF_A_STEP * STEPS**2 * (not aim.survival_alone),
    )
    fullness = (sample.members * centre.fullness).sum(axis=1) / sample.members.sum(axis=1)
    groups = [
        one_of(gains, share * (doubt + aim.doubt_of_fullness(now + steps)))
        for gains, share, now in zip(columns.fullness, sample.shares, fullness, strict=True)
    ]
    caution = one_of(columns.caution, doubt + aim.doubt_of_caution(centre.caution * np.exp(steps)))
    eagerness = one_of(columns.eagerness, _DOUBT_OF_A_STEP * STEPS**2)
    ways = [(centre.short_orders, np.zeros(columns.caution.shape[1])), *columns.short_orders]
    short_orders = one_of(
        np.array([gains for _, gains in ways]), _DOUBT_OF_A_SHORT_ORDER * (np.arange(len(ways)) > 0)
    )
    choices = [*groups, caution, eagerness, short_orders]
    if aim.measure:
        _service_holds(model, choices, FIGURE_OF[aim.measure], aim.floor)

    objective = _total(choices, [_whole(choice.worth) for choice in choices])
    gap = _NEAR_ENOUGH_ON_A_FLOOR if aim.measure else _NEAR_ENOUGH
    ended = mip.maximise(model, objective, solver, seconds, gap=gap * _WHOLE_STEPS)
    report = ended.report(solver, sample.count)
    if ended.has_plan:
        report = replace(
            report, gap=min(max(ended.bound - ended.value, 0) / _WHOLE_STEPS / aim.worth_of_lasting, 1)
        )
    if ended.status != "optimal":
        return Chosen(None, report)

    def picked(choice: _Choice) -> int:
        return ended.read(mip.total(choice.picks, range(len(choice.picks))))

    fuller = steps[[picked(group) for group in groups]] @ sample.members
    dials = centre.moved(fuller, steps[picked(caution)], steps[picked(eagerness)])
    return Chosen(replace(dials, short_orders=ways[picked(short_orders)][0]), report)


def _doubt_of_distance(distance: Numbers) -> Floats:
    """It grows with the square at first, and then only in a line, so that a dial can still go far where that pays."""
    return np.asarray(_DOUBT_OF_A_DISTANCE * (np.hypot(1, distance) - 1))


def _service_holds(model: mip.Model, choices: list[_Choice], figure: int, floor: float) -> None:
    service = [_whole(choice.gains[:, figure]) for choice in choices]
    within_reach = _MOST_OF_THE_REACH * sum(gains.max() for gains in service)
    model.add(_total(choices, service) >= math.floor(min(floor * _WHOLE_STEPS, within_reach)))


def _total(choices: list[_Choice], figures: list[Floats]) -> mip.Expression:
    return mip.total([pick for choice in choices for pick in choice.picks], np.concatenate(figures))


def _whole(figures: Floats) -> Floats:
    return np.rint(figures * _WHOLE_STEPS)
