"""Scenarios side by side. Each is planned on its own, and its advice is then followed on paths that all share.

A difference is the mean of the differences path for path, so its interval leaves out the luck that both had.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args

from ..basics import Floats, InputError
from ..model import Outcome, Progress, Question, interval, noise_in_mean, part_of, silent
from ..solvers import Paired, Pairing, PathFigures, in_miniature, remembered
from .advice import Advice
from .recommendation import advise, as_asked, as_solved
from .settings import Settings

Measure = Literal["survival", "service", "profit", "share_served", "lowest_cash"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
CHANCES: tuple[Measure, ...] = ("survival", "service")

_UNSEEN_DISAGREEMENTS = 2
"""One each way, as Bonett and Price add, so that paths which all agree do not prove two chances equal."""


class Measured(NamedTuple):
    """A figure and its 95% interval. The ends of an exact figure are the figure itself."""

    value: float
    low: float
    high: float

    @classmethod
    def around(cls, value: float, noise: float = 0.0) -> "Measured":
        return cls(value, value - noise, value + noise)

    @property
    def noise(self) -> float:
        return (self.high - self.low) / 2

    @property
    def is_clear(self) -> bool:
        """For a difference: whether its interval leaves out zero."""
        return self.low > 0 or self.high < 0


@dataclass(frozen=True)
class Compared:
    """One scenario."""

    name: str
    problem: Question
    settings: Settings
    advice: Advice
    figures: dict[Measure, Measured]
    differences: dict[Measure, Measured]
    """From the first scenario, which itself has none."""
    baseline: Measured
    """The survival of Archibald's baseline."""

    @property
    def in_miniature(self) -> bool:
        return in_miniature(self.problem)


@dataclass(frozen=True)
class Comparison:
    scenarios: tuple[Compared, ...]
    paths: int
    exact: bool
    """Whether the chances are exact in every scenario. If not, all are simulated, so that like meets like."""


def compare(
    problems: Mapping[str, Question],
    settings: Settings | Mapping[str, Settings] | None = None,
    *,
    progress: Progress = silent,
) -> Comparison:
    """Each of `problems` against the first. `settings` are for all or by name, and the first's seed draws the paths."""
    if not problems:
        raise InputError("scenarios", "needs at least 1; add one")
    if not isinstance(settings, Mapping):
        settings = dict.fromkeys(problems, settings or Settings())
    asked = tuple((name, problem, settings[name]) for name, problem in problems.items())
    return _compared(asked, progress=progress)


@remembered
def _compared(asked: tuple[tuple[str, Question, Settings], ...], *, progress: Progress) -> Comparison:
    _, _, first_settings = asked[0]
    pairing = Pairing.of([problem for _, problem, _ in asked], first_settings.seed)
    runs = [
        _run(problem, settings, pairing, progress=part_of(progress, done, len(asked)))
        for done, (_, problem, settings) in enumerate(asked)
    ]
    exact = all(run.advice.basis == "exact" for run in runs)
    scenarios: list[Compared] = []
    for (name, problem, settings), run in zip(asked, runs, strict=True):
        figures = _figures(run, exact)
        differences = _differences(run, runs[0], exact) if scenarios else {}
        baseline = Measured.around(run.advice.baseline.survival) if exact else _chance(run.baseline_lasted)
        scenarios.append(
            Compared(name, problem, settings, as_asked(problem, run.advice), figures, differences, baseline)
        )
    return Comparison(tuple(scenarios), pairing.paths, exact)


class _Run(NamedTuple):
    advice: Advice
    paths: PathFigures
    baseline_lasted: Floats

    def on_paths(self, measure: Measure) -> Floats:
        figures: Floats = self.paths._asdict()[measure]
        return figures


@remembered
def _run(problem: Question, settings: Settings, pairing: Pairing, *, progress: Progress) -> _Run:
    solved = as_solved(problem, settings.method)
    advice = advise(solved, settings, progress=progress)
    baseline = advise(solved, settings.replace(method="baseline"))
    if advice.rule is None or baseline.rule is None or advice.planned != baseline.planned:
        raise InputError("method", f"{settings.method!r} cannot be compared with the baseline; use auto")
    shop = Paired(solved, pairing)
    followed = shop.following(advice.rule)
    return _Run(replace(advice, rule=None), followed, shop.following(baseline.rule).survival)


def _figures(run: _Run, exact: bool) -> dict[Measure, Measured]:
    figures = {}
    for measure in MEASURES:
        each = run.on_paths(measure)
        if measure not in CHANCES:
            figures[measure] = Measured.around(float(each.mean()), noise_in_mean(each))
        elif exact:
            figures[measure] = Measured.around(_stated(run.advice, measure))
        else:
            figures[measure] = _chance(each)
    return figures


def _differences(run: _Run, first: _Run, exact: bool) -> dict[Measure, Measured]:
    differences = {}
    for measure in MEASURES:
        if exact and measure in CHANCES:
            differences[measure] = Measured.around(
                _stated(run.advice, measure) - _stated(first.advice, measure)
            )
            continue
        each = run.on_paths(measure) - first.on_paths(measure)
        unseen = _UNSEEN_DISAGREEMENTS if measure in CHANCES else 0
        differences[measure] = Measured.around(float(each.mean()), noise_in_mean(each, unseen))
    return differences


def _chance(each: Floats) -> Measured:
    share = float(each.mean())
    return Measured(share, *interval(share, len(each)))


def _stated(outcome: Outcome, chance: Measure) -> float:
    return outcome.survival if chance == "survival" else outcome.service
