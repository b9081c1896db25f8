"""The SAA, round by round: draw columns around a setting, solve, and simulate the choice, which is its true figure.

The columns reach only so far. So a choice that went most of the way is carried on for as long as that gains.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....basics import Floats
from ....model import OrderSource, SampledSolve, ServiceField, Solver
from ..rule.dials import Dials
from .choosing import Aim, choose
from .columns import Around, Columns, Run, Sample

_REACHES = (1.1, 0.7)
"""For each round towards "auto", in the logarithms of the goodwill and the caution."""
_REACH_FOR_SERVICE = 1.3
_MOST_OF_THE_WAY = 0.6
_FURTHER = (2, 3.5)
"""In times the choice's own step."""
_CLEAR_GAIN = 0.05
"""In weeks of margin. By less, no simulated setting overrules the model's choice."""


class Found(NamedTuple):
    dials: Dials
    source: OrderSource = "rule"
    saa: SampledSolve | None = None


class Ends(NamedTuple):
    auto: Found
    safest: Found
    one_for_all: Dials
    """The best that the first round simulated. It stocks every product alike."""


@dataclass(frozen=True)
class Rounds:
    sample: Sample
    solver: Solver
    seconds: float

    def auto_and_safest(self) -> Ends:
        """The two share the last round's columns."""
        found, run = Found(Dials()), self.sample.run(Dials())
        one_for_all = None
        for reach in _REACHES:
            centre, around = found, Around(self.sample, run)
            columns = around.columns(reach, with_short_orders=reach == _REACHES[-1])
            one_for_all = one_for_all or self._best_run(columns, Aim())[0]
            found, run = self._round(centre, around, columns, Aim())
            if found.source == "rule after a time-out":
                return Ends(found, found, one_for_all)
        safest, _ = self._round(centre, around, columns, Aim(survival_alone=True))
        return Ends(found, safest, one_for_all or found.dials)

    def for_service(self, centre: Found, measure: ServiceField, gain: float = math.inf) -> Found:
        """One round, for so much more service than the centre has, or else for most of what is within reach."""
        around = Around(self.sample, self.sample.run(centre.dials))
        columns = around.columns(_REACH_FOR_SERVICE, with_short_orders=False)
        dials, report = choose(
            self.sample, columns, Aim(measure=measure, floor=gain), self.solver, self.seconds
        )
        if dials is None:
            fuller = centre.dials.moved(_REACH_FOR_SERVICE, -_REACH_FOR_SERVICE)
            return Found(fuller, "rule after a time-out", report)
        return Found(dials, "saa", report)

    def _round(self, centre: Found, around: Around, columns: Columns, aim: Aim) -> tuple[Found, Run]:
        sample = self.sample
        dials, report = choose(sample, columns, aim, self.solver, self.seconds)
        if centre.saa:
            report = replace(report, seconds=report.seconds + centre.saa.seconds)
        simulated, its_worth = self._best_run(columns, aim)
        if dials is None:
            return Found(simulated, "rule after a time-out", report), around.centre
        source: OrderSource = "saa"
        if not self._step(columns.centre, dials) and np.array_equal(
            dials.short_orders, columns.centre.short_orders
        ):
            source = centre.source

        run = sample.run(dials)
        worth = self._worth(columns, dials, around.gain(run), aim)
        if worth < its_worth - _CLEAR_GAIN:
            source = centre.source if simulated == columns.centre else "rule after a check"
            dials, worth, run = simulated, its_worth, sample.run(simulated)
        if self._step(columns.centre, dials) > _MOST_OF_THE_WAY * columns.reach:
            for times in _FURTHER:
                further = sample.run(columns.centre.towards(dials, times))
                worth_there = self._worth(columns, further.dials, around.gain(further), aim)
                if worth_there < worth + _CLEAR_GAIN * (not aim.survival_alone):
                    break
                run, worth = further, worth_there
        service = float(sample.shop.outlook.importance @ run.never_out)
        return Found(run.dials, source, replace(report, survival=run.survival, service=min(service, 1))), run

    def _best_run(self, columns: Columns, aim: Aim) -> tuple[Dials, float]:
        """Of the centre and the settings that were simulated around it."""
        worths = {columns.centre: 0.0}
        worths |= {dials: self._worth(columns, dials, gains, aim) for dials, gains in columns.runs.items()}
        return max(worths.items(), key=lambda pair: pair[1])

    def _worth(self, columns: Columns, dials: Dials, gains: Floats, aim: Aim) -> float:
        fuller = (self.sample.shop.whole.importance * (dials.fullness - columns.centre.fullness)).sum()
        return float(aim.worth(gains, fuller))

    def _step(self, start: Dials, end: Dials) -> float:
        """The longer of the products' mean step in fullness, and the step in the caution."""
        fuller = (self.sample.shop.whole.importance * np.abs(end.fullness - start.fullness)).sum()
        return max(float(fuller), abs(math.log(end.caution / start.caution)))
