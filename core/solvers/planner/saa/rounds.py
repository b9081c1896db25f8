"""The SAA, round by round: draw columns around a setting, solve, and simulate the choice, which is its true figure.

The columns reach only so far. So a choice that went most of the way is carried on for as long as that gains, and
rounds repeat until one gains little.
"""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ....basics import Floats
from ....model import OrderSource, SampledSolve, Solver
from ..rule.dials import Dials
from .choosing import WORTH_OF_LASTING, Aim, choose
from .columns import Around, Columns, Run, Sample

_FAR_OFF = ((-2.3, -0.7), (0, -2.3))
"""Steps in the fullness and the caution, from ordering for profit."""
_ALL_AROUND = tuple(product((-2.7, -1.8, -0.9, 0), (-1.8, -0.8, 0, 1.3)))
_A_FEW = 3
"""Products. With no more, one pack can decide a week, so there are many peaks. Their runs take little time."""
_FIRST_REACH, _REACH = 1.1, 0.7
"""Of the columns, in the logarithms of the dials."""
_MOST_ROUNDS = 4
_GAIN_TO_REPEAT = 0.25
_REACH_ONWARDS = 1.3
_MOST_OF_THE_WAY = 0.6
_FURTHER = (2, 3.5)
"""In times the choice's own step."""
_GAIN_TO_GO_ON = 0.05
_GAIN_TO_BARE = 0.1
"""For the baseline to go on, which would otherwise bare the shelves for next to nothing."""
_GAIN_TO_OVERRULE = 0.15
"""For a simulated setting to take the place of the model's choice. All gains are in weeks of margin."""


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
        run, safest_start = self._start()
        found = Found(run.dials)
        for number in range(_MOST_ROUNDS):
            centre, around, is_first = found, Around(self.sample, run), number == 0
            reach = _FIRST_REACH if is_first else _REACH
            columns = around.columns(reach, with_eagerness=is_first, with_short_orders=not is_first)
            if is_first:
                one_for_all, _ = self._best_run(columns, Aim())
            found, run = self._round(centre, around, columns, Aim())
            if found.source == "rule after a time-out":
                return Ends(found, found, one_for_all)
            has_settled = (
                found.source != "rule after a check" and Aim().worth(around.gain(run)) < _GAIN_TO_REPEAT
            )
            if has_settled and not is_first:
                break
        safest, run = self._round(centre, around, columns, Aim(survival_alone=True))
        if WORTH_OF_LASTING * (safest_start.survival - run.survival) > _GAIN_TO_GO_ON:
            safest = self.onwards(Found(safest_start.dials), Aim(survival_alone=True))
        return Ends(found, safest, one_for_all)

    def onwards(self, centre: Found, aim: Aim) -> Found:
        """One more round, for another aim."""
        around = Around(self.sample, self.sample.run(centre.dials))
        columns = around.columns(_REACH_ONWARDS)
        if not aim.measure:
            return self._round(centre, around, columns, aim)[0]
        dials, report = choose(self.sample, columns, aim, self.solver, self.seconds)
        if dials is None:
            fuller = centre.dials.moved(_REACH_ONWARDS, -_REACH_ONWARDS)
            return Found(fuller, "rule after a time-out", report)
        return Found(dials, "saa", report)

    def _start(self) -> tuple[Run, Run]:
        """Ordering for profit, unless a setting that is too far off for the columns to see does clearly better.

        The safest of them all comes second.
        """
        start = safest = self.sample.run(Dials())
        around, to_beat = Around(self.sample, start), _GAIN_TO_GO_ON
        steps = _ALL_AROUND if self.sample.shop.outlook.terms.products <= _A_FEW else _FAR_OFF
        for fuller, warier in filter(any, steps):
            run = self.sample.run(Dials().moved(fuller * self.sample.is_seen, warier))
            worth = self._worth(run.dials, around.gain(run), Aim())
            if worth > to_beat:
                start, to_beat = run, worth
            safest = max(safest, run, key=lambda each: each.survival)
        return start, safest

    def _round(self, centre: Found, around: Around, columns: Columns, aim: Aim) -> tuple[Found, Run]:
        sample = self.sample
        dials, report = choose(sample, columns, aim, self.solver, self.seconds)
        if centre.saa:
            report = replace(report, seconds=report.seconds + centre.saa.seconds)
        simulated, its_worth = self._best_run(columns, aim)
        if dials is None:
            return Found(simulated, "rule after a time-out", report), around.centre
        orders_alike = np.array_equal(dials.short_orders, columns.centre.short_orders)
        has_moved = self._step(columns.centre, dials) or not orders_alike
        source: OrderSource = "saa" if has_moved else centre.source

        run = sample.run(dials)
        worth = self._worth(dials, around.gain(run), aim)
        if worth < its_worth - _GAIN_TO_OVERRULE:
            source = centre.source if simulated == columns.centre else "rule after a check"
            dials, worth, run = simulated, its_worth, sample.run(simulated)
        if self._step(columns.centre, dials) > _MOST_OF_THE_WAY * columns.reach:
            for times in _FURTHER:
                further = sample.run(columns.centre.towards(dials, times))
                worth_there = self._worth(further.dials, around.gain(further), aim)
                if worth_there < worth + (_GAIN_TO_BARE if aim.survival_alone else _GAIN_TO_GO_ON):
                    break
                run, worth = further, worth_there
        service = float(sample.shop.outlook.importance @ run.never_out)
        return Found(run.dials, source, replace(report, survival=run.survival, service=min(service, 1))), run

    def _best_run(self, columns: Columns, aim: Aim) -> tuple[Dials, float]:
        """Of the centre and the settings that were simulated around it."""
        runs = {columns.centre: np.zeros(columns.caution.shape[1])} | columns.runs
        worths = {dials: self._worth(dials, gains, aim) for dials, gains in runs.items()}
        return max(worths.items(), key=lambda pair: pair[1])

    def _worth(self, dials: Dials, gains: Floats, aim: Aim) -> float:
        doubt = (self.sample.shop.whole.importance * aim.doubt_of_fullness(dials.fullness)).sum()
        return float(aim.worth(gains) - doubt - aim.doubt_of_caution(dials.caution))

    def _step(self, start: Dials, end: Dials) -> float:
        """The longer of the products' mean step in fullness, and the steps in the shop's own dials."""
        fuller = (self.sample.shop.whole.importance * np.abs(end.fullness - start.fullness)).sum()
        others = np.abs(np.log([end.caution / start.caution, end.eagerness / start.eagerness]))
        return float(max(fuller, others.max()))
