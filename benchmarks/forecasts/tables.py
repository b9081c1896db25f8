"""The scores in print. Lower is better."""

from statistics import fmean

from benchmarks.forecasts.cases import AHEAD, Case
from benchmarks.forecasts.forecast import Forecast
from benchmarks.forecasts.scores import Loss, by_source, pinball, total_error

OWN = "tideover"
_LOSSES: dict[str, Loss] = {"Quantile loss": pinball, "Error of the total": total_error}
_WEEKS = (1, 4, AHEAD)
_LABEL, _COLUMN = 44, 12


def show(forecasts: dict[str, Forecast], cases: list[Case]) -> None:
    names = sorted(forecasts, key=lambda name: (name != OWN, name))
    print(f"{len(cases)} origins, {sum(len(case.scored) for case in cases)} forecasts of a product")
    for title, loss in _LOSSES.items():
        for weeks in _WEEKS:
            scores = [by_source(loss, forecasts[name], cases, weeks) for name in names]
            print()
            _row(f"{title} to week {weeks}, % of takings", names)
            for source in scores[0]:
                _row(source, [f"{100 * score[source]:.2f}" for score in scores])
            ratios = (fmean(score[source] / scores[0][source] for source in score) for score in scores)
            _row(f"mean ratio to {names[0]}", [f"{ratio:.3f}" for ratio in ratios])


def _row(label: str, cells: list[str]) -> None:
    print(label.ljust(_LABEL), *(cell.rjust(_COLUMN) for cell in cells), sep="")
